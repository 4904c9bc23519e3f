//! The page's URLs: the playground, and the designer at `?view=glyphs`.

use gloo::utils::window;
use wasm_bindgen::JsValue;

const DESIGNER: &str = "view=glyphs";

pub fn is_designer() -> bool {
    window()
        .location()
        .search()
        .is_ok_and(|query| query.split(['?', '&']).any(|part| part == DESIGNER))
}

/// The folder that the site is served from.
pub fn site_url() -> String {
    let origin = window().location().origin().unwrap_or_default();
    let path = window().location().pathname().unwrap_or_default();
    origin + &path[..path.rfind('/').map_or(0, |slash| slash + 1)]
}

pub fn view_url(site: &str, designing: bool) -> String {
    if designing { format!("{site}?{DESIGNER}") } else { site.into() }
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// Adds `url` to the browser's history, without loading it.
pub fn push(url: &str) {
    if let Ok(history) = window().history() {
        history.push_state_with_url(&JsValue::NULL, "", Some(url)).ok();
    }
}

pub fn drop_fragment() {
    if let Ok(history) = window().history() {
        let url = view_url(&site_url(), is_designer());
        history.replace_state_with_url(&JsValue::NULL, "", Some(&url)).ok();
    }
}
