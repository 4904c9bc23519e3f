//! Text files as one download, which the worker packs.

use crate::browser::{self, ask_worker};
use crate::state::{Action, Store};
use lcdlab_wasm_messages::{NamedText, Request, Response};
use wasm_bindgen_futures::spawn_local;

pub fn download_zip(store: &Store, stem: &str, files: Vec<NamedText>) {
    let store = store.clone();
    let name = format!("{stem}.zip");
    spawn_local(async move {
        match ask_worker(&Request::Archive(files)).await {
            Response::Archive(bytes) => {
                browser::download(&name, "application/zip", &bytes.to_vec())
            }
            Response::Failed { reason } => store.dispatch(Action::notify(reason)),
            _ => {}
        }
    });
}
