//! Undo and redo. The editor keeps the one history, even while it is hidden.

use super::icon::{Icon, IconButton};
use crate::browser::ScriptEditor;
use yew::prelude::*;

#[component]
pub fn History() -> Html {
    let ask = |command: fn(&ScriptEditor)| move |_| ScriptEditor::find().iter().for_each(command);
    html! {
        <>
            <IconButton icon={Icon::UNDO} label="Undo" onclick={ask(ScriptEditor::undo)} />
            <IconButton icon={Icon::REDO} label="Redo" onclick={ask(ScriptEditor::redo)} />
        </>
    }
}
