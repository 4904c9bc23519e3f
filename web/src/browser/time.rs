//! Sharing the main thread with the user.

use js_sys::Date;

/// Holds for as long as work may keep the page from answering.
pub fn time_slice() -> impl Fn() -> bool {
    let end = Date::now() + 50.0;
    move || Date::now() < end
}
