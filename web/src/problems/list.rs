//! The list of diagnostics. Each leads to its line and its moment, and may offer a fix.

use super::run_progress::RunProgress;
use crate::browser::{ScriptEditor, utf16_offsets};
use crate::state::{
    Document, Mode, PlaybackAction, Progress, Store, Work, WorkspaceAction, use_document, use_store,
};
use crate::widgets::prose;
use lcdlab_diagnosis::explain;
use lcdlab_script::{Diagnostic, Language};
use lcdlab_source::project::Place;
use yew::prelude::*;

const MAX_SHOWN: usize = 30;

fn reveal(store: &Store, Place { file, span, .. }: Place) {
    store.dispatch(WorkspaceAction::ShowFile(file));
    if let Some(editor) = ScriptEditor::find() {
        let state = store.state();
        let mut offset = utf16_offsets(state.workspace.text());
        editor.reveal(offset(span.start), offset(span.end));
    }
}

fn place_name(document: &Document, found: &Diagnostic, place: Option<Place>) -> String {
    match place {
        Some(Place { file, span, .. }) => match document.file_name(file) {
            Some(name) => format!("{name}:{}", span.line),
            None => format!("Line {}", span.line),
        },
        None if found.step.is_some() || found.time > 0 => explain::duration(found.time),
        None => "File".into(),
    }
}

fn problem(store: &Store, document: &Document, found: &Diagnostic, place: Option<Place>) -> Html {
    // A diagnostic's places are those of one text, and mean nothing in the next.
    let revision = document.revision;
    let fix = found.fix.clone().map(|fix| {
        let title = prose(&fix.title);
        let onclick = store.rewrite(move |state, _| {
            (state.document.revision == revision).then(|| fix.apply(&state.document.text))
        });
        html! { <button type="button" class="fix" {onclick}>{ title }</button> }
    });
    let step = found.step.unwrap_or(usize::MAX);
    let store = store.clone();
    let go_there = move |_| {
        let document = store.state().document.clone();
        if document.revision != revision {
            return;
        }
        if let Some(place) = place.filter(|_| document.mode.untranslated().is_none()) {
            reveal(&store, place);
        }
        store.dispatch(PlaybackAction::Seek(step));
    };
    html! {
        <li class={found.severity().name()}>
            <button type="button" class="place" title="Go to where it happened" onclick={go_there}>
                { place_name(document, found, place) }
            </button>
            <p>
                <span class="unseen">{ found.severity().name() }{ ": " }</span>
                { prose(&found.headline()) }{ " " }<span class="hint">{ prose(&found.help) }</span>{ " " }{ fix }
            </p>
        </li>
    }
}

fn offer_to_read(store: &Store, language: Language) -> Html {
    let onclick = store.on(move |state, _| {
        WorkspaceAction::Open(Work::source(state.title(), &state.document.text, language))
    });
    html! {
        <p>
            { "This looks like source code. " }
            <button type="button" class="fix" {onclick}>{ format!("Read it as {}", language.name()) }</button>
        </p>
    }
}

/// What is said while there is no verdict yet.
fn waiting_for(mode: &Mode) -> Option<&'static str> {
    match mode {
        Mode::Source { translation: None, .. } => Some("Reading the source…"),
        _ => mode.firmware()?.diagnostics.is_none().then_some("Watching the program…"),
    }
}

#[derive(Properties, PartialEq)]
pub struct ProblemsProps {
    /// Stands beside a verdict on a run that has ended.
    pub children: Html,
}

#[component]
pub fn Problems(ProblemsProps { children }: &ProblemsProps) -> Html {
    let store = use_store();
    let document = use_document();
    let found = document.diagnostics();
    let has_steps = document.run.step_count() > 0;
    // Its counts would be read out without end.
    let is_running = document.mode.firmware().is_some_and(|firmware| firmware.is_running());
    let language = use_memo(document.revision, |_| {
        document.is_broken().then(|| Language::of_text(&document.text))?
    });
    let layout = document.layout();
    let item = |found: &Diagnostic| {
        problem(&store, &document, found, found.span.map(|span| layout.locate(span)))
    };
    html! {
        <div class="problems">
            <div role="region" aria-label="Problems" aria-live={if is_running { "off" } else { "polite" }}>
                if document.progress == Progress::Unfinished {
                    <RunProgress />
                } else if let Some(text) = waiting_for(&document.mode) {
                    <p class="hint">{ text }</p>
                } else if found.is_empty() && !has_steps {
                    <p class="hint">{ "Nothing has been sent: this is the module at power-on." }</p>
                } else if found.is_empty() {
                    <p class="fine">{ "No problems found." }</p>
                } else {
                    { language.map(|language| offer_to_read(&store, language)) }
                    <ul>{ for found.iter().take(MAX_SHOWN).map(item) }</ul>
                    if found.len() > MAX_SHOWN { <p class="hint">{ format!("And {} more.", found.len() - MAX_SHOWN) }</p> }
                }
            </div>
            if has_steps && !document.is_broken() { { children.clone() } }
        </div>
    }
}
