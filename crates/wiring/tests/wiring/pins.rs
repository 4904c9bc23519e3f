//! Which channel is on which pin.

use crate::traffic::{Write, greeting, instructions, levels, text};
use crate::traffic::{on_eight_lines, on_four_lines, on_two_wires, recording};
use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Pin, Pins};
use lcdlab_wiring::{Clues, Mapping, Verdict, find, i2c_lines, selects_are_active_high};

const FOUR_BIT_START: [u8; 3] = [0x33, 0x32, 0x28];

/// RS, E, and the data lines up to DB7.
pub fn mapping(channels: &[usize]) -> Mapping {
    let lowest = 10 - channels.len() as u8;
    let pins = [Pin::Rs, Pin::E].into_iter().chain((lowest..8).map(Pin::Db));
    pins.zip(channels.iter().copied()).collect()
}

fn named(mapping: &Mapping) -> Clues {
    let mut clues = Clues::default();
    clues.hints = mapping.clone();
    clues.named = vec![mapping.clone()];
    clues
}

fn four_bit_levels(mapping: &Mapping) -> Vec<u64> {
    levels(&on_four_lines(&greeting(&FOUR_BIT_START)), mapping)
}

#[test]
fn four_shuffled_lines_are_found() {
    let wired = mapping(&[4, 1, 5, 0, 3, 2]);
    assert_eq!(find(&four_bit_levels(&wired), &Clues::default()), Verdict::Found(wired));
}

#[test]
fn eight_shuffled_lines_are_found() {
    let wired = mapping(&[3, 7, 9, 0, 8, 1, 6, 2, 5, 4]);
    let levels = levels(&on_eight_lines(&greeting(&[0x30, 0x30, 0x38])), &wired);
    assert_eq!(find(&levels, &Clues::default()), Verdict::Found(wired));
}

#[test]
fn a_clock_beside_the_bus_is_left_out() {
    let wired = mapping(&[0, 1, 2, 3, 4, 5]);
    let ticking = |levels: u64| [levels, levels | 1 << 6, levels];
    let levels: Vec<u64> = four_bit_levels(&wired).into_iter().flat_map(ticking).collect();
    assert_eq!(find(&levels, &Clues::default()), Verdict::Found(wired));
}

#[test]
fn right_names_are_confirmed() {
    let wired = mapping(&[0, 1, 2, 3, 4, 5]);
    assert_eq!(find(&four_bit_levels(&wired), &named(&wired)), Verdict::Named(wired));
}

#[test]
fn two_crossed_lines_are_named() {
    let names = mapping(&[0, 1, 2, 3, 4, 5]);
    let levels = four_bit_levels(&mapping(&[0, 1, 3, 2, 4, 5]));
    let clues = named(&names);
    assert_eq!(find(&levels, &clues), Verdict::Crossed(names, [Pin::Db(4), Pin::Db(5)]));
}

#[test]
fn a_counter_is_no_display() {
    let levels: Vec<u64> = (0..4096).map(|count| count % 256).collect();
    assert_eq!(find(&levels, &Clues::default()), Verdict::Nothing);
}

#[test]
fn still_channels_are_no_display() {
    assert_eq!(find(&[0b1011], &Clues::default()), Verdict::Nothing);
}

#[test]
fn a_backpack_s_bus_is_found() {
    let wired = vec![(Pin::Scl, 2), (Pin::Sda, 0)];
    let levels = levels(&on_two_wires(&greeting(&FOUR_BIT_START), Backpack::COMMON, true), &wired);
    assert_eq!(i2c_lines(&levels), Some([2, 0]));
    assert_eq!(find(&levels, &Clues::default()), Verdict::Found(wired));
}

#[test]
fn a_parallel_bus_has_no_i2c_lines() {
    assert_eq!(i2c_lines(&four_bit_levels(&mapping(&[0, 1, 2, 3, 4, 5]))), None);
}

/// Both chips are turned on together, and then each is drawn on alone.
fn graphic(active: bool) -> Vec<Pins> {
    let send = |writes: &[Write], left: bool, right: bool| {
        let select =
            |pins: Pins| pins.with(Pin::Cs1, left == active).with(Pin::Cs2, right == active);
        on_eight_lines(writes).into_iter().map(select).collect::<Vec<_>>()
    };
    let stripe = [instructions(&[0xB8, 0x40]), vec![(true, 0x18); 8]].concat();
    let turn_on = send(&instructions(&[0x3F, 0xC0]), true, true);
    [turn_on, send(&stripe, true, false), send(&stripe, false, true)].concat()
}

#[test]
fn selects_that_are_high_to_turn_the_chips_on_are_active_high() {
    assert!(selects_are_active_high(&recording(&graphic(true))));
}

#[test]
fn selects_that_are_low_then_are_not() {
    assert!(!selects_are_active_high(&recording(&graphic(false))));
}

#[test]
fn a_loop_does_not_drown_what_came_before_it() {
    let wired = mapping(&[4, 1, 5, 0, 3, 2]);
    for value in ["7", "1013"] {
        let start = [instructions(&[0x33, 0x32, 0x28, 0x0C, 0x01, 0x06]), text("Depth")].concat();
        let turn = [instructions(&[0xC0]), text(value)].concat();
        let levels = levels(&on_four_lines(&[start, turn.repeat(900)].concat()), &wired);
        assert_eq!(find(&levels, &Clues::default()), Verdict::Found(wired.clone()));
    }
}

#[test]
fn ten_square_waves_are_no_text() {
    let wired = mapping(&[0, 1, 2, 3, 4, 5]);
    let row = |turn| [instructions(&[0x80]), text(&format!("Tank level {turn}"))].concat();
    let writes = [greeting(&FOUR_BIT_START), (0..20).flat_map(row).collect()].concat();
    let with_waves = |(index, levels): (u64, u64)| {
        let time = index / 6 * 41;
        (6..16).fold(levels, |all, channel| all | (time / (channel * 8 + 1) % 2) << channel)
    };
    let levels: Vec<u64> =
        (0..).zip(levels(&on_four_lines(&writes), &wired)).map(with_waves).collect();
    assert_eq!(find(&levels, &Clues::default()), Verdict::Found(wired));
}
