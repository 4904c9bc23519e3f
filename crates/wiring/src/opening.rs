//! What to assume about a module when its recording starts.
//!
//! It does not recognise an initialisation that starts after the first text, or one that leaves out
//! the function set. Such a recording is taken to start after initialisation.

use lcdlab_core::{Bus, Host, Nanos, Pin, Pins, Setup, Start};
use lcdlab_timeline::{PinRecorder, Recording};
use std::sync::Arc;

/// How much of a recording is looked at.
const MAX_STROBES: usize = 4000;
const MAX_CHANGES: usize = 200_000;
/// An initialisation has its function set among this many writes.
const OPENING_WRITES: usize = 24;
/// The bytes by which a pairing of nibbles is judged.
const JUDGED_BYTES: usize = 100;
/// What counts against a pairing. No driver changes RS or R/W within a byte; few pause longer
/// within one than after it; and some send codes outside ASCII.
const MIXED_WEIGHT: usize = 8;
const HURRIED_WEIGHT: usize = 2;
const UNPRINTABLE_WEIGHT: usize = 1;
/// A gap is shorter than another if it is under this much of it, which allows for sampling.
const SHORTER_PERCENT: Nanos = 90;

struct Strobe {
    /// The number of changes up to and with its fall.
    end: usize,
    time: Nanos,
    pins: Pins,
}

/// The state that a module is taken to be in when a recording starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Opening {
    /// That state. Only [`Start::PowerOn`] is known, and not guessed.
    pub start: Start,
    /// Whether E is already high, so that its first fall is ignored.
    pub is_mid_strobe: bool,
    /// Whether the first nibble is the second half of a byte, and is ignored.
    pub is_mid_byte: bool,
    /// How many changes come before the chips are in that state.
    skipped: usize,
}

/// The first strobes, and whether the first of all began before the recording did.
fn strobes(recording: &Recording, setup: Setup) -> (Vec<Strobe>, bool) {
    let mut host = Host::new(setup);
    let mut strobes = Vec::new();
    let mut before = Pins::IDLE;
    let enabled = |pins: Pins| pins.get(Pin::E) || pins.get(Pin::E2);
    let mut partial = false;
    for (end, change) in (1..).zip(&recording.changes).take(MAX_CHANGES) {
        host.replay(change.time(), change.pins(), &mut |_, _| {});
        let pins =
            if matches!(setup.bus, Bus::I2c(_)) { host.lcd().levels() } else { change.pins() };
        partial |= end == 1 && enabled(pins);
        if enabled(before) && !enabled(pins) {
            strobes.push(Strobe { end, time: change.time(), pins: before });
        }
        before = pins;
        if strobes.len() == MAX_STROBES {
            break;
        }
    }
    (strobes, partial)
}

fn begins_with_initialisation(strobes: &[Strobe], setup: &Setup) -> bool {
    let writes = strobes.iter().filter(|strobe| !strobe.pins.get(Pin::Rw));
    let codes: Vec<u8> = writes
        .take_while(|strobe| !strobe.pins.get(Pin::Rs))
        .take(OPENING_WRITES)
        .map(|strobe| strobe.pins.db())
        .collect();
    let nibbles: Vec<u8> = codes.iter().map(|code| code >> 4).collect();
    match setup.bus {
        _ if setup.module.glass.is_graphic() => {
            // Some drivers clear the RAM before they turn the display on.
            strobes.iter().any(|Strobe { pins, .. }| {
                !pins.get(Pin::Rs) && !pins.get(Pin::Rw) && matches!(pins.db(), 0x3E | 0x3F)
            })
        }
        Bus::EightBit => codes.iter().any(|code| matches!(code, 0x20..=0x3F)),
        // Hitachi's threes, sent alone or as whole bytes, and the clones' shorter ways.
        _ => {
            nibbles.windows(3).any(|three| matches!(three, [3, 3, 3 | 2] | [3, 0, 3]))
                || matches!(
                    nibbles[..],
                    [3 | 0, 2, 2, ..] | [2, 2, 0 | 4 | 8 | 12, ..] | [3, 3, ..] | [2, 8, 0, ..]
                )
        }
    }
}

/// How unlikely it is that `strobes` pair up from the first.
fn awkwardness(strobes: &[Strobe]) -> usize {
    let mixed = |pair: &[Strobe]| {
        [Pin::Rs, Pin::Rw].iter().any(|&pin| pair[0].pins.get(pin) != pair[1].pins.get(pin))
    };
    // The chip needs its time between bytes, not within them.
    let hurried = |three: &[Strobe]| {
        (three[1].time - three[0].time) * SHORTER_PERCENT > (three[2].time - three[1].time) * 100
    };
    let unprintable =
        |pair: &[Strobe]| pair[0].pins.get(Pin::Rs) && !(2..8).contains(&(pair[0].pins.db() >> 4));
    let count = |size: usize, test: &dyn Fn(&[Strobe]) -> bool| {
        strobes.windows(size).step_by(2).take(JUDGED_BYTES).filter(|window| test(window)).count()
    };
    MIXED_WEIGHT * count(2, &mixed)
        + HURRIED_WEIGHT * count(3, &hurried)
        + UNPRINTABLE_WEIGHT * count(2, &unprintable)
}

impl Opening {
    /// Judged by the first strobes that reach a module with this `setup`.
    pub fn of(recording: &Recording, mut setup: Setup) -> Self {
        if recording.from_power_on {
            let start = Start::PowerOn;
            return Self { start, is_mid_strobe: false, is_mid_byte: false, skipped: 0 };
        }
        setup.resolution = recording.resolution;
        let (all, is_mid_strobe) = strobes(recording, setup);
        let partial = usize::from(is_mid_strobe).min(all.len());
        let whole = &all[partial..];
        let is_cold = whole.is_empty() || begins_with_initialisation(whole, &setup);
        let is_mid_byte =
            !is_cold && setup.bus != Bus::EightBit && awkwardness(&whole[1..]) < awkwardness(whole);
        let ignored = &all[..partial + usize::from(is_mid_byte)];
        Self {
            start: if is_cold { Start::Powered } else { Start::Initialised },
            is_mid_strobe,
            is_mid_byte,
            skipped: ignored.last().map_or(1, |strobe| strobe.end),
        }
    }

    /// What plays `recording` from this state.
    pub fn recorder(&self, recording: Arc<Recording>, setup: Setup) -> PinRecorder {
        PinRecorder::new(recording, setup, self.start, self.skipped)
    }
}
