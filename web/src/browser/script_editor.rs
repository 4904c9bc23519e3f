//! The `<script-editor>` element of `web/page/editor.ts`, which has the types of its messages too.

use gloo::utils::{document, window};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen]
extern "C" {
    pub type ScriptEditor;
    #[wasm_bindgen(method)]
    pub fn connect(this: &ScriptEditor, connection: JsValue);
    #[wasm_bindgen(method, js_name = setText)]
    pub fn set_text(this: &ScriptEditor, text: &str, step: &str, buffer: usize, file: &str);
    #[wasm_bindgen(method, js_name = isAllSelected)]
    pub fn is_all_selected(this: &ScriptEditor) -> bool;
    #[wasm_bindgen(method)]
    pub fn annotate(this: &ScriptEditor, tokens: Vec<u32>, problems: JsValue);
    #[wasm_bindgen(method, js_name = markLines)]
    pub fn mark_lines(this: &ScriptEditor, lines: JsValue);
    #[wasm_bindgen(method)]
    pub fn reveal(this: &ScriptEditor, from: u32, to: u32);
    #[wasm_bindgen(method)]
    pub fn undo(this: &ScriptEditor);
    #[wasm_bindgen(method)]
    pub fn redo(this: &ScriptEditor);
}

impl ScriptEditor {
    /// `None` until it has loaded: it is a download of its own, so that the glass need not wait.
    pub fn find() -> Option<Self> {
        Some(document().query_selector("script-editor:defined").ok()??.unchecked_into())
    }

    pub async fn when_loaded() -> Option<Self> {
        JsFuture::from(window().custom_elements().when_defined("script-editor").ok()?)
            .await
            .ok()?;
        Self::find()
    }
}

/// Turns byte offsets into the UTF-16 offsets that JavaScript counts; quickest if they ascend.
pub fn utf16_offsets(text: &str) -> impl FnMut(usize) -> u32 {
    let mut byte = 0;
    let mut unit = 0;
    let ascii = text.is_ascii();
    move |to| {
        // A source's statement may run on into its next file.
        let to = to.min(text.len());
        if ascii {
            return to as u32;
        }
        if to < byte {
            byte = 0;
            unit = 0;
        }
        unit += text[byte..to].chars().map(char::len_utf16).sum::<usize>();
        byte = to;
        unit as u32
    }
}
