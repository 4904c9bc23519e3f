//! Waits and strobes that are too short.

use crate::traffic::{Capture, MS, Source, Traffic, US, codes, earns, is_sound};
use lcdlab_core::{Nanos, Op, Pin, Pins, Setup};
use lcdlab_diagnosis::Code::{BusTiming, InitWaitShort, WriteWhileBusy};
use lcdlab_diagnosis::Remedy::{Pace, Wait};
use lcdlab_timeline::{Change, Recording};

/// Its fifth step writes a letter, `gap` after `code`.
fn letter_after(code: u8, gap: Nanos) -> Traffic {
    Traffic::ready("16x2").commands(&[code]).after(gap).data("A")
}

fn slowest_part() -> Traffic {
    let mut setup = Setup::default();
    setup.osc_hz = 190_000;
    Traffic::new(setup).commands(&[0x38, 0x0C])
}

/// Hitachi's three function sets, which are steps 2, 4 and 6, each after its wait.
fn waking(waits: [Nanos; 3]) -> Traffic {
    waits
        .into_iter()
        .fold(Traffic::to("16x2"), |traffic, wait| traffic.after(wait).commands(&[0x30]))
}

cases! { earns;
    a_write_1_ms_after_clear: letter_after(0x01, MS), WriteWhileBusy, 5, &[Wait(520 * US), Pace];
    a_write_1_ms_after_home: letter_after(0x02, MS), WriteWhileBusy, 5, &[Wait(520 * US), Pace];
    a_write_36_us_after_an_address: letter_after(0x80, 36 * US), WriteWhileBusy, 5, &[Wait(US), Pace];
    a_capture_of_a_write_1_ms_after_clear: letter_after(0x01, MS).capture(), WriteWhileBusy, 4, &[Wait(520 * US), Pace];
    the_slowest_part_2_ms_after_clear:
        slowest_part().commands(&[0x01]).after(2 * MS).data("A"), WriteWhileBusy, 5, &[Wait(160 * US), Pace];
    waking_12_ms_after_power_on: waking([12 * MS, 4_100 * US, 100 * US]), InitWaitShort, 2, &[Wait(3 * MS), Pace];
    a_short_first_wait: waking([15 * MS, 4 * MS, 100 * US]), InitWaitShort, 4, &[Wait(100 * US), Pace];
    a_short_second_wait: waking([15 * MS, 4_100 * US, 60 * US]), InitWaitShort, 6, &[Wait(40 * US), Pace];
}

cases! { is_sound;
    a_write_1520_us_after_clear: letter_after(0x01, 1_520 * US);
    a_write_37_us_after_an_address: letter_after(0x80, 37 * US);
    the_slowest_part_2160_us_after_clear: slowest_part().commands(&[0x01]).after(2_160 * US).data("A");
    a_status_read_while_busy: Traffic::ready("16x2").commands(&[0x01]).after(US).send([Op::ReadStatus]);
    the_waits_of_the_datasheet: waking([15 * MS, 4_100 * US, 100 * US]);
}

#[test]
fn a_write_during_the_power_on_reset_is_both_early_and_lost() {
    let problems = Traffic::to("16x2").after(5 * MS).commands(&[0x38]).problems();
    assert_eq!(codes(&problems), [InitWaitShort, WriteWhileBusy]);
    for problem in problems {
        assert_eq!(problem.place.step, Some(2));
        // The reset is over at 10 ms, but the initialisation must wait until 15 ms.
        assert_eq!(problem.remedies, [Wait(10 * MS), Pace]);
    }
}

/// One write, whose lines are set `set_up` before E rises, and let go `hold` after it falls.
fn strobe(set_up: Nanos, high: Nanos, hold: Nanos) -> Capture {
    let resting = Pins::IDLE.with(Pin::Rs, true).with_db(0x38);
    let writing = resting.with(Pin::Rs, false);
    let rise = 50 * MS;
    let changes = vec![
        Change::new(0, resting),
        Change::new(rise - set_up, writing),
        Change::new(rise, writing.with(Pin::E, true)),
        Change::new(rise + high, writing),
        Change::new(rise + high + hold, resting),
    ];
    let recording = Recording { changes, from_power_on: true, ..Recording::default() };
    Capture { recording, setup: Setup::default() }
}

fn at_3_volts(mut capture: Capture) -> Capture {
    capture.setup.supply_mv = 3_000;
    capture
}

cases! { earns;
    an_address_set_up_of_39_ns: strobe(39, 230, 10), BusTiming, 1, &[];
    a_pulse_of_229_ns: strobe(40, 229, 10), BusTiming, 1, &[];
    an_address_hold_of_9_ns: strobe(40, 230, 9), BusTiming, 1, &[];
    a_pulse_of_449_ns_at_3_volts: at_3_volts(strobe(60, 449, 20)), BusTiming, 1, &[];
}

cases! { is_sound;
    the_shortest_legal_strobe: strobe(40, 230, 10);
    the_shortest_legal_strobe_at_3_volts: at_3_volts(strobe(60, 450, 20));
    a_pulse_that_is_short_by_less_than_a_sample: strobe(40, 200, 10).with(|recording| recording.resolution = 100);
}
