//! A tab for each of the project's files.

use super::dialog::{ChosenFiles, Files, file_names};
use crate::browser;
use crate::state::{WorkspaceAction, use_select, use_store};
use crate::widgets::{DialogButton, roving_keys};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct FileTabsProps {
    pub onfiles: Callback<ChosenFiles>,
}

#[component]
pub fn FileTabs(FileTabsProps { onfiles }: &FileTabsProps) -> Html {
    let store = use_store();
    let names = use_select(file_names);
    let shown = use_select(|state| state.workspace.file());
    let list = use_node_ref();
    use_effect_with((shown, names.len()), {
        let list = list.clone();
        move |&(shown, _)| browser::scroll_to_child(&list, shown)
    });
    if names.is_empty() {
        return Html::default();
    }
    let tab = |(index, name): (usize, &Rc<str>)| {
        let show = store.on(move |_, ()| WorkspaceAction::ShowFile(index));
        html! {
            <button type="button" role="tab" aria-selected={(index == shown).to_string()}
                tabindex={if index == shown { "0" } else { "-1" }} onclick={show.reform(drop)} onfocus={show.reform(drop)}>
                { &**name }
            </button>
        }
    };
    let onfiles = onfiles.clone();
    html! {
        <div class="file-tabs">
            <div ref={list} role="tablist" aria-label="Files" onkeydown={roving_keys(0)}>{ for names.iter().enumerate().map(tab) }</div>
            <DialogButton label="Files…" title="The project's files"
                content={move |close| html! { <Files {close} onfiles={&onfiles} /> }} />
        </div>
    }
}
