//! The set-up that a recording seems to be of.

use crate::i2c::{Listener, likely_address};
use crate::start::CHANGES;
use crate::{PinMonitor, Place};
use lcdlab_core::pcf8574::{Backpack, PinMap};
use lcdlab_core::{Bus, Event, Host, Op, Ram, Setup, Start};
use lcdlab_timeline::Recording;
use std::cell::Cell;
use std::cmp::Reverse;
use std::sync::Arc;

/// The name of the one-chip module that the traffic suits. A driver for four rows gives itself away
/// by going to an address of the third or the fourth.
pub fn size(recording: &Arc<Recording>, bus: Bus) -> &'static str {
    let mut setup = Setup::default();
    let looks = Cell::new(0);
    setup.bus = bus;
    setup.ideal_timing = true;
    let mut monitor = PinMonitor::new(recording.clone(), setup);
    // Its start is enough: some 130,000 changes.
    monitor.advance(&|| looks.replace(looks.get() + 1) < 31);
    let timeline = monitor.finish().timeline;
    let sent = |code| timeline.steps().iter().any(|step| step.op == Some(Op::Command(code)));
    // A marquee writes beyond the glass too.
    let still = ![0x05, 0x07, 0x18, 0x1C].into_iter().any(sent);
    let mut moment = timeline.moment(0);
    let mut far_text = false;
    for step in timeline.steps() {
        timeline.redo(&mut moment, step, &mut |_, event| {
            far_text |= matches!(event, Event::Wrote(access) if access.ram == Ram::Ddram
                && matches!(access.address, 0x14..=0x27 | 0x54..=0x67) && access.byte != b' ');
        });
    }
    let has_two_lines = moment.lcd().hd44780()[0].registers().n;
    match [0x94, 0xD4, 0x90, 0xD0].map(|code| still && sent(code)) {
        [true, ..] | [_, true, ..] => "20x4",
        [.., true, true] => "16x4",
        _ if still && far_text && has_two_lines => "20x4",
        _ => "16x2",
    }
}

fn listen(recording: &Recording) -> Listener {
    let mut bus = Listener::default();
    for change in recording.changes.iter().take(CHANGES) {
        bus.set_pins(change.pins(), Place::default);
    }
    bus
}

/// The I²C addresses that were called in vain, the most often called first. `None` if a backpack
/// answers, and is driven.
pub fn unanswered(recording: &Recording) -> Option<Vec<u8>> {
    let mut targets = listen(recording).targets;
    if targets.iter().any(|it| it.answered > 0 && it.map().is_some()) {
        return None;
    }
    targets.retain(|it| it.answered == 0);
    targets.sort_by_key(|it| Reverse((it.unanswered, it.address)));
    Some(targets.iter().map(|it| it.address).collect())
}

/// The address and the wiring under which I²C traffic makes most sense. Other chips may share the
/// bus. If nothing answers the driver, it is where the backpack is likely to be.
pub fn backpack(recording: &Recording) -> Backpack {
    let bus = listen(recording);
    let answering =
        || bus.targets.iter().filter(|it| it.answered > 0 && Backpack::can_have(it.address));
    let at = |address| Backpack { address, ..Backpack::COMMON };
    if let Some(unheard) = bus.unheard(false).filter(|_| !answering().any(|it| it.map().is_some()))
    {
        let scanned = answering().find(|it| !it.has_bytes()).map(|it| it.address);
        return at(scanned
            .or(likely_address(unheard.address))
            .filter(|&it| Backpack::can_have(it))
            .unwrap_or(0x27));
    }
    let driven = answering().filter_map(|it| Some((it, it.map()?)));
    if let Some((target, map)) = driven.min_by_key(|(it, map)| Reverse(it.strobes_on(map.e))) {
        return Backpack { address: target.address, map };
    }
    if let Some(target) = answering().find(|it| it.is_for_a_display()) {
        return at(target.address);
    }
    let score = |backpack: &Backpack| {
        let mut setup = Setup::default();
        setup.bus = Bus::I2c(*backpack);
        setup.resolution = recording.resolution;
        fit(recording, setup)
    };
    // Some drivers move the data as E falls. Of equals the last is taken, so the common map goes last.
    let heard = answering()
        .flat_map(|it| [2, 3, 0].map(|map| Backpack { map: &PinMap::ALL[map], ..at(it.address) }));
    heard.max_by_key(score).unwrap_or(Backpack::COMMON)
}

/// How well `setup` explains the start of a recording: the more transfers and the fewer faults, the higher.
fn fit(recording: &Recording, setup: Setup) -> isize {
    let mut host = Host::new(setup);
    let mut score = 0;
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
