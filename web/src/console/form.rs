//! One line at a time: it is explained while it is typed, and Enter adds it to the script.

use crate::browser;
use crate::state::{Action, State, use_store};
use crate::widgets::{BitFields, Segments, prose};
use lcdlab_editing::Preview;
use yew::prelude::*;

/// The lines sent, and how far back among them the arrow keys have gone.
#[derive(Default)]
struct Recall {
    lines: Vec<(String, bool)>,
    back: usize,
}

fn preview_of(state: &State, typed: &str, as_text: bool) -> Option<Preview> {
    let blank = if as_text { typed.is_empty() } else { typed.trim().is_empty() };
    (!blank).then(|| Preview::new(&state.document.text, typed, as_text, &browser::time_slice()))
}

fn explanation(preview: &Preview) -> Html {
    let step = |step: &lcdlab_script::Explained| html! { <p><code>{ &step.statement }</code>{ " " }{ &step.meaning }</p> };
    html! {
        <>
            if let [only] = &preview.steps[..] {
                if let Some(row) = only.row { <BitFields {row} byte={only.byte} /> }
            }
            <div>
                { for preview.steps.iter().map(step) }
                if preview.more > 0 { <p class="hint">{ format!("and {} more steps", preview.more) }</p> }
                if let Some(problem) = &preview.problem { <p class="fault">{ prose(problem) }</p> }
            </div>
        </>
    }
}

#[component]
pub fn Console() -> Html {
    let (store, state) = use_store();
    let (typed, text_mode) = (use_state(String::new), use_state(|| false));
    let (recall, field) = (use_mut_ref(Recall::default), use_node_ref());
    let preview = use_memo((state.document.revision, typed.to_string(), *text_mode), |_| {
        preview_of(&state, &typed, *text_mode)
    });
    let fill = {
        let (typed, field) = (typed.setter(), field.clone());
        Callback::from(move |line: String| {
            browser::set_input_value(&field, &line);
            typed.set(line);
        })
    };
    let onsubmit = {
        let (typed, text_mode) = (typed.clone(), text_mode.clone());
        let (recall, fill) = (recall.clone(), fill.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let Some(line) =
                preview_of(&store.state(), &typed, *text_mode).and_then(|preview| preview.line)
            else {
                return;
            };
            store.dispatch(Action::Append(line));
            let mut recall = recall.borrow_mut();
            recall.lines.push((typed.to_string(), *text_mode));
            recall.back = 0;
            fill.emit(String::new());
        }
    };
    let onkeydown = {
        let text_mode = text_mode.setter();
        move |event: KeyboardEvent| {
            let Some((0, down)) = browser::arrow(&event.key()) else { return };
            event.prevent_default();
            let mut recall = recall.borrow_mut();
            recall.back = recall.back.saturating_add_signed(-down as isize).min(recall.lines.len());
            let line = recall.lines.get(recall.lines.len() - recall.back);
            fill.emit(line.map(|(line, _)| line.clone()).unwrap_or_default());
            line.into_iter().for_each(|&(_, mode)| text_mode.set(mode));
        }
    };
    let (example, hint) = if *text_mode {
        ("Hello", "Text is printed at the cursor, through the ROM.")
    } else {
        ("0E", "Type instruction bytes in hex, or any statement. ↑ recalls the last.")
    };
    html! {
        <form class="console" {onsubmit}>
            <div class="row">
                <Segments label="Input mode" options={vec!["Bytes".into(), "Text".into()]} chosen={usize::from(*text_mode)}
                    onchoose={let text_mode = text_mode.setter(); move |index| text_mode.set(index == 1)} />
                <input ref={field} aria-label="Console" aria-describedby="explanation" placeholder={example} value={typed.to_string()}
                    autocomplete="off" autocapitalize="off" spellcheck="false" {onkeydown}
                    oninput={let typed = typed.setter(); move |event: InputEvent| typed.set(browser::input_value(&event))} />
                <button>{ "Send" }</button>
            </div>
            <div id="explanation" class="explanation" aria-live="polite">
                { preview.as_ref().as_ref().map_or_else(|| html! { <p class="hint">{ hint }</p> }, explanation) }
            </div>
        </form>
    }
}
