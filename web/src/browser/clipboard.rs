//! Copying text.

use gloo::utils::window;
use wasm_bindgen_futures::JsFuture;

/// Gives whether it worked: there is no clipboard on a page served over plain HTTP.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}
