//! Ways to show this script to others: a link, an element, an iframe and pictures.

use super::embedding::{self, Extra};
use super::pictures::pictures;
use crate::browser::{url, use_worker};
use crate::state::{View, use_store};
use crate::widgets::{CopyButton, Segments, Switch, store_in, update};
use lcdlab_script::link::Link;
use lcdlab_wasm_messages::{Request, Response};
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

fn snippet(label: &'static str, text: String, note: &str) -> Html {
    html! {
        <>
            <textarea class="snippet" readonly=true aria-label={label} value={text.clone()} />
            <div class="row end"><p class="hint">{ note }</p><CopyButton {text} /></div>
        </>
    }
}

#[component]
pub fn Share() -> Html {
    let (_, state) = use_store();
    let chosen = use_state(|| 0);
    let extras = use_state(Vec::new);
    let mut link = Link::default();
    link.step = (!state.at_end()).then_some(state.position);
    link.contrast =
        Some(state.view.contrast).filter(|&contrast| contrast != View::default().contrast);
    link.dark = !state.view.backlight;
    link.glass = state.view.close_up;
    let script = state.document.text.to_string();
    let response = use_worker(Request::Share { script, options: link.options() });

    let (way, _) = WAYS[*chosen];
    let site = url::site_url();
    let content = match response.as_deref() {
        Some(Response::Share(shared)) => match way {
            Way::Link => {
                let url = format!("{}#{}", url::view_url(&site, state.designing), shared.fragment);
                let note = if url.len() > LONG_LINK {
                    "This link is long, and some programs may cut it. A saved file is safer."
                } else {
                    "The whole script is in the link: nothing is sent to a server."
                };
                snippet("Link", url, note)
            }
            Way::Element => snippet(
                "Element",
                embedding::element(&site, &shared.element_content, &link, &extras),
                "One script tag serves a page. If this host allows no other site (CORS), copy embed/ to yours.",
            ),
            Way::Iframe => {
                let module = state.lcd().setup().module;
                let text = embedding::iframe(&site, &shared.fragment, &link, module, &extras);
                snippet("Iframe", text, "For sites that allow no scripts.")
            }
            Way::Pictures => pictures(&shared.still, shared.animated.as_deref()),
        },
        Some(Response::Failed { reason }) => html! { <p class="fault" role="alert">{ reason }</p> },
        _ => html! { <p class="hint snippet">{ "Working…" }</p> },
    };
    let preview = match response.as_deref() {
        Some(Response::Share(shared)) => {
            Some(embedding::frame_url(&site, &shared.fragment, &extras))
        }
        _ => None,
    };
    let switch = |extra: Extra| {
        let onswitch = update(&extras, move |extras, on: bool| {
            extras.retain(|&other| other != extra);
            extras.extend(on.then_some(extra));
        });
        html! { <Switch label={extra.label()} on={extras.contains(&extra)} {onswitch} /> }
    };
    html! {
        <>
            <Segments label="How to share" options={WAYS.map(|(_, title)| title.into()).to_vec()} chosen={*chosen} onchoose={store_in(&chosen)} />
            if matches!(way, Way::Element | Way::Iframe) {
                <div class="row switches">{ for Extra::ALL.map(switch) }</div>
                // A new frame for each address, or each would be a step of the browser's history.
                <div class="embed-preview">
                    { for preview.iter().map(|url| html! { <iframe key={url.clone()} title="Preview" src={url.clone()} /> }) }
                </div>
            }
            if let Some(reason) = state.document.first_error() { <p class="fault">{ reason }</p> }
            { content }
        </>
    }
}
