//! The script that the source makes, each line with the number of the source's.

use crate::state::{
    Action, Document, HoverTarget, Project, Usage, WorkspaceAction, use_document, use_select,
    use_store,
};
use yew::prelude::*;

const MAX_LINES: usize = 400;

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
    let store = use_store();
    let document = use_document();
    let document = &*document;
    let can_run = use_memo(document.revision, |_| {
        document.mode.project().is_some_and(Project::is_for_a_board)
    });
    let shown = use_select(|state| state.workspace.file());
    let current = use_select(|state| state.playback.current_line());
    let linked = use_select(|state| state.hover?.line(&state.playback.moment));
    let row = |(number, line): (u32, &str)| {
        // A line of another file is named in the tooltip, since its number alone would mislead.
        let (from, title) = match document.typed_line(number) {
            Some((file, line)) if file == shown => (Some(line), None),
            Some((file, line)) => {
                (None, document.file_name(file).map(|name| format!("{name}, line {line}")))
            }
            None => (None, None),
        };
        let class = classes!(
            (current == Some(number)).then_some("line-current"),
            (linked == Some(number)).then_some("line-linked")
        );
        html! {
            <li {class} {title} onmouseenter={store.on(move |_, _| Action::Hover(Some(HoverTarget::Line(number))))}>
                <span>{ from }</span><p>{ statements(document, number, line) }</p>
            </li>
        }
    };
    let more = document.text.lines().count().saturating_sub(MAX_LINES);
    html! {
        <div class="translation">
            <div class="title">
                <h2>{ "Script" }</h2>
                if *can_run {
                    <button type="button" title="Run it on MicroPython, driver and all"
                        onclick={store.on(|_, _| WorkspaceAction::SetUsage(Usage::Run))}>{ "Run it" }</button>
                }
                <button type="button" disabled={document.text.is_empty()}
                    onclick={store.on(|state, _| state.convert_to_script())}>{ "Edit as a script" }</button>
            </div>
            <ol aria-label="The source as a script" tabindex="0" onmouseleave={store.on(|_, _| Action::Hover(None))}>
                { for (1..).zip(document.text.lines()).take(MAX_LINES).map(row) }
                if more > 0 { <li class="hint">{ format!("And {more} more lines.") }</li> }
            </ol>
        </div>
    }
}
