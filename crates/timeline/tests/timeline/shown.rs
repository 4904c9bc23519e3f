//! What a run showed.

use crate::rig::{MS, replayed, setup};
use lcdlab_core::{Nanos, Op};
use lcdlab_timeline::{OpRecorder, Timeline};

const CURSOR_ON: u8 = 0x0E;

/// Writes each text over the last, and then waits that many milliseconds.
fn showing(display_control: u8, texts: &[(&str, Nanos)]) -> Timeline {
    let mut recorder = OpRecorder::new(setup("16x2"));
    for code in [0x38, display_control, 0x01, 0x06] {
        recorder.send(Op::Command(code)).unwrap();
    }
    for (text, wait) in texts {
        recorder.send(Op::Command(0x80)).unwrap();
        text.bytes().for_each(|byte| recorder.send(Op::Data(byte)).unwrap());
        recorder.wait(wait * MS).unwrap();
    }
    recorder.finish()
}

fn top_rows(timeline: &Timeline) -> Vec<String> {
    let row = |it: &lcdlab_timeline::Shown| it.lcd.row(0).collect::<String>().trim_end().into();
    timeline.shown().iter().map(row).collect()
}

fn check(texts: &[(&str, Nanos)], expected: &[&str]) {
    let timeline = showing(CURSOR_ON, texts);
    assert_eq!(top_rows(&timeline), expected);
    assert_eq!(top_rows(&replayed(&timeline, usize::MAX).finish()), expected);
}

cases! { check;
    the_last_glass_counts_however_brief: &[("A", 0)], &["A"];
    a_fifth_of_a_second_is_enough: &[("A", 200), ("B", 199), ("C", 0)], &["A", "C"];
    the_same_text_again_goes_on_standing: &[("AB", 120), ("AB", 120), ("CD", 0)], &["AB", "CD"];
    a_glass_that_returns_is_listed_once: &[("A", 300), ("B", 300), ("A", 300), ("C", 0)], &["A", "B", "C"];
    the_list_ends_with_the_last: &[("A", 300), ("B", 300), ("A", 0)], &["A", "B", "A"];
    a_flash_does_not_repeat_the_last: &[("A", 300), ("B", 10), ("A", 300)], &["A"];
}

#[test]
fn a_glass_has_the_time_at_which_it_appeared() {
    let timeline = showing(0x0C, &[("A", 500), ("B", 0)]);
    let is_data = |step: &&lcdlab_timeline::Step| matches!(step.op, Some(Op::Data(_)));
    let written: Vec<_> = timeline.steps_in(..).filter(is_data).map(|step| step.time).collect();
    assert_eq!(timeline.shown().iter().map(|it| it.time).collect::<Vec<_>>(), written);
}

#[test]
fn a_long_run_keeps_its_first_glasses_and_its_last() {
    let numbers: Vec<String> = (0..1500).map(|number| number.to_string()).collect();
    let texts: Vec<_> = numbers.iter().map(|text| (text.as_str(), 250)).collect();
    let live = replayed(&showing(0x0C, &texts), 8_000).finish();
    assert!(!live.is_whole());
    assert_eq!(top_rows(&live), [&numbers[..99], &numbers[1499..]].concat());
}
