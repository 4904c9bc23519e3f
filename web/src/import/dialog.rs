//! An image or an array on its way to the graphic glass.

use super::choices::Choices;
use super::conversion::Conversion;
use super::files::open_picture;
use super::packing::packing_controls;
use crate::browser;
use crate::state::{Action, Import, use_store};
use crate::widgets::{Dialog, prose};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
struct FormProps {
    close: Callback<()>,
}

#[component]
fn Form(FormProps { close }: &FormProps) -> Html {
    let (store, state) = use_store();
    let choices = use_state(Choices::default);
    let source = match &state.import {
        Some(Import::Source(source)) => source.clone(),
        _ => AttrValue::default(),
    };
    let array = (!source.trim().is_empty()).then(|| match choices.array(&source) {
        Ok(packed) => packing_controls(&store, &choices, &packed),
        Err(reason) => html! { <p class="fault" role="alert">{ prose(&reason) }</p> },
    });
    let oninput = store.on(|_, event: InputEvent| {
        Action::Import(Some(Import::Source(browser::input_value(&event).into())))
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
                <textarea rows="2" aria-label="Array" placeholder="Or paste an image, or a C array" spellcheck="false" value={source} {oninput} />
            </div>
            { array }
            <Conversion {choices} {close} />
        </>
    }
}

#[component]
pub fn ImportDialog() -> Html {
    let (store, state) = use_store();
    html! {
        if state.import.is_some() {
            <Dialog title="Import a picture" content={|close| html! { <Form {close} /> }} onclose={store.on(|_, ()| Action::Import(None))} />
        }
    }
}
