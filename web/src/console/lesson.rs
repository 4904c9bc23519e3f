//! The lesson's card, and the offer of it. How far it has come follows from the script.

use super::lesson_steps::{PARTS, TASKS, Task, tasks_done};
use crate::state::{
    LESSON_MARK, Origin, Work, WorkspaceAction, examples, use_document, use_select, use_store,
};
use crate::widgets::{Icon, IconButton, prose};
use lcdlab_editing::Mode;
use yew::prelude::*;

const THE_END: &str = "That is all that any library does. In a script, `init`, `print`, `goto` and `glyph` send such bytes for you. \
    To see what your own code sends, paste it here.";

#[derive(Properties, PartialEq)]
pub struct LessonProps {
    /// Puts bytes in the console, for the user to send.
    pub onfill: Callback<(Mode, String)>,
}

fn request(&Task { mode, bytes, .. }: &Task, onfill: &Callback<(Mode, String)>) -> Html {
    html! {
        <p class="row">
            <span>{ "Send " }<code>{ bytes }</code>{ if mode == Mode::Data { " as data." } else { " as an instruction." } }</span>
            <button type="button" class="fix" onclick={onfill.reform(move |_| (mode, bytes.into()))}>{ "Fill it in" }</button>
        </p>
    }
}

#[component]
pub fn Lesson(LessonProps { onfill }: &LessonProps) -> Html {
    let store = use_store();
    let document = use_document();
    let is_borrowed = use_select(|state| state.workspace.work().origin == Origin::Borrowed);
    let is_on = document.text.starts_with(LESSON_MARK);
    let done = use_memo(document.revision, |_| is_on.then(|| tasks_done(&document.run)));
    let Some(task) = done.map(|done| TASKS.get(done)) else {
        let is_landing = is_borrowed && *document.text == *examples::WORKING[0].text;
        let take_lesson = store.on(|_, _| WorkspaceAction::Open(Work::lesson()));
        let start_empty =
            store.on(|state, _| WorkspaceAction::Open(Work::power_on(state.lcd().setup().module)));
        return html! {
            if is_landing {
                <div class="lesson offer">
                    <button type="button" class="fix" onclick={take_lesson}>{ "Take the lesson" }</button>
                    <button type="button" onclick={start_empty}>{ "Start from power-on" }</button>
                    <span class="hint">
                        { "Or bring your own: paste C, Arduino, Python or assembly, or drop a .hex, .elf, .py or capture." }
                    </span>
                </div>
            }
        };
    };
    let leave =
        store.rewrite(|state, _| state.document.text.strip_prefix(LESSON_MARK).map(Into::into));
    let title = task.map_or("Done".into(), |task| {
        format!("{} of {}: {}", task.part + 1, PARTS.len(), PARTS[task.part])
    });
    html! {
        <section class="lesson" aria-label="Lesson">
            <IconButton icon={Icon::CLOSE} label="Leave the lesson" onclick={leave} />
            <div aria-live="polite">
                <h2>{ title }</h2>
                <p>{ prose(task.map_or(THE_END, |task| task.why)) }</p>
                { task.map(|task| request(task, onfill)) }
            </div>
        </section>
    }
}
