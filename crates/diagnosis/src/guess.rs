//! The set-up that a recording seems to be of. `lcdlab_wiring` makes these guesses.

use lcdlab_core::Bus;
use lcdlab_core::pcf8574::Backpack;
use lcdlab_timeline::Recording;
use lcdlab_wiring::SizeClues;
use std::sync::Arc;

/// The name of the one-chip module that the traffic suits.
pub fn size(recording: &Arc<Recording>, bus: Bus) -> &'static str {
    SizeClues::of_recording(recording, bus).guess().module().name
}

/// See [`lcdlab_wiring::unanswered`].
pub fn unanswered(recording: &Recording) -> Option<Vec<u8>> {
    lcdlab_wiring::unanswered(recording)
}

/// See [`lcdlab_wiring::backpack`].
pub fn backpack(recording: &Recording) -> Backpack {
    lcdlab_wiring::backpack(recording)
}
