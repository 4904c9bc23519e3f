//! Every work in one file, since a browser may drop them.

use crate::browser::WebStorage;
use crate::state::{Store, archive, storage, use_store};
use crate::widgets::download_zip;
use yew::prelude::*;

/// What is unsaved comes first, and so has the plain name.
fn download_all(store: &Store) {
    let state = store.state();
    let unsaved =
        state.saving.report.unsaved.iter().map(|&index| state.workspace.works()[index].clone());
    let stored = storage::all_entries(&WebStorage::Local).into_iter().map(|entry| entry.work);
    let works: Vec<_> = unsaved.chain(stored).collect();
    download_zip(store, archive::BACKUP_NAME, archive::pack(&works));
}

#[component]
pub fn DownloadAll() -> Html {
    let store = use_store();
    html! {
        <div class="row end">
            <p class="hint">{ "A browser may drop these: Safari does after seven days of use without a visit here." }</p>
            <button type="button" onclick={move |_| download_all(&store)}>{ "Download all" }</button>
        </div>
    }
}
