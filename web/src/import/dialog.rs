//! An image or an array on its way to the graphic glass.

use super::choices::Choices;
use super::conversion::Conversion;
use super::opening::open_picture;
use super::packing::packing_controls;
use crate::browser;
use crate::state::{Import, OverlayAction, use_select, use_store};
use crate::widgets::{Dialog, prose};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
struct FormProps {
    close: Callback<()>,
}

#[component]
fn Form(FormProps { close }: &FormProps) -> Html {
    let store = use_store();
    let import = use_select(|state| state.overlays.import.clone());
    let choices = use_state(Choices::default);
    let source = match &import {
        Some(Import::Source(source)) => source.clone(),
        _ => AttrValue::default(),
    };
    let array = (!source.trim().is_empty()).then(|| match choices.array(&source) {
        Ok(packed) => packing_controls(&store, &choices, &packed),
        Err(reason) => html! { <p class="fault" role="alert">{ prose(&reason) }</p> },
    });
    let oninput = store.on(|_, event: InputEvent| {
        OverlayAction::Import(Some(Import::Source(browser::input_value(&event).into())))
    });
    let onchange = move |event: Event| {
        if let Some(file) = browser::chosen_files(&event).into_iter().next() {
            open_picture(&store, file);
        }
    };
    html! {
        <>
            <div class="row sources">
                <label class="button">{ "Choose an image…" }<input class="unseen" type="file" {onchange} /></label>
                <textarea rows="2" aria-label="Array" placeholder="Or paste an image, or a C array" spellcheck="false"
                    value={source} {oninput} />
            </div>
            { array }
            <Conversion {choices} {close} />
        </>
    }
}

#[component]
pub fn ImportDialog() -> Html {
    let store = use_store();
    let is_open = use_select(|state| state.overlays.import.is_some());
    html! {
        if is_open {
            <Dialog title="Import a picture" content={|close| html! { <Form {close} /> }}
                onclose={store.on(|_, ()| OverlayAction::Import(None))} />
        }
    }
}
