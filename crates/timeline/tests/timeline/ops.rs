//! The steps and reads that whole transfers make.

use crate::rig::{MS, US, hurried, sent};
use lcdlab_core::Op::{self, Command, Data, ReadData, ReadStatus};
use lcdlab_core::{Event, Nanos, Setup};
use lcdlab_timeline::{OpRecorder, Timeline};
use std::ops::{Bound, RangeBounds};

/// The shortest enable cycle.
const CYCLE: Nanos = 500;

fn holds_the_next_step_for(op: Op, busy: Nanos) {
    let timeline = sent(Setup::default(), &[Command(0x80), op, Command(0x80)]);
    let gap = timeline.time_after(3) - timeline.time_after(2);
    assert!((busy..=busy + CYCLE).contains(&gap), "{gap} ns");
}

cases! { holds_the_next_step_for;
    clear_takes_1520_us: Command(0x01), 1_520 * US;
    home_takes_1520_us: Command(0x02), 1_520 * US;
    display_control_takes_37_us: Command(0x0C), 37 * US;
    a_write_takes_37_us_and_4_more_to_count: Data(b'A'), 41 * US;
    a_status_read_takes_only_its_cycle: ReadStatus, 0;
}

fn reads(ops: &[Op], bytes: &[u8]) {
    assert_eq!(sent(Setup::default(), ops).reads(), bytes);
}

cases! { reads;
    writes_read_nothing: &[Command(0x80), Data(b'A')], &[];
    a_status_read_gives_the_address: &[Command(0x85), ReadStatus], &[0x05];
    data_reads_come_in_order: &[Data(b'H'), Data(b'i'), Command(0x80), ReadData, ReadData, ReadStatus], b"Hi\x02";
}

#[test]
fn an_unpaced_status_read_sees_the_busy_flag() {
    let timeline = hurried(Setup::default(), &[Command(0x01), ReadStatus]);
    assert_eq!(timeline.reads(), [0x80]);
    assert!(timeline.steps_in(..).all(|step| !step.is_paced()));
}

#[test]
fn a_step_keeps_its_op_line_and_end() {
    let mut recorder = OpRecorder::new(Setup::default());
    recorder.line = 3;
    recorder.wait(20 * MS).unwrap();
    recorder.line = 4;
    recorder.send(Command(0x0C)).unwrap();
    assert!(matches!(recorder.events(), [(_, Event::Executed(0x0C))]));
    let timeline = recorder.finish();
    let steps: Vec<_> = timeline.steps_in(..).map(|step| (step.op, step.line, step.time)).collect();
    // Address set-up, E high, and hold.
    let strobe = 40 + 230 + 10;
    assert_eq!(steps, [(None, 3, 20 * MS), (Some(Command(0x0C)), 4, 20 * MS + strobe)]);
    assert!(timeline.is_whole() && !timeline.is_recorded());
}

/// Its steps end at 1, 2, 3 and 4 ms.
fn four_waits() -> Timeline {
    let mut recorder = OpRecorder::new(Setup::default());
    for _ in 0..4 {
        recorder.wait(MS).unwrap();
    }
    recorder.finish()
}

fn ends_of_steps_in(range: impl RangeBounds<usize>, milliseconds: &[Nanos]) {
    let ends: Vec<_> = four_waits().steps_in(range).map(|step| step.time / MS).collect();
    assert_eq!(ends, milliseconds);
}

cases! { ends_of_steps_in;
    a_full_range_has_every_step: .., &[1, 2, 3, 4];
    a_range_leaves_out_its_end: 1..3, &[2, 3];
    an_inclusive_range_keeps_its_end: 1..=3, &[2, 3, 4];
    a_range_may_leave_out_its_start: (Bound::Excluded(1), Bound::Unbounded), &[3, 4];
    a_range_may_reach_past_the_end: 3..=usize::MAX, &[4];
    a_range_past_the_end_is_empty: 9..12, &[];
}

fn steps_by(time: Nanos, count: usize) {
    assert_eq!(four_waits().steps_by(time), count);
}

cases! { steps_by;
    no_step_has_ended_at_power_on: 0, 0;
    a_step_under_way_is_not_counted: 2 * MS - 1, 1;
    a_step_is_counted_as_it_ends: 2 * MS, 2;
    every_step_has_ended_after_the_last: Nanos::MAX, 4;
}

#[test]
fn past_the_end_there_is_no_step_and_time_stands_still() {
    let timeline = four_waits();
    assert_eq!(timeline.step(3).map(|step| step.time), Some(4 * MS));
    assert_eq!(timeline.step(4), None);
    assert_eq!([0, 1, 4, 9].map(|count| timeline.time_after(count)), [0, MS, 4 * MS, 4 * MS]);
}
