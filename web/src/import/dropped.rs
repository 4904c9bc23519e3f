//! Takes files that are dropped or pasted anywhere, source code likewise, and arrays that are
//! pasted outside a text field.

use super::files::is_only_a_picture;
use super::opening::open_files;
use crate::browser;
use crate::state::{Import, OverlayAction, State, Store, Work, WorkspaceAction, use_store};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use lcdlab_script::{Language, Script};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element};
use yew::prelude::*;

/// `text` as something new to open, if it cannot be meant as a part of what the editor holds.
fn other_kind(state: &State, text: &str, in_field: bool) -> Option<Work> {
    let text = text.replace("\r\n", "\n");
    if state.document.mode.project().is_some() && in_field {
        let script = Script::parse(&text);
        let is_script =
            script.errors().is_empty() && script.statements().len() > 1 && text.contains('"');
        return is_script.then(|| Work::script("Pasted script", &text));
    }
    let language = Language::of_text(&text).filter(|_| !is_only_a_picture(&text))?;
    Some(Work::source(&format!("Pasted {}", language.name()), &text, language))
}

fn take(store: &Store, kind: &str, event: &Event) {
    let transfer = match kind {
        "paste" => event.unchecked_ref::<ClipboardEvent>().clipboard_data(),
        _ => event.unchecked_ref::<DragEvent>().data_transfer(),
    };
    let Some(transfer) = transfer else { return };
    let text = transfer.get_data("text/plain").unwrap_or_default();
    let is_in = |selector| {
        event
            .target_dyn_into::<Element>()
            .is_some_and(|it| matches!(it.closest(selector), Ok(Some(_))))
    };
    let in_field = is_in("input:not([type]), textarea, script-editor");
    let may_be_code = !is_in("dialog, textarea, .title, .glass, .console.text");
    // Text copied from a word processor comes with a picture of itself.
    if transfer.types().includes(&"Files".into(), 0)
        && (kind != "paste" || !in_field || text.is_empty())
    {
        event.prevent_default();
        event.stop_propagation();
        if kind != "dragover" {
            open_files(store, browser::files_of(transfer.files()));
        }
    } else if kind == "dragover" {
        if may_be_code && !in_field {
            event.prevent_default();
        }
    } else if let Some(opened) = other_kind(&store.state(), &text, in_field).filter(|_| may_be_code)
    {
        event.prevent_default();
        event.stop_propagation();
        store.dispatch(WorkspaceAction::Open(opened));
    } else if kind == "paste"
        && store.state().playback.is_graphic()
        && !in_field
        && !text.is_empty()
    {
        store.dispatch(OverlayAction::Import(Some(Import::Source(text.into()))));
    }
}

#[hook]
pub fn use_dropped_files() {
    let store = use_store();
    use_effect_with(store, |store| {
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
