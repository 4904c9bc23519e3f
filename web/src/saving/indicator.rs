//! Says whether the work is saved, and asks before the user leaves with some that is not.

use crate::state::storage::is_entry_key;
use crate::state::{SaveRequest, SaveStatus, SavingAction, Store, use_select, use_store};
use crate::widgets::DialogButton;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::{BeforeUnloadEvent, StorageEvent};
use yew::prelude::*;

fn listen(store: &Store) -> [EventListener; 2] {
    let other_tabs = EventListener::new(&window(), "storage", {
        let store = store.clone();
        move |event| {
            // There is no key when all of storage is cleared.
            if event.unchecked_ref::<StorageEvent>().key().is_none_or(|key| is_entry_key(&key)) {
                store.dispatch(SavingAction::Ask(SaveRequest::Check));
            }
        }
    });
    let store = store.clone();
    let options = EventListenerOptions::enable_prevent_default();
    let leaving =
        EventListener::new_with_options(&window(), "beforeunload", options, move |event| {
            if store.state().saving.is_at_risk() {
                event.prevent_default();
                // Older browsers ask only if this is set.
                event
                    .unchecked_ref::<BeforeUnloadEvent>()
                    .set_return_value("Your work is not saved.");
            }
        });
    [other_tabs, leaving]
}

fn reason(status: SaveStatus) -> &'static str {
    match status {
        SaveStatus::Failed => {
            "This browser's storage is full or blocked, so this work will be lost with the tab. \
             Use Save to download it. To make room, delete scripts under Open."
        }
        SaveStatus::Deleted => {
            "This work was deleted from the browser's storage. Only this tab still has it."
        }
        SaveStatus::Overtaken => {
            "Another tab has changed this work since, and its text is the one that is saved. \
             If you edit here, this text is saved as a copy."
        }
        SaveStatus::Unchanged | SaveStatus::Saved => {
            "Some of your other work in this tab could not be saved, because this browser's storage \
             is full or blocked. It is under Open, where Download all includes it."
        }
    }
}

#[component]
pub fn SaveIndicator() -> Html {
    let store = use_store();
    let report = use_select(|state| state.saving.report.clone());
    use_effect_with(store.clone(), |store| {
        let listeners = listen(store);
        move || drop(listeners)
    });
    let status = report.status;
    let explanation = move |close: Callback<()>| {
        let onclick = store.on(move |_, _| {
            close.emit(());
            SavingAction::Ask(SaveRequest::KeepAll)
        });
        let label = match status {
            SaveStatus::Deleted | SaveStatus::Overtaken => "Save it as a copy",
            _ => "Try again",
        };
        html! {
            <>
                <p>{ reason(status) }</p>
                <div class="row end"><button type="button" class="primary" {onclick}>{ label }</button></div>
            </>
        }
    };
    html! {
        <div class="save-status">
            if !report.unsaved.is_empty() {
                <DialogButton label="Not saved" title="Not saved" content={explanation} />
            } else if status == SaveStatus::Saved {
                <span class="fine" title="Every change is kept in this browser">{ "Saved" }</span>
            } else {
                <span title="It is kept in this browser once you change it">{ "No changes" }</span>
            }
        </div>
    }
}
