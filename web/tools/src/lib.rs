//! The playground's slow or seldom-used work. It is a download of its own, so that the page's first
//! load stays small, and it runs in a worker, so that the page never freezes.
//!
//! `web/src/tools.rs` calls these by name. Each gives its result, or a message.

mod captures;

use lcdlab_export::{Language, export_with_pins, signals};
use lcdlab_render::{Crop, Look, animated, escape, still};
use lcdlab_script::link::Link;
use lcdlab_script::{Run, Script};
use wasm_bindgen::prelude::*;

/// The signals that need pins; the code; and why there is none, a reason to a line.
#[wasm_bindgen]
pub fn program(source: &str, language: &str, pins: &str) -> Result<Vec<String>, String> {
    let language = *Language::ALL
        .iter()
        .find(|it| it.name() == language)
        .ok_or("There is no such language.")?;
    let script = Script::parse(source);
    let (code, errors) = export_with_pins(&script, language, pins)
        .map_or_else(|errors| (String::new(), errors), |code| (code, Vec::new()));
    let reasons = errors.iter().map(|error| {
        error.line().map_or(String::new(), |line| format!("Line {line}: ")) + &error.text() + "\n"
    });
    Ok(vec![signals(&script, language).join(", "), code, reasons.collect()])
}

/// The link's fragment, the script as HTML text, a still SVG, and an animated one if it moves.
#[wasm_bindgen]
pub fn share(source: &str, options: &str) -> Result<Vec<String>, String> {
    let fragment = Link::pack(source) + options;
    let link = Link::read(&fragment)?.unwrap_or_default();
    let (run, mut look) = (Run::despite_errors(&Script::parse(source)), Look::default());
    (look.contrast, look.backlight) = (link.contrast.unwrap_or(look.contrast), !link.dark);
    let crop = if link.glass { Crop::Glass } else { Crop::Board };
    let moving = animated(&run, look, crop).ok().filter(|svg| svg.contains("<animate"));
    let html = escape(source).replace("&quot;", "\"");
    Ok(vec![
        fragment,
        html,
        still(&run, link.step.unwrap_or(usize::MAX), look, crop),
        moving.unwrap_or_default(),
    ])
}
