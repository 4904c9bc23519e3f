//! The module's size.

use crate::traffic::{Write, instructions, on_eight_lines, recording, text};
use lcdlab_core::{Bus, Host, Op, Setup};
use lcdlab_wiring::{Size, SizeClues};

const TWO_LINES: [u8; 2] = [0x38, 0x0C];
const LONG_TEXT: &str = "Twenty-one characters";

fn name(clues: &SizeClues) -> &'static str {
    clues.guess().module().name
}

fn of_traffic(codes: &[u8], then: &str) -> &'static str {
    let writes: Vec<Write> = [instructions(&TWO_LINES), instructions(codes), text(then)].concat();
    name(&SizeClues::of_recording(&recording(&on_eight_lines(&writes)), Bus::EightBit))
}

#[test]
fn two_short_rows_are_a_16x2() {
    assert_eq!(of_traffic(&[0x80, 0xC0], "Hi"), "16x2");
}

#[test]
fn the_third_row_of_a_20x4_gives_it_away() {
    assert_eq!(of_traffic(&[0x94], ""), "20x4");
}

#[test]
fn a_16x4_needs_both_of_its_lower_rows() {
    assert_eq!(of_traffic(&[0x90, 0xD0], "Hi"), "16x4");
    assert_eq!(of_traffic(&[0x90], "Hi"), "16x2");
}

#[test]
fn text_that_runs_on_past_twenty_cells_is_a_20x4_s() {
    assert_eq!(of_traffic(&[], LONG_TEXT), "20x4");
    assert_eq!(of_traffic(&[], &LONG_TEXT[..20]), "16x2");
}

#[test]
fn a_marquee_says_nothing() {
    assert_eq!(of_traffic(&[0x18, 0x94], LONG_TEXT), "16x2");
}

#[test]
fn a_library_s_third_row_is_a_20x4_s_even_in_a_marquee() {
    let mut clues = SizeClues::default();
    clues.add_instruction(0x18);
    clues.add_cursor(0, 2);
    assert_eq!(name(&clues), "20x4");
}

#[test]
fn a_hint_holds_until_a_column_contradicts_it() {
    let mut clues = SizeClues::default();
    clues.add_hint(Size { columns: 8, rows: 2 });
    assert_eq!(name(&clues), "8x2");
    clues.add_cursor(18, 1);
    assert_eq!(name(&clues), "20x2");
}

#[test]
fn a_chip_s_far_text_counts_until_the_display_is_shifted() {
    let mut host = Host::new(Setup::default());
    let mut guess_after = |op| {
        host.set_paced(true);
        host.send(op, &mut |_, _| {});
        name(&SizeClues::of_chip(host.lcd().hd44780()[0].registers()))
    };
    let ops = [Op::Command(0x38), Op::Command(0xD4), Op::Data(b'A'), Op::Command(0x18)];
    assert_eq!(ops.map(&mut guess_after), ["16x2", "16x2", "20x4", "16x2"]);
}

#[test]
fn an_odd_size_gets_the_smallest_module_with_room() {
    assert_eq!(Size { columns: 18, rows: 3 }.module().name, "20x4");
}
