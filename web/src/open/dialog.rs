//! Opening a script: from a file, or from this browser's storage.

use super::download_all::DownloadAll;
use crate::browser;
use crate::state::{Action, OpenedScript, storage, use_store};
use crate::widgets::{Icon, IconButton, memo, thumbnail};
use gloo::file::File;
use js_sys::Date;
use lcdlab_script::{Runner, Script};
use std::cell::Cell;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// In bytes.
const LONGEST_PICTURED: usize = 20_000;

#[derive(Properties, PartialEq)]
pub struct OpenProps {
    pub close: Callback<()>,
    pub onfiles: Callback<Vec<File>>,
}

fn date(time: f64) -> String {
    Date::new(&time.into()).to_locale_string("default", &JsValue::UNDEFINED).into()
}

/// The line that is likeliest to tell it from others.
fn gist(text: &str) -> String {
    text.lines()
        .rfind(|line| line.contains('"'))
        .unwrap_or_default()
        .trim()
        .chars()
        .take(60)
        .collect()
}

/// The glass that a script ends on, unless it is too long to run at a glance.
fn picture(script: &OpenedScript) -> Html {
    memo(script.dialect.is_none().then(|| script.text.clone()), |text| {
        let Some(text) = text.as_ref().filter(|text| text.len() < LONGEST_PICTURED) else {
            return Html::default();
        };
        let script = Script::parse(text);
        let looks = Cell::new(0);
        let mut runner = Runner::new(&script);
        let has_ended = runner.advance(&|| looks.replace(looks.get() + 1) < 20);
        html! { if has_ended { { thumbnail(runner.stop().end().lcd()) } } }
    })
}

/// Each opens as a copy, so that nothing is replaced.
fn earlier_versions(key: &str, script: &OpenedScript, open: &Callback<OpenedScript>) -> Html {
    let mut versions = storage::versions(key);
    versions.retain(|version| *version.text != *script.text);
    let item = |storage::Version { text, time }: &storage::Version| {
        let copy = OpenedScript {
            dialect: script.dialect.clone(),
            ..OpenedScript::new(&format!("{} (earlier)", script.name), text)
        };
        let length = match text.lines().count() {
            1 => "1 line".into(),
            count => format!("{count} lines"),
        };
        html! {
            <li><button type="button" onclick={open.reform(move |_| copy.clone())}>
                <span>{ length }</span><code>{ gist(text) }</code><small>{ date(*time) }</small>
            </button></li>
        }
    };
    html! {
        if !versions.is_empty() {
            <details>
                <summary>{ format!("Earlier versions ({})", versions.len()) }</summary>
                <ul>{ for versions.iter().map(item) }</ul>
            </details>
        }
    }
}

#[component]
pub fn Open(OpenProps { close, onfiles }: &OpenProps) -> Html {
    let (store, _) = use_store();
    let refresh = use_force_update();
    let open = {
        let close = close.clone();
        store.on(move |_, opened| {
            close.emit(());
            Action::Open(opened)
        })
    };
    let onchange = {
        let onfiles = onfiles.clone();
        let close = close.clone();
        move |event: Event| {
            onfiles.emit(browser::chosen_files(&event));
            close.emit(());
        }
    };
    let open_blank = open.reform(move |_| {
        let module = store.state().lcd().setup().module;
        OpenedScript::new("New script", &format!("module {}\ninit\n", module.name))
    });
    let entry = |(key, saved): (String, storage::SavedScript)| {
        let opened = saved.open(&key);
        let module = saved
            .text
            .lines()
            .find_map(|line| line.strip_prefix("module ")?.split([' ', ';']).next());
        let kind =
            opened.dialect.as_ref().map_or(module.unwrap_or("16x2"), |it| it.language.name());
        let picture = picture(&opened);
        let earlier = earlier_versions(&key, &opened, &open);
        let onclick = open.reform(move |_| opened.clone());
        let refresh = refresh.clone();
        let forget = move |_| {
            if gloo::dialogs::confirm(
                "Delete this script and its earlier versions from this browser?",
            ) {
                storage::forget(&key);
                refresh.force_update();
            }
        };
        html! {
            <li>
                <button type="button" {onclick}>{ picture }<b>{ &saved.name }</b><span class="hint">{ kind }</span><code>{ gist(&saved.text) }</code><small>{ date(saved.time) }</small></button>
                <IconButton icon={Icon::BIN} label={format!("Delete {}", saved.name)} onclick={forget} />
                { earlier }
            </li>
        }
    };
    let entries: Vec<Html> = storage::scripts().into_iter().map(entry).collect();
    html! {
        <>
            <div class="row">
                <label class="button primary">{ "Choose a file…" }<input class="unseen" type="file" multiple=true {onchange} /></label>
                <button type="button" onclick={open_blank}>{ "New script" }</button>
                <span class="hint">{ "A script, source code, firmware (.hex, .elf or .py files), an image, or a logic analyser's VCD, .sr or CSV. Dropping it on the page works too." }</span>
            </div>
            <h3>{ "Kept in this browser" }</h3>
            if entries.is_empty() {
                <p class="hint">{ "Every script that you edit is kept here, with its earlier versions." }</p>
            } else {
                <ul class="stored-scripts">{ entries }</ul>
                <DownloadAll />
            }
        </>
    }
}
