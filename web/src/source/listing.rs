//! The script that the source makes, each line with the number of the source's.

use crate::state::{Action, Document, HoverTarget, OpenedScript, State, use_store};
use lcdlab_script::Language;
use yew::prelude::*;

const MAX_LINES: usize = 400;

fn as_script(state: &State) -> Action {
    let name = format!("From {}", state.name);
    Action::Open(OpenedScript::new(&name, &state.document.text))
}

/// Its statements, without the comment that quotes the source, which stands beside it here.
fn statements(Document { text, script, .. }: &Document, number: u32, line: &str) -> Html {
    let all = script.statements();
    let own = &all[all.partition_point(|it| it.span.line < number)
        ..all.partition_point(|it| it.span.line <= number)];
    html! {
        if own.is_empty() { <code>{ line }</code> } else { for it in own { <code>{ &text[it.span.range()] }</code> } }
    }
}

#[component]
pub fn Listing() -> Html {
    let (store, state) = use_store();
    let document = &state.document;
    let step = state.position.checked_sub(1).filter(|_| !state.at_end());
    let current = step.map(|step| document.run.steps()[step].line);
    let linked = state.hover.and_then(|target| target.line(&state.moment));
    let row = |(number, line): (u32, &str)| {
        let from = document.typed_line(number);
        let class = classes!(
            (current == Some(number)).then_some("line-current"),
            (linked == Some(number)).then_some("line-linked")
        );
        html! {
            <li {class} onmouseenter={store.on(move |_, _| Action::Hover(Some(HoverTarget::Line(number))))}>
                <span>{ from }</span><p>{ statements(document, number, line) }</p>
            </li>
        }
    };
    let more = document.text.lines().count().saturating_sub(MAX_LINES);
    html! {
        <div class="translation">
            <div class="title">
                <h2>{ "Script" }</h2>
                if document.source.as_ref().is_some_and(|it| it.dialect.language == Language::Python) {
                    <button type="button" title="Run it on MicroPython, driver and all" onclick={store.on(|_, _| Action::RunSource(true))}>{ "Run it" }</button>
                }
                <button type="button" disabled={document.text.is_empty()} onclick={store.on(|state, _| as_script(state))}>{ "Edit as a script" }</button>
            </div>
            <ol aria-label="The source as a script" tabindex="0" onmouseleave={store.on(|_, _| Action::Hover(None))}>
                { for (1..).zip(document.text.lines()).take(MAX_LINES).map(row) }
                if more > 0 { <li class="hint">{ format!("And {more} more lines.") }</li> }
            </ol>
        </div>
    }
}
