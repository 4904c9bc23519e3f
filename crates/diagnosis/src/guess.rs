//! The set-up that a recording seems to be of.

use crate::PinMonitor;
use crate::start::CHANGES;
use lcdlab_core::pcf8574::{Backpack, PinMap};
use lcdlab_core::{Bus, Event, Host, Op, Setup, Start};
use lcdlab_timeline::Recording;
use std::cell::Cell;
use std::sync::Arc;

/// The name of the one-chip module that the traffic suits. A driver for four rows gives itself away
/// by going to the start of the third or the fourth.
pub fn size(recording: &Arc<Recording>, bus: Bus) -> &'static str {
    let (mut setup, looks) = (Setup::default(), Cell::new(0));
    setup.bus = bus;
    let mut monitor = PinMonitor::new(recording.clone(), setup);
    // Its start is enough: some 130,000 changes.
    monitor.advance(&|| looks.replace(looks.get() + 1) < 31);
    let timeline = monitor.finish().timeline;
    let sent = |code| timeline.steps().iter().any(|step| step.op == Some(Op::Command(code)));
    // A marquee writes beyond the glass too.
    let still = ![0x05, 0x07, 0x18, 0x1C].into_iter().any(sent);
    match [0x94, 0xD4, 0x90, 0xD0].map(|code| still && sent(code)) {
        [true, ..] | [_, true, ..] => "20x4",
        [.., true, true] => "16x4",
        _ => "16x2",
    }
}

/// The address and the wiring under which I²C traffic makes most sense. Other chips may share the bus.
pub fn backpack(recording: &Recording) -> Backpack {
    let score = |backpack: &Backpack| {
        let mut setup = Setup::default();
        (setup.bus, setup.resolution) = (Bus::I2c(*backpack), recording.resolution);
        fit(recording, setup)
    };
    // Of equals the last is taken, so the common ones go last.
    let addresses =
        (0x38..=0x3F).chain(0x20..=0x27).map(|address| Backpack { address, ..Backpack::COMMON });
    let heard =
        addresses.flat_map(|it| [2, 3, 0].map(|map| Backpack { map: &PinMap::ALL[map], ..it }));
    heard.max_by_key(score).unwrap_or(Backpack::COMMON)
}

/// How well `setup` explains the start of a recording: the more transfers and the fewer faults, the higher.
fn fit(recording: &Recording, setup: Setup) -> isize {
    let (mut host, mut score) = (Host::new(setup), 0);
    host.restart(Start::Powered);
    for change in recording.changes.iter().take(CHANGES) {
        host.replay(change.time(), change.pins(), &mut |_, event| match event {
            Event::Executed(_) | Event::Wrote(_) => score += 2,
            Event::MixedNibbles | Event::BusTiming { .. } | Event::Read(_) => score -= 1,
            _ => {}
        });
    }
    score
}
