//! Getting a script in: from a file, by dropping one, or from this browser's storage.

use super::{Icon, IconButton};
use crate::state::{Action, State, Store, on, use_store};
use crate::storage::{self, Opened};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::file::{File, futures::read_as_bytes};
use gloo::utils::document;
use js_sys::Date;
use lcdlab_script::{decode, limits};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;
use web_sys::{FileList, HtmlInputElement};
use yew::prelude::*;

fn open_file(files: Option<FileList>, dispatcher: UseReducerDispatcher<State>) {
    let Some(file) = files.and_then(|files| files.get(0)).map(File::from) else { return };
    spawn_local(async move {
        // One byte over the limit is enough to refuse it.
        let bytes = read_as_bytes(&file.slice(0, limits::SCRIPT_BYTES as u64 + 1)).await;
        match bytes.map_err(|error| error.to_string()).and_then(|bytes| decode(&bytes)) {
            Ok((text, note)) => {
                dispatcher.dispatch(Action::Open(Opened::new(&file.name(), &text)));
                dispatcher.dispatch(Action::Notify(note.map(|note| note.text().into())));
            }
            Err(reason) => {
                dispatcher.dispatch(Action::Notify(Some(
                    format!("Cannot open {}. {reason}", file.name()).into(),
                )));
            }
        }
    });
}

#[hook]
pub fn use_dropped_files(store: &Store) {
    let dispatcher = store.dispatcher();
    use_effect_with((), move |()| {
        let listeners = ["dragover", "drop"].map(|kind| {
            let dispatcher = dispatcher.clone();
            // Captured, so that the editor does not paste the file as well.
            let options = EventListenerOptions {
                passive: false,
                ..EventListenerOptions::run_in_capture_phase()
            };
            EventListener::new_with_options(&document(), kind, options, move |event| {
                let transfer = event.unchecked_ref::<DragEvent>().data_transfer();
                if let Some(transfer) =
                    transfer.filter(|transfer| transfer.types().includes(&"Files".into(), 0))
                {
                    event.prevent_default();
                    event.stop_propagation();
                    open_file(transfer.files().filter(|_| kind == "drop"), dispatcher.clone());
                }
            })
        });
        move || drop(listeners)
    });
}

#[derive(Properties, PartialEq)]
pub struct OpenProps {
    pub close: Callback<()>,
}

#[component]
pub fn Open(OpenProps { close }: &OpenProps) -> Html {
    let (store, refresh) = (use_store(), use_force_update());
    let open = |opened: Opened| {
        let close = close.clone();
        on(&store, move |_| {
            close.emit(());
            Action::Open(opened.clone())
        })
    };
    let onchange = {
        let (dispatcher, close) = (store.dispatcher(), close.clone());
        move |event: Event| {
            open_file(
                event.target_unchecked_into::<HtmlInputElement>().files(),
                dispatcher.clone(),
            );
            close.emit(());
        }
    };
    let blank =
        Opened::new("New script", &format!("module {}\ninit\n", store.lcd().setup().module.name));
    let entry = |(key, saved): (String, storage::Saved)| {
        let time = String::from(
            Date::new(&saved.time.into()).to_locale_string("default", &JsValue::UNDEFINED),
        );
        let gist: String = saved
            .text
            .lines()
            .rfind(|line| line.contains('"'))
            .unwrap_or_default()
            .chars()
            .take(60)
            .collect();
        let (onclick, refresh) = (open(Opened::saved(&key, &saved)), refresh.clone());
        let forget = move |_| {
            if gloo::dialogs::confirm("Delete this script from this browser?") {
                storage::forget(&key);
                refresh.force_update();
            }
        };
        html! {
            <li>
                <button type="button" {onclick}><b>{ &saved.name }</b><code>{ gist }</code><small>{ time }</small></button>
                <IconButton icon={Icon::BIN} label={format!("Delete {}", saved.name)} onclick={forget} />
            </li>
        }
    };
    let entries: Vec<Html> =
        storage::scripts().into_iter().filter(|(_, saved)| saved.edited).map(entry).collect();
    html! {
        <>
            <div class="row">
                <label class="button primary">{ "Choose a file…" }<input class="unseen" type="file" {onchange} /></label>
                <button type="button" onclick={open(blank)}>{ "New script" }</button>
                <span class="hint">{ "Or drop a file anywhere on the page." }</span>
            </div>
            <h3>{ "Kept in this browser" }</h3>
            if entries.is_empty() {
                <p class="hint">{ "Every script that you edit is kept here." }</p>
            } else {
                <ul class="shelf">{ entries }</ul>
            }
        </>
    }
}
