//! The script, under its name.

use super::connection::{connect, updater};
use super::help::Help;
use crate::browser::{self, ScriptEditor};
use crate::state::{Action, use_store};
use crate::widgets::{DialogButton, History};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[component]
pub fn Editor() -> Html {
    let (store, state) = use_store();
    let subscription = use_state(|| None);
    use_effect_with(store.clone(), {
        let subscription = subscription.setter();
        move |store| {
            let store = store.clone();
            spawn_local(async move {
                if let Some(editor) = ScriptEditor::when_loaded().await {
                    connect(&editor, &store);
                    subscription.set(Some(store.subscribe(updater(editor))));
                }
            });
        }
    });
    html! {
        <>
            <div class="title">
                <input aria-label="Script name" title="Rename" maxlength="80" spellcheck="false" value={state.name.clone()}
                    oninput={store.on(|_, event: InputEvent| Action::Rename(browser::input_value(&event)))} />
                <DialogButton label="Help" title={if state.document.source.is_some() { "Source code" } else { "Statements" }} content={|_| html! { <Help /> }} />
                <a href="manual/index.html" target="_blank">{ "Manual" }</a>
                <History />
            </div>
            <div class="editor">
                if subscription.is_none() { <pre class="waiting">{ &**state.document.typed() }</pre> }
                <script-editor />
            </div>
        </>
    }
}
