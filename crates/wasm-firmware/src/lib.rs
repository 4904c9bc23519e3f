//! `lcdlab_firmware` for JavaScript, whose engines run the programs.
//!
//! Times are nanoseconds since power-on.

mod circuit;
mod pins;
#[cfg(feature = "types")]
mod report_types;
mod reports;

use wasm_bindgen::prelude::*;

/// The text of a source file, however it was saved.
///
/// # Errors
/// If it is no text.
#[wasm_bindgen]
pub fn decode(file: &[u8]) -> Result<String, String> {
    lcdlab_script::decode_source(file).map(|(text, _)| text)
}
