//! Lengths and media queries.

use gloo::utils::window;

/// `part` of `whole`, as a CSS percentage.
pub fn percent(part: i32, whole: i32) -> String {
    format!("{:.3}%", f64::from(part) * 100.0 / f64::from(whole))
}

pub fn matches(media: &str) -> bool {
    window().match_media(media).ok().flatten().is_some_and(|query| query.matches())
}
