//! The state after any step. A whole state is kept every 1,024 steps, and the others are replayed.

use crate::rig::{replayed, sent};
use lcdlab_core::Op::{self, Command, Data, ReadStatus};
use lcdlab_core::{Ram, Setup};
use lcdlab_timeline::OpRecorder;

fn letters() -> Vec<Op> {
    (b'A'..=b'Z').cycle().take(2_100).map(Data).collect()
}

fn is_the_end_of_a_shorter_run(count: usize) {
    let letters = letters();
    let whole = sent(Setup::default(), &letters);
    let shorter = sent(Setup::default(), &letters[..count.min(letters.len())]);
    assert_eq!(&whole.moment(count), shorter.end());

    let recorded = replayed(&whole, usize::MAX).finish().moment(count);
    let recorded_shorter = replayed(&shorter, usize::MAX).finish();
    let registers = recorded.lcd().hd44780()[0].registers();
    assert_eq!(registers, recorded_shorter.end().lcd().hd44780()[0].registers());
    // In one-line mode, DDRAM is a ring of 80 bytes.
    let last_address = shorter.step_count().checked_sub(1).map(|index| index as u16 % 80);
    assert_eq!(recorded.last_write().map(|(_, access)| access.address), last_address);
}

cases! { is_the_end_of_a_shorter_run;
    at_power_on: 0;
    after_one_step: 1;
    just_before_a_checkpoint: 1_023;
    at_a_checkpoint: 1_024;
    just_after_a_checkpoint: 1_025;
    at_the_second_checkpoint: 2_048;
    at_the_end: 2_100;
    past_the_end: 9_999;
}

#[test]
fn redoing_every_step_leads_to_the_end() {
    let timeline = sent(Setup::default(), &letters());
    let mut moment = timeline.moment(0);
    for step in timeline.steps_in(..) {
        timeline.redo(&mut moment, step, &mut |_, _| {});
    }
    assert_eq!(&moment, timeline.end());
}

/// Each op is a line of its own.
fn line_that_wrote(ops: &[Op], ram: Ram, address: u16, line: Option<u32>) {
    let mut recorder = OpRecorder::new(Setup::default());
    for &op in ops {
        recorder.line += 1;
        recorder.send(op).unwrap();
    }
    let end = recorder.timeline().end();
    assert_eq!(end.origin(0, ram, address), line);
    assert_eq!(end.is_written(0, ram, address), line.is_some());
}

cases! { line_that_wrote;
    a_byte_knows_its_line: &[Command(0x85), Data(b'A')], Ram::Ddram, 5, Some(2);
    the_next_byte_has_none: &[Command(0x85), Data(b'A')], Ram::Ddram, 6, None;
    the_last_writer_wins: &[Data(b'A'), Command(0x80), Data(b'B')], Ram::Ddram, 0, Some(3);
    cgram_is_apart_from_ddram: &[Command(0x40), Data(0x1F)], Ram::Ddram, 0, None;
    clear_forgets_ddram: &[Data(b'A'), Command(0x01)], Ram::Ddram, 0, None;
    clear_leaves_cgram: &[Command(0x40), Data(0x1F), Command(0x01)], Ram::Cgram, 0, Some(2);
}

#[test]
fn a_recorded_byte_is_written_but_has_no_line() {
    let timeline = replayed(&sent(Setup::default(), &[Data(b'A')]), usize::MAX).finish();
    assert!(timeline.end().is_written(0, Ram::Ddram, 0));
    assert_eq!(timeline.end().origin(0, Ram::Ddram, 0), None);
}

#[test]
fn only_the_moment_after_a_read_has_its_byte() {
    let timeline = sent(Setup::default(), &[Command(0x85), ReadStatus, Data(b'A')]);
    assert_eq!([1, 2, 3].map(|count| timeline.moment(count).last_read()), [None, Some(5), None]);
}
