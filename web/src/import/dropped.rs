//! Takes files that are dropped or pasted anywhere, and arrays that are pasted outside a text field.

use super::files::open_file;
use crate::state::{Action, Import, Store};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element};
use yew::prelude::*;

fn take(store: &Store, kind: &str, event: &Event) {
    let transfer = match kind {
        "paste" => event.unchecked_ref::<ClipboardEvent>().clipboard_data(),
        _ => event.unchecked_ref::<DragEvent>().data_transfer(),
    };
    let Some(transfer) = transfer else { return };
    let text = transfer.get_data("text/plain").unwrap_or_default();
    let in_field = event.target_dyn_into::<Element>().is_some_and(|target| {
        target.closest("input:not([type]), textarea, script-editor").is_ok_and(|it| it.is_some())
    });
    // Text copied from a word processor comes with a picture of itself.
    if transfer.types().includes(&"Files".into(), 0)
        && (kind != "paste" || !in_field || text.is_empty())
    {
        event.prevent_default();
        event.stop_propagation();
        if let Some(file) = transfer.files().filter(|_| kind != "dragover").and_then(|it| it.get(0))
        {
            open_file(store, file.into());
        }
    } else if kind == "paste" && store.state().is_graphic() && !in_field && !text.is_empty() {
        store.dispatch(Action::Import(Some(Import::Source(text.into()))));
    }
}

#[hook]
pub fn use_dropped_files(store: &Store) {
    use_effect_with(store.clone(), |store| {
        // Captured, so that the editor does not take the file as well.
        let options =
            EventListenerOptions { passive: false, ..EventListenerOptions::run_in_capture_phase() };
        let listeners = ["dragover", "drop", "paste"].map(|kind| {
            let store = store.clone();
            EventListener::new_with_options(&document(), kind, options, move |event| {
                take(&store, kind, event)
            })
        });
        move || drop(listeners)
    });
}
