//! The backpack that a recording's I²C traffic is for.
//!
//! It does not recognise a wiring that no known board has, or a second display on the same bus.

use crate::i2c::{Listener, likely_address};
use lcdlab_core::pcf8574::{Backpack, PinMap};
use lcdlab_core::{Bus, Event, Host, Setup, Start};
use lcdlab_timeline::Recording;
use std::cmp::Reverse;

/// How much of a recording is looked at.
const MAX_CHANGES: usize = 200_000;
/// Those of `PinMap::ALL` whose transfers differ. Of equals the last is taken, so the common one
/// goes last.
const DISTINCT_MAPS: [usize; 3] = [2, 3, 0];
/// A transfer counts for more than a fault, since a right wiring may still be driven carelessly.
const TRANSFER_SCORE: isize = 2;
const FAULT_SCORE: isize = -1;

fn listen(recording: &Recording) -> Listener<()> {
    let mut bus = Listener::default();
    for change in recording.changes.iter().take(MAX_CHANGES) {
        bus.set_pins(change.pins(), || ());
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
            .unwrap_or(Backpack::COMMON.address));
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
    // Some drivers move the data as E falls.
    let heard = answering().flat_map(|it| {
        DISTINCT_MAPS.map(|map| Backpack { map: &PinMap::ALL[map], ..at(it.address) })
    });
    heard.max_by_key(score).unwrap_or(Backpack::COMMON)
}

/// How well `setup` explains the start of a recording: the more transfers and the fewer faults, the
/// higher.
fn fit(recording: &Recording, setup: Setup) -> isize {
    let mut host = Host::new(setup);
    let mut score = 0;
    host.restart(Start::Powered);
    for change in recording.changes.iter().take(MAX_CHANGES) {
        host.replay(change.time(), change.pins(), &mut |_, event| match event {
            Event::Executed(_) | Event::Wrote(_) => score += TRANSFER_SCORE,
            Event::MixedNibbles | Event::BusTiming { .. } | Event::Read(_) => score += FAULT_SCORE,
            _ => {}
        });
    }
    score
}
