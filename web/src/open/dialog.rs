//! Opening a script: from a file, or from this browser's storage.

use crate::browser;
use crate::state::{Action, OpenedScript, storage, use_store};
use crate::widgets::{Icon, IconButton};
use gloo::file::File;
use js_sys::Date;
use wasm_bindgen::JsValue;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct OpenProps {
    pub close: Callback<()>,
    pub onfile: Callback<File>,
}

#[component]
pub fn Open(OpenProps { close, onfile }: &OpenProps) -> Html {
    let ((store, _), refresh) = (use_store(), use_force_update());
    let open = {
        let close = close.clone();
        store.on(move |_, opened| {
            close.emit(());
            Action::Open(opened)
        })
    };
    let onchange = {
        let (onfile, close) = (onfile.clone(), close.clone());
        move |event: Event| {
            browser::chosen_file(&event).into_iter().for_each(|file| onfile.emit(file));
            close.emit(());
        }
    };
    let open_blank = open.reform(move |_| {
        let module = store.state().lcd().setup().module;
        OpenedScript::new("New script", &format!("module {}\ninit\n", module.name))
    });
    let entry = |(key, saved): (String, storage::SavedScript)| {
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
        let module = saved.text.lines().find(|line| line.starts_with("module "));
        let module = module.and_then(|line| line.split([' ', ';']).nth(1)).unwrap_or("16x2");
        let opened = saved.open(&key);
        let (onclick, refresh) = (open.reform(move |_| opened.clone()), refresh.clone());
        let forget = move |_| {
            if gloo::dialogs::confirm("Delete this script from this browser?") {
                storage::forget(&key);
                refresh.force_update();
            }
        };
        html! {
            <li>
                <button type="button" {onclick}><b>{ &saved.name }</b><span class="hint">{ module }</span><code>{ gist }</code><small>{ time }</small></button>
                <IconButton icon={Icon::BIN} label={format!("Delete {}", saved.name)} onclick={forget} />
            </li>
        }
    };
    let entries: Vec<Html> = storage::scripts().into_iter().map(entry).collect();
    html! {
        <>
            <div class="row">
                <label class="button primary">{ "Choose a file…" }<input class="unseen" type="file" {onchange} /></label>
                <button type="button" onclick={open_blank}>{ "New script" }</button>
                <span class="hint">{ "A script, an image, or a logic analyser's VCD, .sr or CSV. Dropping it on the page works too." }</span>
            </div>
            <h3>{ "Kept in this browser" }</h3>
            if entries.is_empty() {
                <p class="hint">{ "Every script that you edit is kept here." }</p>
            } else {
                <ul class="stored-scripts">{ entries }</ul>
            }
        </>
    }
}
