//! Ways to show this script to others: a link, an element, an iframe and pictures.

use super::{CopyButton, Segments, Switch};
use crate::state::{View, store_in, use_store};
use crate::tools::use_tool;
use crate::{browser, route};
use lcdlab_script::link::Link;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

const WAYS: [&str; 4] = ["Link", "Element", "Iframe", "Pictures"];
/// The attributes that can be chosen, with their labels.
const EXTRAS: [(&str, &str); 4] = [
    ("autoplay loop", "Play in a loop"),
    ("controls", "Step controls"),
    ("memory", "Memory view"),
    ("playground", "Link to the playground"),
];
/// Some chat and mail programs cut a link at about this length.
const LONG_LINK: usize = 2000;
const FRAME_WIDTH: u32 = 560;

fn snippet(label: &'static str, text: String, note: &str) -> Html {
    html! {
        <>
            <textarea class="snippet" readonly=true aria-label={label} value={text.clone()} />
            <div class="row end"><p class="hint">{ note }</p><CopyButton {text} /></div>
        </>
    }
}

fn pictures(still: &AttrValue, moving: &AttrValue) -> Html {
    let save = |name: &'static str, svg: &AttrValue| {
        let svg = svg.clone();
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
            <img class="preview" alt="The picture" src={url(if moving.is_empty() { still } else { moving })} />
            <div class="row end">
                <p class="hint">{ "For a README: no JavaScript needed." }</p>
                <button type="button" onclick={png}>{ "Download PNG" }</button>
                <button type="button" onclick={save("lcd.svg", still)}>{ "Download SVG" }</button>
                if !moving.is_empty() { <button type="button" onclick={save("lcd-animated.svg", moving)}>{ "Download animated SVG" }</button> }
            </div>
        </>
    }
}

#[component]
pub fn Share() -> Html {
    let (store, way, extras) = (use_store(), use_state(|| 0), use_state(|| 0u8));
    let mut link = Link::default();
    link.step = (!store.at_end()).then_some(store.position);
    link.contrast =
        Some(store.view.contrast).filter(|&contrast| contrast != View::default().contrast);
    (link.dark, link.glass) = (!store.view.backlight, store.view.close_up);
    let answer = use_tool(vec!["share".into(), store.document.text.clone(), link.options().into()]);

    let chosen = EXTRAS
        .iter()
        .zip(0..)
        .filter(|(_, bit)| *extras >> bit & 1 == 1)
        .flat_map(|((names, _), _)| names.split(' '));
    let options: String = chosen.map(|name| format!("&{name}")).collect();
    let site = route::site_url();
    let content = match answer.as_ref().map(|answer| answer.as_deref()) {
        Some(Ok([fragment, script, still, moving])) => match *way {
            0 => {
                let url = format!("{}#{fragment}", route::view_url(&site, store.designing));
                let long = url.len() > LONG_LINK;
                snippet(
                    "Link",
                    url,
                    if long {
                        "This link is long, and some programs may cut it. A saved file is safer."
                    } else {
                        "The whole script is in the link: nothing is sent to a server."
                    },
                )
            }
            1 => {
                let attributes = (link.options() + &options).replace('&', " ");
                let text = format!(
                    "<script type=\"module\" src=\"{site}embed/lcd-display.js\"></script>\n<lcd-display{attributes}>\n{}\n</lcd-display>",
                    script.trim_end()
                );
                snippet(
                    "Element",
                    text,
                    "One script tag serves a page. If this host allows no other site (CORS), copy embed/ to yours.",
                )
            }
            2 => {
                let geometry = store.lcd().setup().module.geometry;
                let (size, rim) =
                    if link.glass { (geometry.view, 200) } else { (geometry.board, 0) };
                let below: u32 = [0, 36, 60 * store.lcd().setup().module.glass.chips() as u32, 24]
                    .iter()
                    .zip(0..)
                    .map(|(height, bit)| height * u32::from(*extras >> bit & 1))
                    .sum();
                let height = (FRAME_WIDTH * u32::from(size.height + rim))
                    .div_ceil(u32::from(size.width + rim))
                    + below;
                // Controls do not shrink with the module.
                let fluid = if below == 0 {
                    format!(";height:auto;aspect-ratio:{FRAME_WIDTH}/{height}")
                } else {
                    String::new()
                };
                let source = format!("{site}frame.html#{fragment}{options}").replace('&', "&amp;");
                let text = format!(
                    "<iframe src=\"{source}\" title=\"An LCD module\" width=\"{FRAME_WIDTH}\" height=\"{height}\" style=\"border:0;max-width:100%{fluid}\"></iframe>"
                );
                snippet("Iframe", text, "For sites that allow no scripts.")
            }
            _ => pictures(still, moving),
        },
        Some(Err(reason)) => html! { <p class="fault" role="alert">{ reason }</p> },
        _ => html! { <p class="hint snippet">{ "Working…" }</p> },
    };
    html! {
        <>
            <Segments label="How to share" options={WAYS.map(AttrValue::from).to_vec()} chosen={*way} onchoose={store_in(&way)} />
            if matches!(*way, 1 | 2) {
                <div class="row switches">
                    for ((_, label), bit) in EXTRAS.iter().zip(0..) {
                        <Switch label={*label} on={*extras >> bit & 1 == 1} onswitch={let all = *extras; store_in(&extras).reform(move |_| all ^ 1 << bit)} />
                    }
                </div>
            }
            if let Some(reason) = store.document.blocked() { <p class="fault">{ reason }</p> }
            { content }
        </>
    }
}
