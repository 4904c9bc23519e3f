//! A Markdown page's code block, for the plugins in `web/packages/markdown`.

use lcdlab_render::Block;
use lcdlab_script::{Run, Script};
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[derive(Serialize)]
#[cfg_attr(feature = "types", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
struct Drawn {
    html: String,
    keeps_source: bool,
    complaints: Vec<Complaint>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "types", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
struct Complaint {
    /// Of the block, counted from 1.
    line: u32,
    text: String,
    is_fatal: bool,
}

/// The `Drawn` for a block with these words after its fence, unless it is to be left alone.
#[wasm_bindgen(js_name = drawBlock, unchecked_return_type = "Drawn | undefined")]
pub fn draw_block(words: &str, source: &str) -> Result<JsValue, JsValue> {
    let draw = |block: Block| {
        let run = Run::new(&Script::parse(source));
        let complain = |found: &lcdlab_script::Diagnostic| Complaint {
            line: found.line().unwrap_or(1),
            text: found.text(),
            is_fatal: block.fails_on(found),
        };
        let mut complaints: Vec<_> = block.complaints(&run).iter().map(complain).collect();
        let html = block.html(source, &run).unwrap_or_else(|text| {
            complaints.push(Complaint { line: 1, text, is_fatal: true });
            String::new()
        });
        Drawn { html, keeps_source: block.keeps_source(), complaints }
    };
    Ok(serde_wasm_bindgen::to_value(&Block::new(words).map(draw))?)
}
