//! Opening a script: from a file, or from this browser's storage.

use super::{Icon, IconButton};
use crate::import::open_file;
use crate::state::{Action, on, use_store};
use crate::storage::{self, Opened};
use js_sys::Date;
use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;
use yew::prelude::*;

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
                false,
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
        let module = saved.text.lines().find(|line| line.starts_with("module "));
        let module = module.and_then(|line| line.split([' ', ';']).nth(1)).unwrap_or("16x2");
        let (onclick, refresh) = (open(Opened::saved(&key, &saved)), refresh.clone());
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
                <button type="button" onclick={open(blank)}>{ "New script" }</button>
                <span class="hint">{ "A script, an image, or a logic analyser's VCD, .sr or CSV. Dropping it on the page works too." }</span>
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
