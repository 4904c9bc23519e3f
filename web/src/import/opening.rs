//! Reads the files that the user has chosen, and then acts on them, unless the user has moved on.

use super::batch::Batch;
use super::files;
use crate::browser::{LocalFile, WebStorage};
use crate::state::storage::all_entries;
use crate::state::{Action, MAX_FILES, OverlayAction, State, Store};
use wasm_bindgen_futures::spawn_local;

fn cannot_open(file: &LocalFile, reason: &str) -> String {
    format!("Cannot open {}. {reason}", file.name())
}

/// Gives a check that holds until the user opens something else.
fn begin(store: &Store) -> impl Fn() -> bool + use<> {
    store.dispatch(OverlayAction::Supersede);
    let own = store.state().overlays.openings;
    let store = store.clone();
    move || store.state().overlays.openings == own
}

fn read_then(
    store: &Store,
    files: Vec<LocalFile>,
    act: impl FnOnce(Batch, &State) -> Vec<Action> + 'static,
) {
    if files.len() > MAX_FILES {
        return store
            .dispatch(Action::notify(format!("Choose at most {MAX_FILES} files at once.")));
    }
    let is_wanted = begin(store);
    let store = store.clone();
    spawn_local(async move {
        let mut batch = Batch::default();
        for file in &files {
            match files::read(file).await {
                Ok(kind) => batch.add(file.name(), kind),
                Err(reason) => batch.refuse(file.name(), cannot_open(file, &reason)),
            }
        }
        if is_wanted() {
            act(batch, &store.state()).into_iter().for_each(|action| store.dispatch(action));
        }
    });
}

pub fn open_files(store: &Store, files: Vec<LocalFile>) {
    read_then(store, files, |batch, state| batch.open(state, &all_entries(&WebStorage::Local)));
}

/// Puts `files` in the open project, whatever their names; one of them in place of the file `replaced`.
pub fn add_to_project(store: &Store, files: Vec<LocalFile>, replaced: Option<usize>) {
    read_then(store, files, move |batch, state| batch.add_to_project(state, replaced));
}

pub fn open_picture(store: &Store, file: LocalFile) {
    let is_wanted = begin(store);
    let store = store.clone();
    spawn_local(async move {
        let picture =
            files::read_picture(&file).await.map_err(|reason| cannot_open(&file, &reason));
        if is_wanted() {
            store.dispatch(picture.map(|picture| OverlayAction::Import(Some(picture))));
        }
    });
}
