//! The module's state as a recording starts.

use crate::traffic::{greeting, on_four_lines, recording, text};
use lcdlab_core::{Bus, Pins, Setup, Start};
use lcdlab_wiring::Opening;

/// The state, and whether it is within a strobe and within a byte.
fn opening(changes: &[Pins]) -> (Start, bool, bool) {
    let mut setup = Setup::default();
    setup.bus = Bus::FourBit;
    let opening = Opening::of(&recording(changes), setup);
    (opening.start, opening.is_mid_strobe, opening.is_mid_byte)
}

#[test]
fn an_initialisation_means_a_module_that_was_only_powered() {
    let changes = on_four_lines(&greeting(&[0x33, 0x32, 0x28]));
    assert_eq!(opening(&changes), (Start::Powered, false, false));
}

#[test]
fn text_at_once_means_one_that_was_initialised() {
    assert_eq!(opening(&on_four_lines(&text("Hello, world"))), (Start::Initialised, false, false));
}

#[test]
fn a_start_within_the_first_strobe_loses_that_byte() {
    let changes = on_four_lines(&text("Hello, world"));
    assert_eq!(opening(&changes[1..]), (Start::Initialised, true, true));
}
