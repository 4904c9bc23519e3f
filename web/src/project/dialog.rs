//! The list of a project's files, with what can be done to each. An undo takes any of it back.

use crate::browser::{self, LocalFile};
use crate::state::{OverlayAction, Project, State, Store, WorkspaceAction, use_select, use_store};
use crate::widgets::{Icon, IconButton};
use std::rc::Rc;
use yew::prelude::*;

/// Files to put in the project, and the one of its own that they replace.
pub type ChosenFiles = (Vec<LocalFile>, Option<usize>);

pub fn file_names(state: &State) -> Vec<Rc<str>> {
    let files = state.workspace.project().map(Project::files).unwrap_or_default();
    files.iter().map(|file| file.name.clone()).collect()
}

/// A handler that changes the file with this name, if the project still has it.
fn change<E: 'static>(
    store: &Store,
    name: &Rc<str>,
    apply: fn(&Project, usize, E) -> Result<Project, String>,
) -> Callback<E> {
    let name = name.clone();
    let owner = store.clone();
    store.on(move |state, event| {
        // An earlier refusal no longer applies.
        owner.dispatch(OverlayAction::Dismiss);
        let project = state.workspace.project()?;
        let shown = state.workspace.file();
        Some(apply(project, project.position(&name)?, event).map(|next| {
            // The same file stays in view, wherever it has gone.
            let shown = next.position(&project.files()[shown].name).unwrap_or(shown);
            WorkspaceAction::SetFiles(next, shown)
        }))
    })
}

#[derive(Properties, PartialEq)]
pub struct FilesProps {
    pub close: Callback<()>,
    pub onfiles: Callback<ChosenFiles>,
}

#[component]
pub fn Files(FilesProps { close, onfiles }: &FilesProps) -> Html {
    let store = use_store();
    let names = use_select(file_names);
    let redraw = use_force_update();
    let chooser = |label: &'static str, full_label: String, replaced: Option<usize>| {
        let onchange =
            onfiles.reform(move |event: Event| (browser::chosen_files(&event), replaced));
        html! {
            <label class="button">
                { label }<input class="unseen" type="file" aria-label={full_label} multiple={replaced.is_none()} {onchange} />
            </label>
        }
    };
    let row = |(index, name): (usize, &Rc<str>)| {
        let redraw = redraw.clone();
        let rename = change(&store, name, |project, index, name: String| {
            project.renamed(index, name.trim())
        });
        let onchange = rename.reform(move |event: Event| {
            // A name that is refused gives way to the old one.
            redraw.force_update();
            browser::input_value(&event)
        });
        let make_first = change(&store, name, |project, index, _| Ok(project.starting_with(index)));
        html! {
            <li>
                <input aria-label={format!("Name of {name}")} value={name.clone()} maxlength="80" spellcheck="false"
                    autocapitalize="off" {onchange} />
                { chooser("Replace…", format!("Replace {name}"), Some(index)) }
                <IconButton icon={Icon::UP} label={format!("Make {name} the main file")} disabled={index == 0} onclick={make_first} />
                <IconButton icon={Icon::BIN} label={format!("Remove {name}")} disabled={names.len() == 1}
                    onclick={change(&store, name, |project, index, _| project.without(index))} />
            </li>
        }
    };
    let add_empty = store.on(|state, _| {
        let project = state.workspace.project()?;
        Some(
            project
                .with_empty_file()
                .map(|next| WorkspaceAction::SetFiles(next, project.files().len())),
        )
    });
    html! {
        <>
            <p class="hint">{ "The first is the main file. Dropping a newer copy of a file on the page replaces it too." }</p>
            <ul class="project-files" data-script-undo="true">{ for names.iter().enumerate().map(row) }</ul>
            <div class="row end">
                { chooser("Add files…", "Add files".into(), None) }
                <button type="button" onclick={add_empty}>{ "New file" }</button>
                <button type="button" class="primary" onclick={close.reform(drop)}>{ "Done" }</button>
            </div>
        </>
    }
}
