//! Reads the files that the user has chosen, and then acts on them, unless the user has moved on.

use super::batch::Batch;
use super::{files, folder};
use crate::browser::{DiskEntry, LocalFile, WebStorage};
use crate::state::storage::all_entries;
use crate::state::{Action, MAX_FILES, OverlayAction, State, Store};
use wasm_bindgen_futures::spawn_local;

fn cannot_open(name: &str, reason: &str) -> String {
    format!("Cannot open {name}. {reason}")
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
    folders: Vec<DiskEntry>,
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
                Err(reason) => batch.refuse(file.name(), cannot_open(file.name(), &reason)),
            }
        }
        for entry in folders {
            let name = entry.name();
            match folder::read(entry).await {
                Ok(kind) => batch.add(&name, kind),
                Err(reason) => batch.refuse(&name, cannot_open(&name, &reason)),
            }
        }
        if is_wanted() {
            act(batch, &store.state()).into_iter().for_each(|action| store.dispatch(action));
        }
    });
}

pub fn open_files(store: &Store, files: Vec<LocalFile>) {
    open_dropped(store, files, Vec::new());
}

/// The browser lists each of the `folders` among the `files` too.
pub fn open_dropped(store: &Store, mut files: Vec<LocalFile>, folders: Vec<DiskEntry>) {
    files.retain(|file| folders.iter().all(|folder| folder.name() != file.name()));
    let open = |batch: Batch, state: &State| batch.open(state, &all_entries(&WebStorage::Local));
    read_then(store, files, folders, open);
}

/// Puts `files` in the open project, whatever their names; one of them in place of the file `replaced`.
pub fn add_to_project(store: &Store, files: Vec<LocalFile>, replaced: Option<usize>) {
    read_then(store, files, Vec::new(), move |batch, state| batch.add_to_project(state, replaced));
}

pub fn open_picture(store: &Store, file: LocalFile) {
    let is_wanted = begin(store);
    let store = store.clone();
    spawn_local(async move {
        let picture =
            files::read_picture(&file).await.map_err(|reason| cannot_open(file.name(), &reason));
        if is_wanted() {
            store.dispatch(picture.map(|picture| OverlayAction::Import(Some(picture))));
        }
    });
}
