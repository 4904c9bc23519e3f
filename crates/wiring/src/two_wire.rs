//! Finds an I²C bus among the channels, by its well-formed transactions.
//!
//! It does not recognise a bus with no whole transaction, or one that is sampled so slowly that SDA
//! seems to move while SCL is high.

use crate::clues::Clues;
use crate::i2c::{Listener, likely_address};
use crate::strobes::{is_high, lines};
use lcdlab_core::{Pin, Pins};

/// The clock pulses that are looked at.
const MAX_CLOCKS: usize = 20_000;
/// Eight bits and the acknowledge.
const CLOCKS_PER_BYTE: usize = 9;
/// The whole transactions that SDA must have for each broken one. Other lines have hardly any.
const GOOD_PER_BAD: usize = 2;

/// What is on a bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum BusUse {
    /// Other chips alone.
    Other,
    /// Traffic for a display, which does not drive a backpack.
    Display,
    /// A backpack's driver.
    Backpack,
}

#[derive(Clone, Copy, Debug)]
pub struct TwoWire {
    pub scl: usize,
    pub sda: usize,
    pub traffic: BusUse,
    pub is_answered: bool,
}

/// The channels that start and stop transactions of whole bytes under this clock.
fn data_lines(levels: &[u64], scl: usize, channels: u64) -> u64 {
    let mut clocks = 0;
    let mut started = [None; 64];
    let mut good = [0; 64];
    let mut bad = [0; 64];
    for pair in levels.windows(2) {
        clocks += usize::from(is_high(!pair[0] & pair[1], scl));
        if clocks == MAX_CLOCKS {
            break;
        }
        let conditions =
            if is_high(pair[0] & pair[1], scl) { (pair[0] ^ pair[1]) & channels } else { 0 };
        for line in lines(conditions) {
            let is_start = !is_high(pair[1], line);
            // There is one more clock on the way to the stop or the next start.
            match std::mem::replace(&mut started[line], is_start.then_some(clocks))
                .map(|from| clocks - from)
            {
                Some(count) if count > CLOCKS_PER_BYTE && count % CLOCKS_PER_BYTE == 1 => {
                    good[line] += 1
                }
                Some(0 | 1) | None if is_start => {}
                _ => bad[line] += 1,
            }
        }
    }
    lines(channels)
        .filter(|&line| good[line] > 0 && good[line] >= GOOD_PER_BAD * bad[line])
        .fold(0, |set, line| set | 1 << line)
}

pub fn listen(levels: &[u64], scl: usize, sda: usize) -> TwoWire {
    let mut bus = Listener::default();
    for &it in levels {
        bus.set_pins(
            Pins::IDLE.with(Pin::Scl, is_high(it, scl)).with(Pin::Sda, is_high(it, sda)),
            || (),
        );
    }
    let traffic = if bus
        .targets
        .iter()
        .any(|it| it.map().is_some() && likely_address(it.address).is_some())
    {
        BusUse::Backpack
    } else if bus.unheard(false).is_some() || bus.targets.iter().any(|it| it.is_for_a_display()) {
        BusUse::Display
    } else {
        BusUse::Other
    };
    TwoWire { scl, sda, traffic, is_answered: bus.targets.iter().any(|it| it.answered > 0) }
}

/// The bus that has most to do with a display.
pub fn find(levels: &[u64], channels: u64, clues: &Clues) -> Option<TwoWire> {
    let clocks = lines(channels).filter(|&scl| clues.allows(Pin::Scl, scl));
    let pairs =
        clocks.flat_map(|scl| lines(data_lines(levels, scl, channels)).map(move |sda| (scl, sda)));
    let buses = pairs
        .filter(|&(_, sda)| clues.allows(Pin::Sda, sda))
        .map(|(scl, sda)| listen(levels, scl, sda));
    buses.min_by_key(|bus| std::cmp::Reverse(bus.traffic))
}

/// The SCL and the SDA of an I²C bus among `levels`, whichever chips its traffic is for.
pub fn i2c_lines(levels: &[u64]) -> Option<[usize; 2]> {
    let moving = levels.windows(2).fold(0, |set, pair| set | pair[0] ^ pair[1]);
    find(levels, moving, &Clues::default()).map(|bus| [bus.scl, bus.sda])
}
