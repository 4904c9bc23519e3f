//! A 128x64 whose traffic says little of its data lines.

use crate::pins::mapping;
use crate::traffic::{Write, dots, instructions, levels, on_eight_lines, recording};
use lcdlab_core::{Pin, Pins};
use lcdlab_wiring::{Clues, Mapping, Verdict, find, selects_are_active_high};

const IN_ORDER: [usize; 10] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
const REVERSED: [usize; 10] = [0, 1, 9, 8, 7, 6, 5, 4, 3, 2];
const ON_TWO_PORTS: [usize; 10] = [4, 5, 6, 7, 8, 9, 0, 1, 2, 3];
const SHUFFLED: [usize; 10] = [3, 7, 9, 0, 8, 1, 6, 2, 5, 4];

fn wired(channels: [usize; 10]) -> Mapping {
    [mapping(&channels), vec![(Pin::Cs1, 10), (Pin::Cs2, 11)]].concat()
}

/// Switches each half on, and then sends each its own writes. The selects are active-high.
fn to_the_halves(writes: [&[Write]; 2]) -> Vec<Pins> {
    let send = |(half, writes): (usize, &[Write])| {
        let select = move |pins: Pins| pins.with(Pin::Cs1, half == 0).with(Pin::Cs2, half == 1);
        on_eight_lines(writes).into_iter().map(select)
    };
    let switch_on = instructions(&[0x3F, 0xC0]);
    let all = [&switch_on[..]; 2].into_iter().enumerate().chain(writes.into_iter().enumerate());
    all.flat_map(send).collect()
}

fn clearing() -> Vec<Write> {
    (0xB8..=0xBF)
        .flat_map(|page| [instructions(&[0x40, page]), vec![(true, 0); 64]])
        .flatten()
        .collect()
}

fn row(text: &str) -> Vec<Write> {
    [instructions(&[0xB8, 0x40]), dots(text.as_bytes())].concat()
}

fn verdict(changes: &[Pins], channels: [usize; 10]) -> Verdict {
    find(&levels(changes, &wired(channels)), &Clues::default())
}

#[test]
fn a_glass_that_is_only_cleared_is_found() {
    let changes = to_the_halves([&clearing(), &clearing()]);
    assert_eq!(verdict(&changes, IN_ORDER), Verdict::Found(wired(IN_ORDER)));
    let Verdict::Found(found) = verdict(&changes, SHUFFLED) else { panic!() };
    let is_told = |it: &&(Pin, usize)| !matches!(it.0, Pin::Db(3..=5));
    assert!(wired(SHUFFLED).iter().filter(is_told).all(|it| found.contains(it)), "{found:?}");
}

#[test]
fn lines_that_only_the_dots_tell_apart_are_taken_in_order() {
    for text in ["GLCD Test", "Fuel 0", "ZONE 3"] {
        let changes = to_the_halves([&[clearing(), row(text)].concat(), &clearing()]);
        for channels in [IN_ORDER, REVERSED, ON_TWO_PORTS] {
            assert_eq!(verdict(&changes, channels), Verdict::Found(wired(channels)));
        }
    }
}

#[test]
fn if_they_are_in_no_order_it_asks() {
    let changes = to_the_halves([&[clearing(), row("GLCD Test")].concat(), &clearing()]);
    assert!(matches!(verdict(&changes, SHUFFLED), Verdict::Unsure(_, Some(_))));
}

#[test]
fn a_short_capture_with_active_high_selects_is_found() {
    let changes = to_the_halves([&row("Oil"), &row("low")]);
    assert_eq!(verdict(&changes, IN_ORDER), Verdict::Found(wired(IN_ORDER)));
    assert!(selects_are_active_high(&recording(&changes)));
}

#[test]
fn its_dots_are_not_taken_for_reads_beside_an_rw_that_stays_low() {
    let page = |code| [instructions(&[code]), vec![(true, 0); 64]].concat();
    let writes: Vec<Write> = (0xB8..=0xBF).flat_map(page).chain(row("Hi")).collect();
    let mut clues = Clues::default();
    clues.channels = (1 << 13) - 1;
    let levels = levels(&to_the_halves([&writes, &writes]), &wired(IN_ORDER));
    assert_eq!(find(&levels, &clues), Verdict::Found(wired(IN_ORDER)));
}
