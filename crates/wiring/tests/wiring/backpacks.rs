//! The backpack's address and wiring.

use crate::traffic::{greeting, on_two_wires, recording};
use lcdlab_core::pcf8574::{Backpack, PinMap};
use lcdlab_timeline::Recording;
use lcdlab_wiring::{backpack, unanswered};
use std::sync::Arc;

fn driven(board: Backpack, is_answered: bool) -> Arc<Recording> {
    recording(&on_two_wires(&greeting(&[0x33, 0x32, 0x28]), board, is_answered))
}

#[test]
fn an_unusual_board_is_found_at_its_address() {
    let board = Backpack { address: 0x20, map: PinMap::named("mjkdz").unwrap() };
    assert_eq!(backpack(&driven(board, true)), board);
}

#[test]
fn a_driver_that_is_not_answered_at_27_has_its_backpack_at_3f() {
    let calls = driven(Backpack::COMMON, false);
    assert_eq!(backpack(&calls).address, 0x3F);
    assert_eq!(unanswered(&calls), Some(vec![0x27]));
}

#[test]
fn nothing_is_unanswered_while_a_backpack_is_driven() {
    assert_eq!(unanswered(&driven(Backpack::COMMON, true)), None);
}
