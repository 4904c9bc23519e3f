//! Keeps `<script-editor>` and the state in step. The state holds the text; the editor, its history.

use crate::browser::{ScriptEditor, utf16_offsets};
use crate::state::{
    Action, HistoryStep, HoverTarget, Mode, State, Store, Subscription, Workspace, WorkspaceAction,
};
use lcdlab_editing::{Completion, complete};
use lcdlab_script::syntax::Token;
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use std::rc::Rc;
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
    buffer: usize,
    file: &'a str,
    token_kinds: &'a [&'static str],
    #[serde(with = "preserve")]
    changed: JsValue,
    #[serde(with = "preserve")]
    intercept: JsValue,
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

#[derive(Clone, Copy, PartialEq, Serialize)]
struct MarkedLines {
    /// The line of the timeline's step.
    current: Option<u32>,
    /// The line that wrote what the pointer is on.
    linked: Option<u32>,
}

impl MarkedLines {
    fn of(state: &State) -> Self {
        let in_view = |line| {
            let (file, line) = state.document.typed_line(line)?;
            (file == state.workspace.file()).then_some(line)
        };
        Self {
            current: state.playback.current_line().and_then(in_view),
            linked: state.hover.and_then(|target| in_view(target.line(&state.playback.moment)?)),
        }
    }
}

fn message(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_or_default()
}

/// Tells the file in the editor from every other, so that each gets its own caret back.
fn file_id(workspace: &Workspace) -> String {
    let name = workspace.project().map_or("", |project| &project.files()[workspace.file()].name);
    format!("{}/{name}", workspace.current())
}

/// Gives the editor its first text and its ways to reach the page, and keeps it up to date.
pub fn connect(editor: ScriptEditor, store: &Store) -> [Subscription; 2] {
    let changed = store.on(|_, (text, buffer)| WorkspaceAction::Type(text, buffer));
    let pointed = store.on(|state, line: Option<u32>| {
        let line = line.and_then(|line| state.document.script_line(state.workspace.file(), line));
        Action::Hover(line.map(HoverTarget::Line))
    });
    let complete = {
        let store = store.clone();
        move |before: String| {
            let is_script = store.state().workspace.project().is_none();
            let (partial, options) = if is_script { complete(&before) } else { ("", Vec::new()) };
            message(&Completions { length: partial.len(), options })
        }
    };
    // The editor's history must not change a text that is out of sight.
    let intercept = {
        let store = store.clone();
        move |is_undo: bool| {
            let is_hidden = store.state().document.mode.file_in_front().is_some();
            store.dispatch((is_hidden && is_undo).then_some(Action::Close));
            is_hidden
        }
    };
    let changed = move |text, buffer| changed.emit((text, buffer));
    let pointed = move |line| pointed.emit(line);
    let workspace = store.state().workspace.clone();
    editor.connect(message(&Connection {
        text: workspace.text(),
        buffer: workspace.buffer,
        file: &file_id(&workspace),
        token_kinds: &TOKEN_KINDS.map(|(_, name)| name),
        changed: Closure::<dyn Fn(String, usize)>::new(changed).into_js_value(),
        intercept: Closure::<dyn Fn(bool) -> bool>::new(intercept).into_js_value(),
        complete: Closure::<dyn Fn(String) -> JsValue>::new(complete).into_js_value(),
        pointed: Closure::<dyn Fn(Option<u32>)>::new(pointed).into_js_value(),
    }));

    let editor = Rc::new(editor);
    let version =
        |state: &State| (state.workspace.edits, state.document.revision, state.document.progress);
    let text = store.watch(version, {
        let editor = editor.clone();
        move |state| {
            show_text(&editor, &state.workspace);
            annotate(&editor, state);
        }
    });
    let lines = store
        .watch(MarkedLines::of, move |state| editor.mark_lines(message(&MarkedLines::of(state))));
    [text, lines]
}

fn show_text(editor: &ScriptEditor, workspace: &Workspace) {
    let step = match workspace.last_step {
        HistoryStep::Typed => return,
        HistoryStep::New => "new",
        HistoryStep::Joined => "joined",
        HistoryStep::TabChange => "tab",
    };
    editor.set_text(workspace.text(), step, workspace.buffer, &file_id(workspace));
}

fn annotate(editor: &ScriptEditor, State { workspace, document, .. }: &State) {
    if document.mode.file_in_front().is_some() {
        return;
    }
    let mut offset = utf16_offsets(workspace.text());
    let coloured = if let Mode::Script = document.mode { document.script.tokens() } else { &[] };
    let mut tokens = Vec::with_capacity(coloured.len() * 3);
    for &(token, span) in coloured {
        if let Some(kind) = TOKEN_KINDS.iter().position(|&(kind, _)| kind == token) {
            tokens.extend_from_slice(&[offset(span.start), offset(span.end), kind as u32]);
        }
    }
    let layout = document.layout();
    let up_to_date =
        document.diagnostics().iter().filter(|_| document.mode.untranslated().is_none());
    let problems = up_to_date.filter_map(|found| {
        let place =
            Some(layout.locate(found.span?)).filter(|place| place.file == workspace.file())?;
        Some(Problem {
            from: offset(place.span.start),
            to: offset(place.span.end),
            severity: found.severity().name(),
            message: found.text().replace('`', ""),
        })
    });
    editor.annotate(tokens, message(&problems.collect::<Vec<_>>()));
}
