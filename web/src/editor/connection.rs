//! Keeps `<script-editor>` and the state in step. The state holds the text; the editor, its history.

use crate::browser::{ScriptEditor, utf16_offsets};
use crate::state::{Action, Author, Document, HoverTarget, State, Store};
use lcdlab_editing::{Completion, complete};
use lcdlab_script::syntax::Token;
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use std::cell::Cell;
use wasm_bindgen::prelude::*;

/// Each is styled by the class `token-NAME`. The editor is given a kind as its index here.
const TOKEN_KINDS: [(Token, &str); 6] = [
    (Token::Keyword, "keyword"),
    (Token::Name, "name"),
    (Token::Number, "number"),
    (Token::Text, "text"),
    (Token::Art, "art"),
    (Token::Comment, "comment"),
];

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Connection<'a> {
    text: &'a str,
    opening: usize,
    token_kinds: &'a [&'static str],
    #[serde(with = "preserve")]
    changed: JsValue,
    #[serde(with = "preserve")]
    complete: JsValue,
    #[serde(with = "preserve")]
    pointed: JsValue,
}

#[derive(Serialize)]
struct Problem {
    from: u32,
    to: u32,
    severity: &'static str,
    message: String,
}

#[derive(Serialize)]
struct Completions {
    length: usize,
    options: Vec<Completion>,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize)]
struct MarkedLines {
    /// The line of the timeline's step.
    current: Option<u32>,
    /// The line that wrote what the pointer is on.
    linked: Option<u32>,
}

impl MarkedLines {
    fn of(state: &State) -> Self {
        let step = state.position.checked_sub(1).filter(|_| !state.at_end());
        let document = &state.document;
        Self {
            current: step.and_then(|step| document.typed_line(document.run.steps()[step].line)),
            linked: state.hover.and_then(|target| document.typed_line(target.line(&state.moment)?)),
        }
    }
}

fn message(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_or_default()
}

/// Gives the editor its first text, and its ways to reach the page.
pub fn connect(editor: &ScriptEditor, store: &Store) {
    let changed = store.on(|_, (text, opening)| Action::Type(text, opening));
    let pointed = store.on(|state, line: Option<u32>| {
        Action::Hover(line.and_then(|line| state.document.script_line(line)).map(HoverTarget::Line))
    });
    let state = store.state();
    let store = store.clone();
    let complete = move |before: String| {
        let is_script = store.state().document.source.is_none();
        let (partial, options) = if is_script { complete(&before) } else { ("", Vec::new()) };
        message(&Completions { length: partial.len(), options })
    };
    editor.connect(message(&Connection {
        text: state.document.typed(),
        opening: state.opening,
        token_kinds: &TOKEN_KINDS.map(|(_, name)| name),
        changed: Closure::<dyn Fn(String, usize)>::new(move |text, opening| {
            changed.emit((text, opening))
        })
        .into_js_value(),
        complete: Closure::<dyn Fn(String) -> JsValue>::new(complete).into_js_value(),
        pointed: Closure::<dyn Fn(Option<u32>)>::new(move |line| pointed.emit(line))
            .into_js_value(),
    }));
}

/// A subscriber that tells the editor what is new in each state.
pub fn updater(editor: ScriptEditor) -> impl Fn(&State) {
    let shown = Cell::new(None);
    let began = Cell::new(0);
    let lines = Cell::new(MarkedLines::default());
    move |state| {
        let document = &state.document;
        let version = Some((document.revision, document.finished));
        if shown.replace(version) != version && !document.hides_editor() {
            if document.author != Author::Editor {
                let joins = began.replace(document.began) == document.began;
                editor.set_text(document.typed(), joins, state.opening);
            }
            annotate(&editor, document);
        }
        let marked = MarkedLines::of(state);
        if lines.replace(marked) != marked {
            editor.mark_lines(message(&marked));
        }
    }
}

fn annotate(editor: &ScriptEditor, document: &Document) {
    let mut offset = utf16_offsets(document.typed());
    let coloured = if document.source.is_some() { &[] } else { document.script.tokens() };
    let mut tokens = Vec::with_capacity(coloured.len() * 3);
    for &(token, span) in coloured {
        if let Some(kind) = TOKEN_KINDS.iter().position(|&(kind, _)| kind == token) {
            tokens.extend_from_slice(&[offset(span.start), offset(span.end), kind as u32]);
        }
    }
    let placed = document.diagnostics().iter().filter(|_| !document.awaits_translation());
    let problems = placed.filter_map(|found| {
        let from = offset(found.span?.start);
        let to = offset(found.span?.end);
        Some(Problem {
            from,
            to,
            severity: found.severity().name(),
            message: found.text().replace('`', ""),
        })
    });
    editor.annotate(tokens, message(&problems.collect::<Vec<_>>()));
}
