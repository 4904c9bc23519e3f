//! The steps that pin changes make: each transfer that a chip takes or loses.

use crate::rig::{MS, changes, hurried, on_bus, ops_of, replayed, sent, setup};
use lcdlab_core::Op::{self, Backlight, Command, Data, ReadData, ReadStatus, Reset, Select};
use lcdlab_core::Select::{Both, First, Second};
use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Bus, Pin, Pins, Setup, Start};
use lcdlab_timeline::{Change, PinRecorder, Recording};

const TO_FOUR_BITS: Op = Op::Nibble { rs: false, value: 2 };

fn is_read_back(setup: Setup, ops: &[Op]) {
    let source = sent(setup, ops);
    let timeline = replayed(&source, usize::MAX).finish();
    assert_eq!(ops_of(&timeline), ops);
    assert_eq!(timeline.reads(), source.reads());
    assert!(timeline.is_recorded());
    assert!(timeline.steps_in(..).all(|step| step.line == 0 && !step.is_lost()));
}

cases! { is_read_back;
    bytes_on_eight_lines: Setup::default(), &[Command(0x38), Data(b'A')];
    reads_on_eight_lines: Setup::default(), &[Data(b'A'), Command(0x80), ReadData, ReadStatus];
    a_lone_nibble_and_then_pairs: on_bus(Bus::FourBit), &[TO_FOUR_BITS, Command(0x28), Data(b'A'), ReadStatus];
    the_enables_of_a_40x4: setup("40x4"), &[Command(0x38), Select(Second), Data(b'A'), Select(First), Data(b'B')];
    the_selects_of_a_128x64: setup("BG12864A"), &[Select(First), Command(0x3F), Data(0xFF), Select(Both), Command(0x40)];
    a_reset_pulse: setup("BG12864A"), &[Command(0x3F), Reset];
}

#[test]
fn a_backpack_gives_bytes_and_its_backlight() {
    let ops = [TO_FOUR_BITS, Command(0x28), Data(b'A'), Backlight(false)];
    let source = sent(on_bus(Bus::I2c(Backpack::COMMON)), &ops);
    let found = ops_of(&replayed(&source, usize::MAX).finish());
    assert!(found.ends_with(&ops), "{found:?}");
}

#[test]
fn a_selection_that_no_strobe_uses_is_no_step() {
    let source = sent(setup("40x4"), &[Select(First), Select(Second), Data(b'A')]);
    assert_eq!(ops_of(&replayed(&source, usize::MAX).finish()), [Select(Second), Data(b'A')]);
}

/// `op` comes straight after a clear.
fn while_busy(op: Op, is_lost: bool, reads: &[u8]) {
    let source = hurried(Setup::default(), &[Command(0x01), op]);
    let timeline = replayed(&source, usize::MAX).finish();
    let steps: Vec<_> = timeline.steps_in(..).map(|step| (step.op, step.is_lost())).collect();
    assert_eq!(steps, [(Some(Command(0x01)), false), (Some(op), is_lost)]);
    assert_eq!(timeline.reads(), reads);
    assert_eq!(timeline.end().last_write(), None);
}

cases! { while_busy;
    a_busy_chip_loses_data: Data(b'A'), true, &[];
    a_busy_chip_loses_an_instruction: Command(0x0C), true, &[];
    a_busy_chip_loses_a_data_read: ReadData, true, &[];
    a_busy_chip_gives_its_status: ReadStatus, false, &[0x80];
}

#[test]
fn skipped_changes_make_no_steps() {
    let changes = changes(&sent(Setup::default(), &[Data(b'A'), Data(b'B')]));
    // The bus at rest, and the three changes of one strobe.
    let skipped = 4;
    let recording = Recording { changes, ..Recording::default() };
    let mut recorder =
        PinRecorder::new(recording.into(), Setup::default(), Start::Initialised, skipped);
    assert_eq!(recorder.played(), skipped);
    while recorder.play_next().unwrap() {}
    assert_eq!(recorder.played(), recorder.recording().changes.len());
    let timeline = recorder.finish();
    assert_eq!(ops_of(&timeline), [Data(b'B')]);
    assert_eq!(timeline.start(), Start::Initialised);
    assert_eq!(timeline.end().lcd().row(0).collect::<String>().trim_end(), "B");
}

fn survives_packing(time: u64, pins: Pins) {
    let change = Change::from_bits(Change::new(time, pins).bits());
    assert_eq!((change.time(), change.pins()), (time, pins));
}

cases! { survives_packing;
    a_change_holds_its_time_and_levels: 15 * MS, Pins::IDLE.with(Pin::E, true).with_db(0x38);
    a_change_holds_every_pin_high_at_power_on: 0, Pins::from_bits(u32::MAX);
    a_change_holds_every_pin_low_at_the_latest_time: Change::LATEST, Pins::from_bits(0);
}
