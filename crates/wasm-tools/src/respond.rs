//! The way back to the page.

use lcdlab_wasm_messages::Response;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post_message(message: JsValue);
}

pub fn respond(response: &Response) {
    post_message(serde_wasm_bindgen::to_value(response).unwrap_throw());
}
