//! A simulated time, as the page shows it.

use lcdlab_core::Nanos;

/// As in "2.5 s". It is rounded down, so that a clock is never ahead.
pub fn seconds(time: Nanos) -> String {
    let tenths = time / 100_000_000;
    format!("{}.{} s", tenths / 10, tenths % 10)
}
