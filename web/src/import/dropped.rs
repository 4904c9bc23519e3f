//! Takes files that are dropped or pasted anywhere, source code likewise, and arrays that are
//! pasted outside a text field.

use super::opening::open_dropped;
use super::pasted::{Target, action_for};
use crate::browser::{self, ScriptEditor};
use crate::state::{Action, Import, OverlayAction, Store, Work, use_store};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element};
use yew::prelude::*;

/// After a paste in the editor has opened a new work in place of `left`.
fn carry_on_typing(store: &Store, left: &Work) {
    if let Some(editor) = ScriptEditor::find() {
        let end = store.state().workspace.text().encode_utf16().count() as u32;
        editor.reveal(end, end);
    }
    if left.content.project().is_some_and(|project| project.files().len() > 1) {
        let message = format!("This is a new work. {} is still under Open.", left.name);
        store.dispatch(Action::notify(message));
    }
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
    let is_all_selected = || ScriptEditor::find().is_some_and(|editor| editor.is_all_selected());
    let target = match in_field {
        true if kind == "paste" && is_in("script-editor") && is_all_selected() => {
            Target::WholeEditor
        }
        true => Target::Field,
        false => Target::Page,
    };
    // Text copied from a word processor comes with a picture of itself.
    if transfer.types().includes(&"Files".into(), 0)
        && (kind != "paste" || !in_field || text.is_empty())
    {
        event.prevent_default();
        event.stop_propagation();
        if kind != "dragover" {
            open_dropped(
                store,
                browser::files_of(transfer.files()),
                browser::dropped_folders(&transfer),
            );
        }
    } else if kind == "dragover" {
        if may_be_code && !in_field {
            event.prevent_default();
        }
    } else if may_be_code
        && let Some(action) = action_for(&text, store.state().document.mode.project(), target)
    {
        event.prevent_default();
        event.stop_propagation();
        let before = store.state();
        store.dispatch(action);
        if in_field && store.state().workspace.current() != before.workspace.current() {
            carry_on_typing(store, before.workspace.work());
        }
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
