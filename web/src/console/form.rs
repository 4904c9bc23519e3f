//! One line at a time: it is explained while it is typed, and Enter adds it to the script.

use super::caption::caption;
use super::lesson::Lesson;
use super::switches::{Line, Switches};
use crate::browser;
use crate::state::{Action, Document, use_document, use_playback, use_store};
use crate::widgets::{Segments, update};
use lcdlab_core::Op;
use lcdlab_diagnosis::explain;
use lcdlab_editing::{Mode, Preview};
use web_sys::HtmlElement;
use yew::prelude::*;

/// Each with its name, an example and a hint.
const MODES: [(Mode, &str, &str, &str); 3] = [
    (
        Mode::Instruction,
        "Instruction",
        "38 0C 01",
        "Type bytes, or any statement. ↑ recalls the last.",
    ),
    (Mode::Data, "Data", "48 69", "Bytes go to RAM at the cursor, with RS high."),
    (Mode::Text, "Text", "Hello", "Text is printed at the cursor, through the ROM."),
];

#[derive(Clone, Default, PartialEq)]
struct Entry {
    mode: Mode,
    typed: String,
}

impl Entry {
    fn preview(&self, document: &Document) -> Option<Preview> {
        let typed = if self.mode == Mode::Text { &self.typed } else { self.typed.trim() };
        (!typed.is_empty())
            .then(|| Preview::new(&document.text, typed, self.mode, &browser::time_slice()))
    }

    /// RS and the byte, as the switches show them.
    fn levels(&self) -> (bool, u8) {
        self.mode.byte(&self.typed).unwrap_or((self.mode != Mode::Instruction, 0))
    }

    fn toggled(&self, line: Line) -> Self {
        let (rs, byte) = self.levels();
        let mode = |rs| if rs { Mode::Data } else { Mode::Instruction };
        match line {
            Line::Db(bit) => Self { mode: mode(rs), typed: format!("{:02X}", byte ^ 1 << bit) },
            Line::Rs if self.mode.byte(&self.typed).is_some() => {
                Self { mode: mode(!rs), typed: format!("{byte:02X}") }
            }
            Line::Rs => Self { mode: mode(!rs), ..self.clone() },
        }
    }
}

/// The lines sent, and how far back among them the arrow keys have gone.
#[derive(Default)]
struct Recall {
    entries: Vec<Entry>,
    back: usize,
}

#[component]
pub fn Console() -> Html {
    let store = use_store();
    let document = use_document();
    let playback = use_playback();
    let entry = use_state(Entry::default);
    // What the chip did with the last line, and the revision that that made.
    let sent = use_state(|| None::<(u32, Preview)>);
    let recall = use_mut_ref(Recall::default);
    let field = use_node_ref();
    let preview = use_memo((document.revision, (*entry).clone()), |_| entry.preview(&document));
    let fill = {
        let entry = entry.setter();
        let field = field.clone();
        Callback::from(move |new: Entry| {
            browser::set_input_value(&field, &new.typed);
            entry.set(new);
        })
    };
    let onsubmit = {
        let entry = entry.clone();
        let sent = sent.setter();
        let recall = recall.clone();
        let fill = fill.clone();
        move |event: SubmitEvent| {
            event.prevent_default();
            let Some(preview) = entry.preview(&store.state().document) else { return };
            let Some(line) = preview.line.clone() else { return };
            store.dispatch(Action::Append(line));
            sent.set(Some((store.state().document.revision, preview)));
            let mut recall = recall.borrow_mut();
            recall.entries.push((*entry).clone());
            recall.back = 0;
            fill.emit(Entry { mode: entry.mode, typed: String::new() });
        }
    };
    let onkeydown = {
        let entry = entry.clone();
        let fill = fill.clone();
        move |event: KeyboardEvent| {
            let Some((0, down)) = browser::arrow(&event.key()) else { return };
            event.prevent_default();
            let mut recall = recall.borrow_mut();
            recall.back =
                recall.back.saturating_add_signed(-down as isize).min(recall.entries.len());
            let earlier = recall.entries.get(recall.entries.len() - recall.back).cloned();
            fill.emit(earlier.unwrap_or(Entry { mode: entry.mode, typed: String::new() }));
        }
    };
    let onfill = fill.reform({
        let field = field.clone();
        move |(mode, typed)| {
            field.cast::<HtmlElement>().and_then(|field| field.focus().ok());
            Entry { mode, typed }
        }
    });
    let ontoggle = fill.reform({
        let entry = entry.clone();
        move |line| entry.toggled(line)
    });
    let chosen = entry.mode as usize;
    let (rs, byte) = entry.levels();
    let (_, _, example, hint) = MODES[chosen];
    let row = explain::row_of(if rs { Op::Data(byte) } else { Op::Command(byte) }, playback.lcd())
        .filter(|_| !rs);
    let last = sent.as_ref().filter(|(revision, _)| *revision == document.revision);
    html! {
        <form class={classes!("console", (entry.mode == Mode::Text).then_some("text"))} {onsubmit}>
            <Lesson {onfill} />
            <div class="row">
                <input ref={field} aria-label="Console" aria-describedby="explanation" placeholder={example} value={entry.typed.clone()}
                    autocomplete="off" autocapitalize="off" spellcheck="false" {onkeydown}
                    oninput={update(&entry, |entry: &mut Entry, event: InputEvent| entry.typed = browser::input_value(&event))} />
                <button>{ "Send" }</button>
            </div>
            <div class="row choices">
                <Segments label="Input mode" options={MODES.map(|(_, name, ..)| name.into()).to_vec()} {chosen}
                    onchoose={update(&entry, |entry: &mut Entry, index: usize| entry.mode = MODES[index].0)} />
                <Switches {rs} {byte} {row} {ontoggle} />
            </div>
            <div id="explanation" class="explanation" aria-live="polite">
                if let Some(preview) = &*preview { { caption(preview, false) } }
                else if let Some((_, preview)) = last { { caption(preview, true) } }
                else { <p class="hint">{ hint }</p> }
            </div>
        </form>
    }
}
