//! The time, and sharing the main thread with the user.

/// For how long work may keep the page from answering.
const SLICE_MS: f64 = 50.0;

/// Gives the milliseconds since 1970. Tests have their own.
#[derive(Clone, Copy)]
pub struct Clock(pub fn() -> f64);

impl Clock {
    pub const BROWSER: Self = Self(js_sys::Date::now);

    pub fn now(self) -> f64 {
        self.0()
    }

    /// Holds until the page must answer again.
    pub fn time_slice(self) -> impl Fn() -> bool {
        let end = self.now() + SLICE_MS;
        move || self.now() < end
    }
}

pub fn time_slice() -> impl Fn() -> bool {
    Clock::BROWSER.time_slice()
}
