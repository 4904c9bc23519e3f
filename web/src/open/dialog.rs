//! Opening a work: from a file, from this browser's storage, or from this tab if it is unsaved.

use super::download_all::DownloadAll;
use super::summary::{date, summary, version_summary};
use crate::browser::{self, LocalFile, WebStorage};
use crate::state::storage::{self, Entry, Version};
use crate::state::{
    SaveRequest, SavingAction, Store, Work, WorkspaceAction, use_select, use_store,
};
use crate::widgets::{Icon, IconButton};
use yew::prelude::*;

const ACCEPTED: &str = "Scripts, source code, firmware (.hex, .elf or .py files), a ZIP from Download all, an image, \
    or a logic analyser's VCD, .sr or CSV. Dropping them on the page works too.";

fn earlier_versions(entry: &Entry, open: &Callback<WorkspaceAction>) -> Html {
    let versions = storage::versions(&WebStorage::Local, entry);
    let item = |Version { work, time }: &Version| {
        let copy = work.clone();
        html! {
            <li><button type="button" onclick={open.reform(move |_| WorkspaceAction::Open(copy.clone()))}>
                { version_summary(&work.content) }<small>{ date(*time) }</small>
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

fn stored_row(store: &Store, entry: &Entry, open: &Callback<WorkspaceAction>) -> Html {
    let work = entry.work.clone();
    let key = entry.key.clone();
    let delete = store.on(move |_, _| {
        let question = "Delete this script and its earlier versions from this browser?";
        gloo::dialogs::confirm(question).then(|| {
            storage::delete(&WebStorage::Local, &key);
            SavingAction::Ask(SaveRequest::Check)
        })
    });
    html! {
        <li key={entry.key.clone()}>
            <button type="button" onclick={open.reform(move |_| WorkspaceAction::Open(work.clone()))}>
                { summary(&entry.work) }<small>{ date(entry.time) }</small>
            </button>
            <IconButton icon={Icon::BIN} label={format!("Delete {}", entry.work.name)} onclick={delete} />
            { earlier_versions(entry, open) }
        </li>
    }
}

fn unsaved_row(store: &Store, index: usize, open: &Callback<WorkspaceAction>) -> Html {
    let workspace = store.state().workspace.clone();
    let work = &workspace.works()[index];
    let discard = store.on(move |_, _| {
        let question = "Discard this work? It is not saved anywhere.";
        gloo::dialogs::confirm(question).then_some(SavingAction::Ask(SaveRequest::Discard(index)))
    });
    html! {
        <li>
            <button type="button" onclick={open.reform(move |_| WorkspaceAction::Return(index))}>{ summary(work) }</button>
            if index != workspace.current() {
                <IconButton icon={Icon::BIN} label={format!("Discard {}", work.name)} onclick={discard} />
            }
        </li>
    }
}

#[derive(Properties, PartialEq)]
pub struct OpenProps {
    pub close: Callback<()>,
    pub onfiles: Callback<Vec<LocalFile>>,
}

#[component]
pub fn Open(OpenProps { close, onfiles }: &OpenProps) -> Html {
    let store = use_store();
    // Each request stands for a change in storage.
    let saving = use_select(|state| state.saving.clone());
    let open = {
        let close = close.clone();
        store.on(move |_, action: WorkspaceAction| {
            close.emit(());
            action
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
    let open_blank = open.reform({
        let store = store.clone();
        move |_| {
            let text = format!("module {}\ninit\n", store.state().lcd().setup().module.name);
            WorkspaceAction::Open(Work::borrowed_script("New script", &text))
        }
    });
    let entries = storage::all_entries(&WebStorage::Local);
    let unsaved = &saving.report.unsaved;
    html! {
        <>
            <div class="row">
                <label class="button primary">{ "Choose a file…" }<input class="unseen" type="file" multiple=true {onchange} /></label>
                <button type="button" onclick={open_blank}>{ "New script" }</button>
                <span class="hint">{ ACCEPTED }</span>
            </div>
            if !unsaved.is_empty() {
                <h3 class="fault">{ "Not saved: only this tab has these" }</h3>
                <ul class="stored-scripts unsaved">{ for unsaved.iter().map(|&index| unsaved_row(&store, index, &open)) }</ul>
            }
            <h3>{ "Kept in this browser" }</h3>
            if entries.is_empty() {
                <p class="hint">{ "Every script that you edit is kept here, with its earlier versions." }</p>
            } else {
                <ul class="stored-scripts">{ for entries.iter().map(|entry| stored_row(&store, entry, &open)) }</ul>
            }
            if !entries.is_empty() || !unsaved.is_empty() { <DownloadAll /> }
        </>
    }
}
