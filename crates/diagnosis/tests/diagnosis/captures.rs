//! What is said of a recording as a whole.

use crate::traffic::{Capture, GRAPHIC, MS, Source, Traffic, US, codes, earns, is_sound};
use lcdlab_core::{Module, Op, Pin, Pins, Setup, Start};
use lcdlab_diagnosis::Code::{self, Assumption, Limit, NoTraffic, TruncatedCapture};
use lcdlab_diagnosis::{PinMonitor, Remedy};
use lcdlab_timeline::{Change, MAX_STEPS, Recording};

fn greeting() -> Capture {
    Traffic::ready("16x2").data("Hi").capture()
}

cases! { earns;
    a_bus_at_rest: Traffic::to("16x2").capture(), NoTraffic, 0, &[];
    lines_that_move_with_no_strobe: Traffic::to("16x2").send([Op::Pin(Pin::Rs, true)]).capture(), NoTraffic, 0, &[];
}

cases! { is_sound;
    a_whole_file_from_power_on: greeting();
    a_single_instruction: Traffic::to("16x2").commands(&[0x38]).capture();
}

#[test]
fn a_file_that_is_cut_short_is_still_played() {
    let outcome = greeting().with(|recording| recording.truncated = true).monitor().finish();
    assert_eq!(codes(&outcome.problems), [TruncatedCapture]);
    assert_eq!(outcome.problems[0].place.step, None);
    assert_eq!(outcome.timeline.step_count(), 4);
}

/// The analyser starts after `missed` changes, of which a strobe has three.
fn is_assumed(traffic: Traffic, missed: usize, start: Start, text: &str) {
    let capture = traffic.capture().with(|recording| {
        recording.from_power_on = false;
        recording.changes.drain(..missed);
    });
    let outcome = capture.monitor().finish();
    assert_eq!(codes(&outcome.problems), [Assumption]);
    assert_eq!(outcome.problems[0].place.step, None);
    assert_eq!(outcome.timeline.start(), start);
    assert_eq!(outcome.timeline.end().lcd().row(0).collect::<String>().trim_end(), text);
}

cases! { is_assumed;
    a_function_set_means_a_cold_start: Traffic::ready("16x2").data("Hi"), 0, Start::Powered, "Hi";
    three_threes_mean_a_cold_start: Traffic::ready_on_four_lines().data("Hi"), 0, Start::Powered, "Hi";
    text_alone_means_a_late_start: Traffic::ready("16x2").data("Hi"), 2 * 3, Start::Initialised, "Hi";
    a_strobe_under_way_is_left_out: Traffic::ready("16x2").data("Hi"), 2 * 3 + 2, Start::Initialised, "i";
    half_a_byte_is_left_out: Traffic::ready_on_four_lines().data("Hello"), 9 * 3, Start::Initialised, "ello";
}

/// A test bench that leaves 1 µs between transfers.
fn is_offered_ideal_timing(codes: &[u8], is_offered: bool) {
    let bench = Traffic::to("16x2").after(50 * MS).commands(&[0x38]);
    let bench = codes.iter().fold(bench, |traffic, &code| traffic.after(US).commands(&[code]));
    let problems = bench.after(US).data("Hi").capture().problems();
    let offer = problems.iter().find(|problem| problem.remedies == [Remedy::IdealTiming]);
    assert_eq!(offer.map(|problem| problem.code), is_offered.then_some(Assumption));
    assert!(problems.iter().any(|problem| problem.code == Code::WriteWhileBusy));
}

cases! { is_offered_ideal_timing;
    a_bench_that_is_only_too_fast: &[0x0C, 0x01], true;
    a_bench_that_also_leaves_the_display_off: &[0x08, 0x01], false;
}

#[test]
fn a_capture_is_played_up_to_the_limit_of_steps() {
    // A reset pulse is the step that takes the least work.
    let level =
        |index: u64| Change::new(index * US, Pins::IDLE.with(Pin::Rst, index.is_multiple_of(2)));
    let changes = (0..=2 * MAX_STEPS as u64).map(level).collect();
    let recording = Recording { changes, from_power_on: true, ..Recording::default() };
    let setup = Setup::new(Module::named(GRAPHIC).unwrap());
    let mut monitor = PinMonitor::new(recording.into(), setup);

    let looks = std::cell::Cell::new(0);
    assert!(!monitor.advance(&|| looks.replace(looks.get() + 1) < 100));
    assert_eq!(monitor.clone().finish().problems, []);

    assert!(monitor.advance(&|| true));
    let outcome = monitor.finish();
    let count = outcome.timeline.step_count();
    assert!((MAX_STEPS - 4..=MAX_STEPS).contains(&count));
    assert_eq!(codes(&outcome.problems), [Limit]);
    assert_eq!(outcome.problems[0].place.step, Some(count));
}
