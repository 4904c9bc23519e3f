//! What the element's console makes of a line.

use lcdlab_editing::{Mode, Preview};
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[derive(Serialize)]
#[cfg_attr(feature = "types", derive(tsify::Tsify))]
struct Reply {
    /// The statement to add, unless the line has an error.
    line: Option<String>,
    caption: String,
}

/// The `Reply` to `typed`, at the end of the script `source`.
#[wasm_bindgen(unchecked_return_type = "Reply")]
pub fn reply(source: &str, typed: &str) -> JsValue {
    let preview = Preview::new(source, typed, Mode::Instruction, &|| true);
    let steps = preview.steps.iter().map(|step| format!("{}: {}", step.statement, step.meaning));
    let more = (preview.more > 0).then(|| format!("and {} more steps", preview.more));
    let lines: Vec<_> = steps.chain(more).chain(preview.reading).chain(preview.problem).collect();
    let reply = Reply { line: preview.line, caption: lines.join("\n").replace('`', "") };
    serde_wasm_bindgen::to_value(&reply).unwrap_or_default()
}
