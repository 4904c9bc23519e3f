//! Asking the browser not to drop what is stored.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    fn persist() -> Result<JsValue, JsValue>;
}

/// The browser may refuse, and over plain HTTP it cannot be asked.
pub fn ask_to_persist() {
    persist().ok();
}
