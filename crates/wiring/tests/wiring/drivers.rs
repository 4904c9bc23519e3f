//! Programs that do little, do something unusual, or do it wrongly.

use crate::pins::mapping;
use crate::traffic::{Write, greeting, instructions, levels, on_eight_lines, on_four_lines, text};
use lcdlab_core::{Pin, Pins};
use lcdlab_wiring::{Clues, DriverFault, Mapping, Verdict, driver_fault, find};

const WAKING: [u8; 3] = [0x33, 0x32, 0x28];
const NARROW: [usize; 6] = [4, 1, 5, 0, 3, 2];
const WIDE: [usize; 10] = [3, 7, 9, 0, 8, 1, 6, 2, 5, 4];

fn among(count: usize) -> Clues {
    let mut clues = Clues::default();
    clues.channels = (1 << count) - 1;
    clues.goes_on = true;
    clues
}

fn initialisation() -> Vec<Write> {
    instructions(&[0x33, 0x32, 0x28, 0x0C, 0x01, 0x06])
}

fn with(mut mapping: Mapping, more: &[(Pin, usize)]) -> Mapping {
    mapping.retain(|it| more.iter().all(|other| other.0 != it.0));
    mapping.extend(more);
    mapping
}

#[track_caller]
fn assert_same(found: &Mapping, wired: &Mapping) {
    assert!(found.len() == wired.len() && wired.iter().all(|it| found.contains(it)), "{found:?}");
}

