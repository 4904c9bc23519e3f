//! What to assume about a module when its recording starts.

use crate::{Code, Problem};
use lcdlab_core::{Bus, Host, Nanos, Pin, Pins, Setup, Start};
use lcdlab_timeline::Recording;

/// How much of a recording is looked at.
const STROBES: usize = 4000;
pub const CHANGES: usize = 200_000;

struct Strobe {
    /// The number of changes up to and with its fall.
    end: usize,
    time: Nanos,
    pins: Pins,
}

pub struct Assumption {
    pub start: Start,
    /// How many changes come before the chips are taken to be in that state.
    pub skipped: usize,
    pub note: Option<Problem>,
}

/// The first strobes, and whether the first of all began before the recording did.
fn strobes(recording: &Recording, setup: Setup) -> (Vec<Strobe>, bool) {
    let mut host = Host::new(setup);
    let mut strobes = Vec::new();
    let mut before = Pins::IDLE;
    let enabled = |pins: Pins| pins.get(Pin::E) || pins.get(Pin::E2);
    let mut partial = false;
    for (end, change) in (1..).zip(&recording.changes).take(CHANGES) {
        host.replay(change.time(), change.pins(), &mut |_, _| {});
        let pins =
            if matches!(setup.bus, Bus::I2c(_)) { host.lcd().levels() } else { change.pins() };
        partial |= end == 1 && enabled(pins);
        if enabled(before) && !enabled(pins) {
            strobes.push(Strobe { end, time: change.time(), pins: before });
        }
        before = pins;
        if strobes.len() == STROBES {
            break;
        }
    }
    (strobes, partial)
}

fn begins_with_initialisation(strobes: &[Strobe], setup: &Setup) -> bool {
    let writes = strobes.iter().filter(|strobe| !strobe.pins.get(Pin::Rw));
    let codes: Vec<u8> = writes
        .take_while(|strobe| !strobe.pins.get(Pin::Rs))
        .take(24)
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
        (three[1].time - three[0].time) * 9 > (three[2].time - three[1].time) * 10
    };
    let unprintable =
        |pair: &[Strobe]| pair[0].pins.get(Pin::Rs) && !(2..8).contains(&(pair[0].pins.db() >> 4));
    let count = |size: usize, test: &dyn Fn(&[Strobe]) -> bool| {
        strobes.windows(size).step_by(2).take(100).filter(|window| test(window)).count()
    };
    8 * count(2, &mixed) + 2 * count(3, &hurried) + count(2, &unprintable)
}

pub fn assume(recording: &Recording, setup: Setup) -> Assumption {
    if recording.from_power_on {
        return Assumption { start: Start::PowerOn, skipped: 0, note: None };
    }
    let (all, partial) = strobes(recording, setup);
    let mut skip = usize::from(partial).min(all.len());
    let cold = all.len() == skip || begins_with_initialisation(&all[skip..], &setup);
    let mut text = String::from(match (cold, setup.module.glass.is_graphic()) {
        (true, _) => "The module is taken to be powered and ready when the recording starts.",
        (false, true) => {
            "The recording starts after initialisation. The display is taken to be on and blank, at page 0 and Y 0."
        }
        (false, false) => {
            "The recording starts after initialisation. The display is taken to be on and blank, counting up from address 00."
        }
    });
    if partial && !matches!(setup.bus, Bus::I2c(_)) {
        text += " E is already high, so its first fall is ignored.";
    }
    if !cold
        && setup.bus != Bus::EightBit
        && awkwardness(&all[skip + 1..]) < awkwardness(&all[skip..])
    {
        skip += 1;
        text += " Its first nibble is the second half of a byte, and is ignored.";
    }
    let help =
        if cold { "" } else { "If the firmware never initialises the display, that is the fault." };
    Assumption {
        start: if cold { Start::Powered } else { Start::Initialised },
        skipped: skip.checked_sub(1).map_or(1, |last| all[last].end),
        note: Some(Problem::new(Code::Assumption, text).help(help)),
    }
}
