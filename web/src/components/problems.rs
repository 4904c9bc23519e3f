//! The list of diagnostics. Each leads to its line and its moment, and may offer a fix.

use super::editor;
use super::finishing::Finishing;
use crate::state::{Action, on, rewrite, use_store};
use lcdlab_script::{Diagnostic, explain};
use yew::prelude::*;

/// A message, with what stands between backticks set as code.
pub fn prose(text: &str) -> Html {
    let part = |(index, part): (usize, &str)| {
        if index % 2 == 1 {
            html! { <code>{ part }</code> }
        } else {
            part.into()
        }
    };
    text.split('`').enumerate().map(part).collect()
}

#[component]
pub fn Problems() -> Html {
    let store = use_store();
    let problem = |found: &Diagnostic| {
        let (text, span, step) =
            (store.document.text.clone(), found.span, found.step.unwrap_or(usize::MAX));
        let fix = found.fix.clone().map(|fix| {
            let (revision, title) = (store.document.revision, prose(&fix.title));
            let onclick = rewrite(&store, move |document, _| {
                (document.revision == revision).then(|| fix.apply(&document.text))
            });
            html! { <button type="button" class="fix" {onclick}>{ title }</button> }
        });
        let reveal = on(&store, move |_| {
            span.into_iter().for_each(|span| editor::reveal(&text, span));
            Action::Seek(step)
        });
        let place = found.line().map_or_else(
            || found.step.map_or("File".into(), |_| explain::duration(found.time)),
            |line| format!("Line {line}"),
        );
        html! {
            <li class={found.severity().name()}>
                <button type="button" class="place" title="Go to where it happened" onclick={reveal}>{ place }</button>
                <p>
                    <span class="unseen">{ found.severity().name() }{ ": " }</span>
                    { prose(&found.headline()) }{ " " }<span class="hint">{ prose(&found.help) }</span>{ " " }{ fix }
                </p>
            </li>
        }
    };
    let found = store.document.diagnostics();
    html! {
        <div class="problems" role="region" aria-label="Problems" aria-live="polite">
            if !store.document.finished {
                <Finishing />
            } else if found.is_empty() && store.step_count() == 0 {
                <p class="hint">{ prose("Nothing has been sent: this is the module at power-on. Start with `init`.") }</p>
            } else if found.is_empty() {
                <p class="fine">{ "No problems found." }</p>
            } else {
                <ul>{ for found.iter().take(30).map(problem) }</ul>
                if found.len() > 30 { <p class="hint">{ format!("And {} more.", found.len() - 30) }</p> }
            }
        </div>
    }
}
