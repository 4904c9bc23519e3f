//! The Rust side of `web/page/editor.ts`. The state holds the text; the editor holds its history.

use super::help::Help;
use super::{DialogButton, Icon, IconButton};
use crate::browser;
use crate::state::{Action, Author, Document, Spot, State, on, use_store};
use gloo::utils::{document, window};
use lcdlab_script::{Completion, Span, complete};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

const TAG: &str = "script-editor";

#[wasm_bindgen]
extern "C" {
    type ScriptEditor;
    #[wasm_bindgen(method)]
    fn connect(
        this: &ScriptEditor,
        text: &str,
        changed: JsValue,
        complete: JsValue,
        pointed: JsValue,
    );
    #[wasm_bindgen(method, js_name = setText)]
    fn set_text(this: &ScriptEditor, text: &str, join: bool);
    #[wasm_bindgen(method)]
    fn annotate(this: &ScriptEditor, tokens: Vec<u32>, problems: JsValue);
    #[wasm_bindgen(method, js_name = markLines)]
    fn mark_lines(this: &ScriptEditor, current: u32, linked: u32);
    #[wasm_bindgen(method)]
    fn reveal(this: &ScriptEditor, from: u32, to: u32);
    #[wasm_bindgen(method)]
    fn travel(this: &ScriptEditor, forward: bool);
}

fn editor() -> Option<ScriptEditor> {
    Some(document().query_selector("script-editor:defined").ok()??.unchecked_into())
}

/// Turns byte offsets into the UTF-16 offsets that JavaScript counts; quickest if they ascend.
fn utf16_offsets(text: &str) -> impl FnMut(usize) -> u32 {
    let (mut byte, mut unit, ascii) = (0, 0, text.is_ascii());
    move |to| {
        if ascii {
            return to as u32;
        }
        if to < byte {
            (byte, unit) = (0, 0);
        }
        unit += text[byte..to].chars().map(char::len_utf16).sum::<usize>();
        byte = to;
        unit as u32
    }
}

pub fn reveal(text: &str, span: Span) {
    let mut offset = utf16_offsets(text);
    editor().into_iter().for_each(|editor| editor.reveal(offset(span.start), offset(span.end)));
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

fn connect(editor: &ScriptEditor, text: &str, dispatcher: UseReducerDispatcher<State>) {
    let typed = dispatcher.clone();
    let changed = Closure::<dyn Fn(String)>::new(move |text| {
        typed.dispatch(Action::Edit(text, Author::Editor))
    });
    let complete = Closure::<dyn Fn(String) -> JsValue>::new(|before: String| {
        let (partial, options) = complete(&before);
        serde_wasm_bindgen::to_value(&Completions { length: partial.len(), options })
            .unwrap_or_default()
    });
    let pointed = Closure::<dyn Fn(u32)>::new(move |line| {
        dispatcher.dispatch(Action::Hover((line > 0).then_some(Spot::Line(line))));
    });
    editor.connect(
        text,
        changed.into_js_value(),
        complete.into_js_value(),
        pointed.into_js_value(),
    );
}

fn annotate(editor: &ScriptEditor, document: &Document) {
    let mut offset = utf16_offsets(&document.text);
    let mut tokens = Vec::with_capacity(document.script.tokens().len() * 3);
    for &(token, span) in document.script.tokens() {
        tokens.extend_from_slice(&[offset(span.start), offset(span.end), token as u32]);
    }
    let problems = document.diagnostics().iter().filter_map(|found| {
        let (from, to) = (offset(found.span?.start), offset(found.span?.end));
        Some(Problem {
            from,
            to,
            severity: found.severity().name(),
            message: found.text().replace('`', ""),
        })
    });
    editor.annotate(
        tokens,
        serde_wasm_bindgen::to_value(&problems.collect::<Vec<_>>()).unwrap_or_default(),
    );
}

#[component]
pub fn History() -> Html {
    let travel = |forward| move |_| editor().into_iter().for_each(|editor| editor.travel(forward));
    html! {
        <>
            <IconButton icon={Icon::UNDO} label="Undo" onclick={travel(false)} />
            <IconButton icon={Icon::REDO} label="Redo" onclick={travel(true)} />
        </>
    }
}

#[component]
pub fn Editor() -> Html {
    let (store, ready) = (use_store(), use_state(|| false));
    let began = use_mut_ref(|| 0);
    // The editor is a download of its own, so that the glass need not wait for it.
    use_effect_with((), {
        let ready = ready.setter();
        move |()| {
            spawn_local(async move {
                if let Ok(defined) = window().custom_elements().when_defined(TAG) {
                    ready.set(JsFuture::from(defined).await.is_ok());
                }
            });
        }
    });
    use_effect_with(*ready, {
        let store = store.clone();
        move |&ready| {
            editor()
                .filter(|_| ready)
                .into_iter()
                .for_each(|editor| connect(&editor, &store.document.text, store.dispatcher()))
        }
    });
    use_effect_with((*ready, store.document.revision, store.document.finished), {
        let store = store.clone();
        move |&(ready, ..)| {
            let document = &store.document;
            let Some(editor) = editor().filter(|_| ready && document.capture.is_none()) else {
                return;
            };
            if document.author != Author::Editor {
                editor.set_text(&document.text, began.replace(document.began) == document.began);
            }
            annotate(&editor, document);
        }
    });
    let step = store.position.checked_sub(1).filter(|_| !store.at_end());
    let current = step.map_or(0, |step| store.document.run.steps()[step].line);
    let linked = store.hover.and_then(|spot| spot.line(&store.moment)).unwrap_or(0);
    use_effect_with((*ready, current, linked), |&(ready, current, linked)| {
        editor()
            .filter(|_| ready)
            .into_iter()
            .for_each(|editor| editor.mark_lines(current, linked));
    });
    html! {
        <>
            <div class="title">
                <input aria-label="Script name" title="Rename" maxlength="80" spellcheck="false" value={store.name.clone()}
                    oninput={on(&store, |event: InputEvent| Action::Rename(browser::input_value(&event)))} />
                <DialogButton label="Help" title="Statements" content={|_| html! { <Help /> }} />
                <History />
            </div>
            <div class="editor">
                if !*ready { <pre class="waiting">{ &*store.document.text }</pre> }
                <script-editor />
            </div>
        </>
    }
}
