//! Has the worker read the project, whenever it changes.

use crate::browser::WorkerJob;
use crate::state::{DocumentAction, Project, Store, Translation, use_store, use_watch};
use lcdlab_wasm_messages::{NamedText, Request, Response};
use std::cell::Cell;
use yew::prelude::*;

fn start(store: &Store, project: &Project) -> Option<WorkerJob> {
    let request = Request::Source {
        files: project.files().iter().map(|file| NamedText::new(&file.name, &file.text)).collect(),
        ending: project.language().ending().into(),
        setup: project.settings.to_string(),
    };
    let of = project.clone();
    let onresponse = store.on(move |_, response| {
        Some(DocumentAction::Translated(match response {
            Response::Source(translated) => Translation::new(of.clone(), translated),
            Response::Failed { reason } => Translation::failed(of.clone(), &reason),
            _ => return None,
        }))
    });
    WorkerJob::start(&request, onresponse)
}

#[hook]
pub fn use_translation() {
    let store = use_store();
    let job = Cell::new(None);
    use_watch(
        |state| state.document.mode.untranslated().cloned(),
        // Dropping the last job ends its worker.
        move |state| job.set(state.document.mode.untranslated().and_then(|it| start(&store, it))),
    );
}