#[track_caller]
fn assert_found(levels: &[u64], wired: &Mapping) {
    match find(levels, &among(wired.len())) {
        Verdict::Found(found) => assert_same(&found, wired),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_display_that_is_only_initialised_is_found() {
    let wired = mapping(&NARROW);
    let levels = levels(&on_four_lines(&initialisation()), &wired);
    assert_found(&levels, &wired);
    assert_eq!(driver_fault(&levels, &wired), None);
}

#[test]
fn so_is_one_that_is_initialised_for_one_line_and_then_for_two() {
    let wired = mapping(&NARROW);
    let first = instructions(&[0x33, 0x32, 0x20, 0x0C, 0x01, 0x06]);
    assert_found(&levels(&on_four_lines(&[first, initialisation()].concat()), &wired), &wired);
}

#[test]
fn its_rs_is_a_guess_beside_another_low_pin() {
    let levels = levels(&on_four_lines(&initialisation()), &mapping(&NARROW));
    assert!(matches!(find(&levels, &among(7)), Verdict::FoundSoFar(..)));
}

#[test]
fn one_read_shows_rw() {
    let wired = with(mapping(&NARROW), &[(Pin::Rw, 6)]);
    let read = on_four_lines(&[(true, 0)]).into_iter().map(|it| it.with(Pin::Rw, true)).collect();
    let changes = [on_four_lines(&greeting(&WAKING)), read, on_four_lines(&text("!"))].concat();
    assert_found(&levels(&changes, &wired), &wired);
}

#[test]
fn a_lamp_that_is_lit_for_one_letter_is_not_rw() {
    let wired = mapping(&NARROW);
    let lit = on_four_lines(&text("s")).into_iter().map(|it| it.with(Pin::Rw, true)).collect();
    let changes = [on_four_lines(&greeting(&WAKING)), lit, on_four_lines(&text("!"))].concat();
    let levels = levels(&changes, &with(wired.clone(), &[(Pin::Rw, 6)]));
    assert_eq!(find(&levels, &among(7)), Verdict::Found(wired));
}

#[test]
fn text_with_rs_low_is_found_and_named() {
    let low: Vec<Write> = greeting(&WAKING).into_iter().map(|(_, byte)| (false, byte)).collect();
    let wired = mapping(&NARROW);
    let levels = levels(&on_four_lines(&low), &wired);
    assert_found(&levels, &wired);
    assert_eq!(driver_fault(&levels, &wired), Some(DriverFault::RsStaysLow));
}

#[test]
fn an_rs_that_drops_as_e_rises_is_found_and_named() {
    let drop = |pins: Pins| pins.with(Pin::Rs, pins.get(Pin::Rs) && !pins.get(Pin::E));
    let changes: Vec<Pins> = on_eight_lines(&greeting(&[0x38])).into_iter().map(drop).collect();
    let wired = mapping(&WIDE);
    let levels = levels(&changes, &wired);
    assert_found(&levels, &wired);
    assert_eq!(driver_fault(&levels, &wired), Some(DriverFault::RsDrops));
}

#[test]
fn the_low_nibble_first_is_found_and_named() {
    let wired = mapping(&NARROW);
    for (fault, from) in
        [(DriverFault::DataNibblesSwapped, true), (DriverFault::AllNibblesSwapped, false)]
    {
        let swap = |(rs, byte): Write| (rs, if rs || !from { byte.rotate_left(4) } else { byte });
        let writes: Vec<Write> = greeting(&WAKING).into_iter().map(swap).collect();
        let levels = levels(&on_four_lines(&writes), &wired);
        assert_found(&levels, &wired);
        assert_eq!(driver_fault(&levels, &wired), Some(fault));
    }
}

#[test]
fn codes_that_are_no_english_are_no_fault() {
    let wired = mapping(&NARROW);
    for codes in [0x00..=0x07, 0xA0..=0xDF, 0xE0..=0xFF, 0x00..=0xFF] {
        let writes = [initialisation(), codes.map(|code| (true, code)).collect()].concat();
        assert_eq!(driver_fault(&levels(&on_four_lines(&writes), &wired), &wired), None);
    }
}

#[test]
fn of_two_displays_the_first_is_shown() {
    let first = mapping(&NARROW);
    let short = on_four_lines(&[initialisation(), text("Ready to start")].concat());
    let own_pins = mapping(&[6, 7, 8, 9, 10, 11]);
    let own_e = with(first.clone(), &[(Pin::E, 6)]);
    let own_rs = with(first.clone(), &[(Pin::E, 6), (Pin::Rs, 7)]);
    for (second, count) in [(own_pins, 12), (own_e, 7), (own_rs, 8)] {
        let levels =
            [levels(&short, &first), levels(&on_four_lines(&greeting(&WAKING)), &second)].concat();
        let verdict = find(&levels, &among(count));
        let Verdict::TwoDisplays(shown, other) = verdict else { panic!("{verdict:?}") };
        assert_same(&shown, &first);
        assert_same(&other, &second);
    }
}

#[test]
fn one_word_is_enough_on_eight_lines_that_are_in_order() {
    let writes = [instructions(&[0x38, 0x00, 0x0E, 0x06, 0x82]), text("Hello")].concat();
    let changes = on_eight_lines(&writes);
    let in_order = mapping(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
    assert_found(&levels(&changes, &in_order), &in_order);
    assert!(matches!(find(&levels(&changes, &mapping(&WIDE)), &among(10)), Verdict::Unsure(..)));
}

#[test]
fn a_data_line_of_a_bus_that_is_not_understood_is_no_e() {
    // Under another strobe, each byte has all the lines of a display, its E among them.
    let wired = mapping(&WIDE);
    let hurried = on_eight_lines(&greeting(&[0x38])).into_iter().skip(1).step_by(3);
    let bytes: Vec<Pins> = hurried.flat_map(|pins| [pins, Pins::IDLE.with_db(0)]).collect();
    let bytes = levels(&bytes, &wired);
    assert_found(&bytes, &wired);
    let strobed: Vec<u64> = bytes.into_iter().flat_map(|it| [it, it | 1 << 10, it]).collect();
    let verdict = find(&strobed, &among(11));
    assert!(matches!(verdict, Verdict::Unsure(..)), "{verdict:?}");
}

#[test]
fn a_strobed_bus_that_makes_no_sense_gets_a_guess() {
    let writes: Vec<Write> =
        (0..90u8).map(|it| (it % 7 < 3, it.wrapping_mul(it).wrapping_mul(93) ^ it)).collect();
    let verdict = find(&levels(&on_eight_lines(&writes), &mapping(&WIDE)), &Clues::default());
    let (Verdict::Unreadable(guess) | Verdict::Unsure(guess, _)) = verdict else {
        panic!("{verdict:?}")
    };
    assert!(guess.contains(&(Pin::E, WIDE[1])), "{guess:?}");
}

#[test]
fn a_graphic_driver_may_poll_and_set_its_data_under_e() {
    let wired = with(mapping(&WIDE), &[(Pin::Cs1, 10), (Pin::Cs2, 11), (Pin::Rw, 12)]);
    let mut writes = instructions(&[0x3F, 0xC0]);
    for page in 0xB8..=0xBF {
        writes.extend([instructions(&[page, 0x40]), vec![(true, 0); 64]].concat());
    }
    (0x40..0x80).for_each(|y| writes.extend([(false, 0xB9), (false, y), (true, 0)]));
    let mut changes = Vec::new();
    for (&(rs, byte), is_right) in writes.iter().flat_map(|it| [(it, false), (it, true)]) {
        let idle = Pins::IDLE.with(Pin::Cs1, is_right).with(Pin::Cs2, !is_right).with_db(0);
        let poll = idle.with(Pin::Rw, true);
        let write = idle.with(Pin::Rs, rs);
        let strobe = write.with(Pin::E, true);
        changes.extend([poll, poll.with(Pin::E, true), poll, write, strobe]);
        changes.extend([strobe.with_db(byte), write.with_db(byte)]);
    }
    assert_found(&levels(&changes, &wired), &wired);
}

#[test]
fn a_graphic_driver_may_address_every_byte() {
    let wired = with(mapping(&WIDE), &[(Pin::Cs1, 10), (Pin::Cs2, 11)]);
    let send = |writes: &[Write], is_right: bool| {
        let select = move |pins: Pins| pins.with(Pin::Cs1, is_right).with(Pin::Cs2, !is_right);
        on_eight_lines(writes).into_iter().map(select)
    };
    let mut changes = Vec::new();
    for is_right in [false, true] {
        changes.extend(send(&instructions(&[0xC0, 0x3F]), is_right));
    }
    for (page, y) in (0xB8..=0xBF).flat_map(|page| (0x40..0x80).map(move |y| (page, y))) {
        for is_right in [false, true] {
            changes.extend(send(&[(false, page), (false, y), (true, 0)], is_right));
        }
    }
    assert_found(&levels(&changes, &wired), &wired);
}

#[test]
fn glyph_rows_that_are_addressed_one_by_one_are_no_reads() {
    let wired = mapping(&NARROW);
    let row = |at: u8| [(false, 0x40 + at), (true, at.wrapping_mul(11) % 32)];
    let glyphs = (0..64).flat_map(row).collect();
    let writes = [initialisation(), glyphs, instructions(&[0x80]), text("Eight glyphs")].concat();
    let levels = levels(&on_four_lines(&writes), &wired);
    let (Verdict::Found(found) | Verdict::FoundSoFar(found, _)) = find(&levels, &among(7)) else {
        panic!()
    };
    assert_same(&found, &wired);
}
