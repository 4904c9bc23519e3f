//! Ways to show this script to others: a link, an element, an iframe and pictures.

use super::embedding::{self, Extra};
use super::pictures::pictures;
use crate::browser::{self, url, use_worker};
use crate::state::{State, View, use_select};
use crate::widgets::{CopyButton, Segments, Switch, store_in, update};
use lcdlab_script::link::Link;
use lcdlab_wasm_messages::{Request, Response, Shared};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[derive(Clone, Copy)]
enum Way {
    Link,
    Element,
    Iframe,
    Pictures,
}

const WAYS: [(Way, &str); 4] = [
    (Way::Link, "Link"),
    (Way::Element, "Element"),
    (Way::Iframe, "Iframe"),
    (Way::Pictures, "Pictures"),
];
/// Some chat and mail programs cut a link at about this length.
const LONG_LINK: usize = 2000;
const TOO_OLD: &str = "This browser is too old to make a link. Use Save, and send the file.";
const ELEMENT_NOTE: &str =
    "One script tag serves a page. If this host allows no other site (CORS), copy embed/ to yours.";

fn snippet(label: &'static str, text: String, note: &str) -> Html {
    html! {
        <>
            <textarea class="snippet" readonly=true aria-label={label} value={text.clone()} />
            <div class="row end"><p class="hint">{ note }</p><CopyButton {text} /></div>
        </>
    }
}

fn link_of(state: &State) -> Link {
    let view = state.preferences.view();
    let mut link = Link::default();
    link.script = state.document.text.to_string();
    link.step = (!state.playback.at_end()).then_some(state.playback.position);
    link.contrast = Some(view.contrast).filter(|&contrast| contrast != View::default().contrast);
    link.dark = !view.backlight;
    link.glass = view.close_up;
    link
}

/// The fragment of `link`, or why there is none; `None` until it is made.
#[hook]
fn use_fragment(link: &Link) -> Option<Result<String, &'static str>> {
    let made = use_state(|| None::<(String, Option<String>)>);
    let setter = made.setter();
    use_effect_with(link.script.clone(), move |script| {
        let script = script.clone();
        spawn_local(async move {
            let packed = browser::compress(&script).await.map(|bytes| Link::of_compressed(&bytes));
            setter.set(Some((script, packed)));
        });
    });
    let (_, packed) = made.as_ref().filter(|(script, _)| *script == link.script)?;
    Some(packed.clone().map(|packed| packed + &link.options()).ok_or(TOO_OLD))
}

fn working() -> Html {
    html! { <p class="hint snippet">{ "Working…" }</p> }
}

fn fault(reason: &str) -> Html {
    html! { <p class="fault" role="alert">{ reason }</p> }
}

#[derive(Properties, PartialEq)]
struct DrawnProps {
    link: Link,
    content: Callback<Shared, Html>,
}

/// What needs the module drawn, and so the worker.
#[component]
fn Drawn(DrawnProps { link, content }: &DrawnProps) -> Html {
    let response = use_worker(Request::Share {
        script: link.script.clone(),
        step: link.step,
        contrast: link.contrast.unwrap_or(View::default().contrast),
        backlight: !link.dark,
        close_up: link.glass,
    });
    match response.as_deref() {
        Some(Response::Share(shared)) => content.emit(shared.clone()),
        Some(Response::Failed { reason }) => fault(reason),
        _ => working(),
    }
}

#[component]
pub fn Share() -> Html {
    let link = use_select(link_of);
    let module = use_select(|state| state.lcd().setup().module);
    let is_designing = use_select(|state| state.designer.is_open);
    let first_error = use_select(|state| state.document.first_error());
    let chosen = use_state(|| 0);
    let extras = use_state(Vec::new);
    let fragment = use_fragment(&link);

    let (way, _) = WAYS[*chosen];
    let site = url::site_url();
    let content = match (way, &fragment) {
        (Way::Element, _) => {
            let opening = embedding::opening_tags(&site, &link, &extras);
            let content = move |shared: Shared| {
                snippet(
                    "Element",
                    format!("{opening}{}</lcd-display>", shared.element_content),
                    ELEMENT_NOTE,
                )
            };
            html! { <Drawn link={link.clone()} {content} /> }
        }
        (Way::Pictures, _) => {
            let content = |shared: Shared| pictures(&shared.still, shared.animated.as_deref());
            html! { <Drawn link={link.clone()} {content} /> }
        }
        (_, None) => working(),
        (_, Some(Err(reason))) => fault(reason),
        (Way::Link, Some(Ok(fragment))) => {
            let url = format!("{}#{fragment}", url::view_url(&site, is_designing));
            let note = if url.len() > LONG_LINK {
                "This link is long, and some programs may cut it. A saved file is safer."
            } else {
                "The whole script is in the link: nothing is sent to a server."
            };
            snippet("Link", url, note)
        }
        (Way::Iframe, Some(Ok(fragment))) => {
            let text = embedding::iframe(&site, fragment, &link, module, &extras);
            snippet("Iframe", text, "For sites that allow no scripts.")
        }
    };
    let preview = fragment.and_then(Result::ok).map(|it| embedding::frame_url(&site, &it, &extras));
    let switch = |extra: Extra| {
        let onswitch = update(&extras, move |extras, on: bool| {
            extras.retain(|&other| other != extra);
            extras.extend(on.then_some(extra));
        });
        html! { <Switch label={extra.label()} on={extras.contains(&extra)} {onswitch} /> }
    };
    html! {
        <>
            <Segments label="How to share" options={WAYS.map(|(_, title)| title.into()).to_vec()}
                chosen={*chosen} onchoose={store_in(&chosen)} />
            if matches!(way, Way::Element | Way::Iframe) {
                <div class="row switches">{ for Extra::ALL.map(switch) }</div>
                // A new frame for each address, or each would be a step of the browser's history.
                <div class="embed-preview">
                    { for preview.iter().map(|url| html! { <iframe key={url.clone()} title="Preview" src={url.clone()} /> }) }
                </div>
            }
            if let Some(reason) = first_error { <p class="fault">{ reason }</p> }
            { content }
        </>
    }
}
