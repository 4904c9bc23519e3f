//! A thumbnail for each glass that a program showed. A click goes to the moment when it appeared.

use crate::state::{Document, Mode, PlaybackAction, Progress, use_document, use_select, use_store};
use crate::widgets::{seconds, thumbnail};
use lcdlab_script::Shown;
use std::rc::Rc;
use yew::prelude::*;

/// Only a live run knows what it showed. Playing a longer one again would stall the page.
const MAX_REPLAYED_STEPS: usize = 200_000;

fn shown_by(document: &Document) -> Vec<Shown> {
    let is_known = match document.mode {
        // It has its screens.
        Mode::Script => false,
        Mode::Python { .. } | Mode::Binary { .. } => true,
        Mode::Source { .. } | Mode::Capture { .. } => {
            document.progress != Progress::Unfinished
                && document.run.step_count() <= MAX_REPLAYED_STEPS
        }
    };
    if is_known { document.run.shown() } else { Vec::new() }
}

#[derive(Properties, PartialEq)]
struct GlassProps {
    shown: Shown,
    is_current: bool,
    /// A long run keeps the picture, but not its steps.
    is_forgotten: bool,
}

#[component]
fn Glass(GlassProps { shown, is_current, is_forgotten }: &GlassProps) -> Html {
    let time = shown.time;
    let onclick =
        use_store().on(move |state, _| PlaybackAction::Seek(state.document.run.steps_by(time)));
    let when = seconds(time);
    let rows: Vec<String> = shown.lcd.rows().map(Iterator::collect).collect();
    let text: Vec<&str> = rows.iter().map(|row| row.trim()).filter(|row| !row.is_empty()).collect();
    html! {
        <button type="button" aria-label={format!("{when} {}", text.join(" / "))}
            aria-pressed={is_current.to_string()} disabled={*is_forgotten} {onclick}>
            { thumbnail(&shown.lcd) }<small>{ when }</small>
        </button>
    }
}

#[component]
pub fn ShownStrip() -> Html {
    let document = use_document();
    let now = use_select(|state| state.playback.run.time_after(state.playback.position));
    let version = (document.revision, document.progress, Rc::as_ptr(&document.run));
    let all = use_memo(version, |_| shown_by(&document));
    if all.len() < 2 {
        return Html::default();
    }
    let current = all.iter().rposition(|shown| shown.time <= now);
    let kept_from = document.run.time_after(0);
    let glass = |(index, shown): (usize, &Shown)| {
        html! {
            <Glass shown={shown.clone()} is_current={current == Some(index)} is_forgotten={shown.time < kept_from} />
        }
    };
    html! {
        <div class="screens" role="group" aria-label="What was shown">
            <div class="strip">{ for all.iter().enumerate().map(glass) }</div>
        </div>
    }
}
