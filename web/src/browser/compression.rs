//! The browser's own zlib, which costs the first load nothing and does not hold the page up.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{ReadableWritablePair, Response};

#[wasm_bindgen]
extern "C" {
    type CompressionStream;
    #[wasm_bindgen(constructor, catch)]
    fn new(format: &str) -> Result<CompressionStream, JsValue>;
}

/// The UTF-8 of `text`, compressed. `None` in a browser that is too old.
pub async fn compress(text: &str) -> Option<Vec<u8>> {
    let zlib: ReadableWritablePair = CompressionStream::new("deflate").ok()?.unchecked_into();
    let stream = Response::new_with_opt_str(Some(text)).ok()?.body()?.pipe_through(&zlib);
    let whole = Response::new_with_opt_readable_stream(Some(&stream)).ok()?.array_buffer().ok()?;
    Some(Uint8Array::new(&JsFuture::from(whole).await.ok()?).to_vec())
}
