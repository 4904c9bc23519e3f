//! From what a real glass shows to the fault on the bench.

use crate::traffic::{MS, Traffic, US};
use lcdlab_core::Fault::{Bridge, Stuck, Swap};
use lcdlab_core::Pin::{Db, Rw};
use lcdlab_core::Rom;
use lcdlab_diagnosis::symptom::{Mark, Picture, Search, Sighting, Symptom, looks_alike};
use lcdlab_diagnosis::{Cause, Code, Remedy};

fn hello() -> Traffic {
    Traffic::ready("16x2").data("Hello")
}

fn row(row: u8, text: &str) -> Symptom {
    Symptom::Row(row, text.chars().map(Mark::from).collect())
}

fn at_the_end(symptom: Symptom) -> Vec<Sighting> {
    vec![Sighting { step: usize::MAX, symptom }]
}

fn search(traffic: Traffic, symptom: Symptom) -> Search {
    let mut search = Search::new(&traffic.finish().timeline, at_the_end(symptom));
    assert!(search.advance(&|| true));
    search
}

fn causes(search: &Search) -> Vec<Cause> {
    search.explanations().iter().map(|explanation| explanation.cause).collect()
}

fn is_likeliest(traffic: Traffic, symptom: Symptom, cause: Cause) {
    let search = search(traffic, symptom);
    let problem = search.problem().unwrap();
    assert_eq!(problem.code, Code::LikelyCause);
    assert_eq!(problem.remedies, [Remedy::Reproduce(cause)], "{:?}", causes(&search));
}

// "Hello" is 48 65 6C 6C 6F.
cases! { is_likeliest;
    two_data_lines_are_crossed: hello(), row(0, "Hfllo"), Cause::Wire(Swap(Db(0), Db(1)));
    a_data_line_is_loose: hello(), row(0, "Iemmo"), Cause::Wire(Stuck(Db(0), true));
    a_blank_glass_is_first_the_contrast: hello(), Symptom::Picture(Picture::Blank), Cause::Contrast { high: false };
    a_dark_glass_is_the_contrast: hello(), Symptom::Picture(Picture::TwoRowsOfBlocks), Cause::Contrast { high: true };
    one_row_of_blocks_is_a_loose_rw: hello(), Symptom::Picture(Picture::OneRowOfBlocks), Cause::Wire(Stuck(Rw, true));
    the_same_blocks_typed_as_a_row: hello(), row(0, "████████████████"), Cause::Wire(Stuck(Rw, true));
    blocks_behind_a_backpack_are_its_address:
        Traffic::to_backpack(0x27, "ywrobot").driver_for(0x27, "ywrobot"), Symptom::Picture(Picture::OneRowOfBlocks), Cause::Unanswered;
    a_backslash_for_a_yen_sign_is_another_rom: Traffic::ready("16x2").data([0x5C]), row(0, "\\"), Cause::Rom(Rom::A02);
    a_lost_first_letter_is_a_slow_oscillator:
        Traffic::ready("16x2").commands(&[0x01]).after(1_600 * US).data("H").after(MS).data("i"), row(0, "i"), Cause::Oscillator(190_000);
}

#[test]
fn a_bridge_is_found() {
    // Low wins on DB0 and DB1, so 61 62 63 become 60 60 63.
    let symptom = Symptom::Row(0, [0x60, 0x60, 0x63].map(Mark::Code).into());
    let search = search(Traffic::ready("16x2").data("abc"), symptom);
    assert_eq!(causes(&search), [Cause::Wire(Bridge(Db(0), Db(1), false))]);
}

#[test]
fn garbage_from_some_point_on_is_a_lost_strobe() {
    // Of the nibbles 61 62 63 64 65, the third 6 is lost, which leaves 61 62 36 46 and half a byte.
    let search = search(Traffic::ready_on_four_lines().data("abcde"), row(0, "ab6F"));
    assert!(
        matches!(causes(&search)[..], [Cause::OutOfStep { stray: None, .. }]),
        "{:?}",
        causes(&search)
    );
}

fn needs_no_cause(symptom: Symptom) {
    let search = search(hello(), symptom);
    assert!(search.needs_no_cause());
    assert_eq!(search.problem(), None);
}

cases! { needs_no_cause;
    what_the_model_shows: row(0, "Hello");
    cells_that_could_not_be_read: row(0, "H??lo");
    a_row_that_is_rightly_blank: row(1, "");
}

fn is_unexplained(symptom: Symptom) {
    let problem = search(hello(), symptom).problem().unwrap();
    assert_eq!(problem.code, Code::Unexplained);
    assert_eq!(problem.remedies, []);
}

cases! { is_unexplained;
    other_words_altogether: row(0, "Goodbye");
    two_loose_lines_at_once: row(0, "Kgooo");
    a_row_that_no_module_has: row(9, "Hello");
}

#[test]
fn a_cause_must_give_every_sighting() {
    let timeline = hello().finish().timeline;
    let after_one_letter = |text| Sighting { step: 3, symptom: row(0, text) };
    let found = |first| {
        let sightings = [vec![after_one_letter(first)], at_the_end(row(0, "Iemmo"))].concat();
        let mut search = Search::new(&timeline, sightings);
        search.advance(&|| true);
        causes(&search)
    };
    assert_eq!(found("I"), [Cause::Wire(Stuck(Db(0), true))]);
    assert_eq!(found("H"), []);
}

#[test]
fn a_search_in_parts_finds_the_same() {
    let symptom = Symptom::Picture(Picture::Garbage);
    let mut in_parts = Search::new(&hello().finish().timeline, at_the_end(symptom.clone()));
    assert!(!in_parts.advance(&|| false));
    while !in_parts.advance(&|| false) {}
    assert!(in_parts.explanations().len() > 1);
    assert_eq!(causes(&in_parts), causes(&search(hello(), symptom)));
}

fn look_alike(one: u8, other: u8, expected: bool) {
    assert_eq!(looks_alike(Rom::A00, one, other), expected);
}

cases! { look_alike;
    a_glyph_is_like_its_mirror: 0x01, 0x09, true;
    a_glyph_is_unlike_the_next: 0x01, 0x02, false;
    a_space_is_like_an_empty_code: 0x20, 0xA0, true;
    a_zero_is_unlike_the_letter_o: b'0', b'O', false;
}
