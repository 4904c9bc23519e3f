//! Downloads the work in the editor.

use crate::browser;
use crate::state::{Action, Content, Project, Store, archive, use_select, use_store};
use crate::widgets::download_zip;
use lcdlab_script::Language;
use yew::prelude::*;

fn save(store: &Store) {
    let state = store.state();
    let work = state.workspace.work();
    store.dispatch(work.content.project().and_then(Project::lost_bytes_note).map(Action::notify));
    let name = Some(work.name.trim()).filter(|name| !name.is_empty()).unwrap_or("screen");
    let file_name = match &work.content {
        Content::Script(_) => format!("{}.lcd", name.trim_end_matches(".lcd")),
        Content::Project(project) if project.files().len() > 1 => {
            return download_zip(
                store,
                &archive::file_stem(name),
                archive::pack(std::slice::from_ref(work)),
            );
        }
        Content::Project(_) if Language::of_file(name).is_some() => name.into(),
        Content::Project(project) => format!("{name}.{}", project.language().ending()),
    };
    browser::download(&file_name, "application/octet-stream", state.workspace.text().as_bytes());
}

#[component]
pub fn SaveButton() -> Html {
    let store = use_store();
    let disabled = use_select(|state| state.document.mode.file_in_front().is_some());
    html! {
        <button type="button" title="Download the work as a file" {disabled} onclick={move |_| save(&store)}>{ "Save" }</button>
    }
}
