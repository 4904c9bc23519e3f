//! The script or the project's file, under the work's name.

use super::connection::connect;
use super::help::Help;
use crate::browser::{self, ScriptEditor};
use crate::state::{WorkspaceAction, use_select, use_store};
use crate::widgets::{DialogButton, History};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// Stands in for the editor until that has loaded.
#[component]
fn PlainText() -> Html {
    let text = use_select(|state| state.workspace.text().clone());
    html! { <pre class="waiting">{ &*text }</pre> }
}

#[derive(Properties, PartialEq)]
pub struct EditorProps {
    /// Stands between the name and the text.
    pub children: Html,
}

#[component]
pub fn Editor(EditorProps { children }: &EditorProps) -> Html {
    let store = use_store();
    let name = use_select(|state| state.workspace.work().name.clone());
    let is_project = use_select(|state| state.workspace.project().is_some());
    let subscriptions = use_state(|| None);
    use_effect_with(store.clone(), {
        let subscriptions = subscriptions.setter();
        move |store| {
            let store = store.clone();
            spawn_local(async move {
                if let Some(editor) = ScriptEditor::when_loaded().await {
                    subscriptions.set(Some(connect(editor, &store)));
                }
            });
        }
    });
    let rename = store.on(|state, event: InputEvent| {
        WorkspaceAction::Rename(state.workspace.current(), browser::input_value(&event).into())
    });
    html! {
        <>
            <div class="title">
                <input aria-label="Script name" title="Rename" placeholder="Untitled" maxlength="80" spellcheck="false"
                    value={name} oninput={rename} />
                <DialogButton label="Help" title={if is_project { "Source code" } else { "Statements" }}
                    content={|_| html! { <Help /> }} />
                <a href="manual/index.html" target="_blank">{ "Manual" }</a>
                <History />
            </div>
            { children.clone() }
            <div class="editor">
                if subscriptions.is_none() { <PlainText /> }
                <script-editor />
            </div>
        </>
    }
}
