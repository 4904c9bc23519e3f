//! The pins, played again.

use crate::rig::{MS, US, hurried, on_bus, replayed, samples, sent};
use lcdlab_core::Op::{self, Command, Data, ReadStatus};
use lcdlab_core::{Bus, Pin, Setup};

#[test]
fn a_write_is_the_shortest_legal_bus_cycle() {
    let timeline = hurried(Setup::default(), &[Data(b'A')]);
    let samples = samples(&timeline, 1..2);
    let levels: Vec<_> = samples
        .iter()
        .map(|sample| (sample.time - 50 * MS, sample.pins.get(Pin::Rs), sample.pins.get(Pin::E)))
        .collect();
    // 40 ns of address set-up, and then E is high for 230 ns.
    assert_eq!(levels, [(0, false, false), (0, true, false), (40, true, true), (270, true, false)]);
}

fn strobes_carry(bus: Bus, ops: &[Op], bytes: &[u8]) {
    let timeline = sent(on_bus(bus), ops);
    let last = ops.len() - 1;
    let mut strobes = samples(&timeline, last..ops.len());
    strobes.retain(|sample| sample.pins.get(Pin::E));
    assert_eq!(strobes.iter().map(|sample| sample.pins.db()).collect::<Vec<_>>(), bytes);
}

cases! { strobes_carry;
    eight_lines_carry_a_byte: Bus::EightBit, &[Data(0x41)], &[0x41];
    four_lines_carry_the_high_nibble_first: Bus::FourBit, &[Data(0x41)], &[0x4F, 0x1F];
    a_read_shows_the_answer: Bus::EightBit, &[Command(0x85), ReadStatus], &[0x05];
}

#[test]
fn a_sample_says_when_the_chip_is_ready() {
    let timeline = sent(Setup::default(), &[Command(0x01)]);
    let fall = *samples(&timeline, 0..1).last().unwrap();
    assert_eq!(fall.ready_at - fall.time, 1_520 * US);
}

#[test]
fn only_the_change_that_breaks_a_rule_is_marked() {
    let timeline = hurried(Setup::default(), &[Command(0x01), Data(b'A')]);
    let faults = |steps| samples(&timeline, steps).iter().filter(|sample| sample.fault).count();
    assert_eq!([faults(0..2), faults(2..3)], [0, 1]);
}

#[test]
fn no_steps_give_just_the_bus_as_it_is() {
    let timeline = sent(Setup::default(), &[Data(b'A'), Data(b'B')]);
    let times =
        |steps| samples(&timeline, steps).iter().map(|sample| sample.time).collect::<Vec<_>>();
    assert_eq!(times(1..1), [timeline.time_after(1)]);
    assert_eq!(times(5..9), [timeline.time_after(2)]);
}

#[test]
fn a_recording_gives_back_the_waveform_that_it_was_made_of() {
    let source = sent(Setup::default(), &[Command(0x38), Data(b'A'), ReadStatus]);
    let recorded = replayed(&source, usize::MAX).finish();
    assert_eq!(samples(&recorded, 0..3)[1..], samples(&source, 0..3));
}
