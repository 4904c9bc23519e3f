//! The list of diagnostics. Each leads to its line and its moment, and may offer a fix.

use super::run_progress::RunProgress;
use crate::browser::{ScriptEditor, utf16_offsets};
use crate::state::{Action, OpenedScript, use_store};
use crate::widgets::prose;
use lcdlab_diagnosis::explain;
use lcdlab_script::{Diagnostic, Language, Span};
use yew::prelude::*;

fn reveal(text: &str, span: Span) {
    if let Some(editor) = ScriptEditor::find() {
        let mut offset = utf16_offsets(text);
        editor.reveal(offset(span.start), offset(span.end));
    }
}

#[derive(Properties, PartialEq)]
pub struct ProblemsProps {
    /// Stands beside a verdict on a run that has ended.
    pub children: Html,
}

#[component]
pub fn Problems(ProblemsProps { children }: &ProblemsProps) -> Html {
    let (store, state) = use_store();
    // A diagnostic's places are those of one text, and mean nothing in the next.
    let revision = state.document.revision;
    let problem = |found: &Diagnostic| {
        let fix = found.fix.clone().map(|fix| {
            let title = prose(&fix.title);
            let onclick = store.rewrite(move |state, _| {
                (state.document.revision == revision).then(|| fix.apply(&state.document.text))
            });
            html! { <button type="button" class="fix" {onclick}>{ title }</button> }
        });
        let span = found.span;
        let step = found.step.unwrap_or(usize::MAX);
        let go_there = store.on(move |state, _| {
            (state.document.revision == revision).then(|| {
                span.into_iter()
                    .filter(|_| !state.document.awaits_translation())
                    .for_each(|span| reveal(state.document.typed(), span));
                Action::Seek(step)
            })
        });
        let place = found.line().map_or_else(
            || {
                if found.step.is_some() || found.time > 0 {
                    explain::duration(found.time)
                } else {
                    "File".into()
                }
            },
            |line| format!("Line {line}"),
        );
        html! {
            <li class={found.severity().name()}>
                <button type="button" class="place" title="Go to where it happened" onclick={go_there}>{ place }</button>
                <p>
                    <span class="unseen">{ found.severity().name() }{ ": " }</span>
                    { prose(&found.headline()) }{ " " }<span class="hint">{ prose(&found.help) }</span>{ " " }{ fix }
                </p>
            </li>
        }
    };
    let found = state.document.diagnostics();
    // Its counts would be read out without end.
    let is_running = state.document.firmware.as_ref().is_some_and(|it| it.is_running());
    let language = use_memo(revision, |_| {
        state.document.is_broken().then(|| Language::of_text(&state.document.text))?
    });
    let read_as = |language| {
        let onclick = store.on(move |state, _| {
            Action::Open(OpenedScript::source(&state.name, &state.document.text, language))
        });
        html! { <p>{ "This looks like source code. " }<button type="button" class="fix" {onclick}>{ format!("Read it as {}", language.name()) }</button></p> }
    };
    html! {
        <div class="problems">
            <div role="region" aria-label="Problems" aria-live={if is_running { "off" } else { "polite" }}>
                if !state.document.finished {
                    <RunProgress />
                } else if state.document.firmware.as_ref().is_some_and(|it| it.diagnostics.is_none()) {
                    <p class="hint">{ "Watching the program…" }</p>
                } else if state.document.awaits_translation() && state.document.translation.is_none() {
                    <p class="hint">{ "Reading the source…" }</p>
                } else if found.is_empty() && state.step_count() == 0 {
                    <p class="hint">{ "Nothing has been sent: this is the module at power-on." }</p>
                } else if found.is_empty() {
                    <p class="fine">{ "No problems found." }</p>
                } else {
                    { language.map(read_as) }
                    <ul>{ for found.iter().take(30).map(problem) }</ul>
                    if found.len() > 30 { <p class="hint">{ format!("And {} more.", found.len() - 30) }</p> }
                }
            </div>
            if state.step_count() > 0 && !state.document.is_broken() { { children.clone() } }
        </div>
    }
}
