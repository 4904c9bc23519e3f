//! The module as a picture to download.

use crate::browser;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

pub fn pictures(still: &str, animated: Option<&str>) -> Html {
    let save = |name: &'static str, svg: &str| {
        let svg = svg.to_owned();
        move |_| browser::download(name, "image/svg+xml", svg.as_bytes())
    };
    let url = |svg: &str| format!("data:image/svg+xml,{}", js_sys::encode_uri_component(svg));
    let png = {
        let url = url(still);
        move |_| {
            let url = url.clone();
            spawn_local(async move {
                browser::download_as_png("lcd.png", &url).await.unwrap_or_default()
            });
        }
    };
    html! {
        <>
            <img class="preview" alt="The picture" src={url(animated.unwrap_or(still))} />
            <div class="row end">
                <p class="hint">{ "For a README: no JavaScript needed." }</p>
                <button type="button" onclick={png}>{ "Download PNG" }</button>
                <button type="button" onclick={save("lcd.svg", still)}>{ "Download SVG" }</button>
                if let Some(animated) = animated {
                    <button type="button" onclick={save("lcd-animated.svg", animated)}>{ "Download animated SVG" }</button>
                }
            </div>
        </>
    }
}
