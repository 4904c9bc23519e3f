//! Sources that are no script: they arrive a piece at a time, and act on the chip's answers.

use lcdlab_core::{Nanos, Op, Pin, Pins, Setup};
use lcdlab_diagnosis::{Code, Intent, OpMonitor, Origin, Outcome, PinMonitor, Remedy};
use lcdlab_timeline::{Change, Recording};

/// Firmware on eight lines, at a microsecond a pin change.
struct Firmware {
    monitor: PinMonitor,
    now: Nanos,
    polls: bool,
}

impl Firmware {
    fn strobe(&mut self, pins: Pins) -> u8 {
        let [_, high, _] = [false, true, false].map(|e| {
            self.now += 1000;
            self.monitor.set_pins(self.now, pins.with(Pin::E, e)).unwrap()
        });
        high.db()
    }

    fn write(&mut self, rs: bool, byte: u8) {
        // It leaves DB7 low, which in a recording would be a real chip's "not busy".
        while self.polls && self.strobe(Pins::IDLE.with_db(0).with(Pin::Rw, true)) >= 0x80 {}
        self.strobe(Pins::IDLE.with(Pin::Rs, rs).with_db(byte));
    }

    fn run(polls: bool) -> Outcome {
        let mut this = Self { monitor: PinMonitor::live(Setup::default()), now: 50_000_000, polls };
        for (rs, byte) in [(false, 0x38), (false, 0x0C), (false, 0x01), (true, b'o'), (true, b'k')]
        {
            this.write(rs, byte);
        }
        this.monitor.finish()
    }
}

#[test]
fn firmware_that_polls_waits_for_the_model() {
    let Outcome { timeline, problems, .. } = Firmware::run(true);
    assert_eq!(problems, []);
    let row = |count| timeline.moment(count).lcd().row(0).collect::<String>().trim().to_owned();
    let last = timeline.steps().len();
    assert_eq!([row(last - 1), row(last)], ["o", "ok"]);
    assert!(timeline.end().host().now() > 51_520_000 && timeline.reads().contains(&0x80));
}

#[test]
fn firmware_that_hurries_is_told_how_long_to_wait() {
    let problem = &Firmware::run(false).problems[0];
    assert_eq!((problem.code, problem.place.step), (Code::WriteWhileBusy, Some(2)));
    assert_eq!(problem.remedies, [Remedy::Wait(34_000), Remedy::Pace]);
}

#[test]
fn a_remedy_points_at_the_part_of_the_source_that_must_change() {
    let mut monitor = OpMonitor::new(Setup::default());
    let origin = |line| Origin { id: 7 * line as usize, line, intent: Intent::Unknown };
    for (line, op) in (1..).zip([Op::Command(0x30), Op::Command(0x0C), Op::Data(b'A')]) {
        monitor.begin(origin(line));
        monitor.send(op).unwrap();
    }
    let problem = &monitor.finish().problems[0];
    assert_eq!((problem.code, problem.place.origin), (Code::OneLineMode, Some(origin(3))));
    assert_eq!(problem.remedies[0], Remedy::Amend { origin: origin(1), sent: 0x30, right: 0x38 });
    assert!(problem.advice(|op| format!("{op:?}")).contains("Command(56)"));
}

#[test]
fn a_recording_that_even_ideal_chips_would_lose_is_judged_once() {
    let in_reset = Pins::IDLE.with(Pin::Rst, false).with_db(0x3F);
    let strobes = (0..40).map(|at| Change::new(at * 10_000, in_reset.with(Pin::E, at % 2 == 1)));
    let recording = Recording { changes: strobes.collect(), ..Recording::default() };
    let setup = Setup::new(lcdlab_core::Module::named("BG12864A").unwrap());
    let mut monitor = PinMonitor::new(recording.into(), setup);
    monitor.advance(&|| true);
    assert!(monitor.finish().problems.iter().any(|problem| problem.code == Code::WriteWhileBusy));
}
