//! What a guessed E does among lines that may as well be lamps, a counter or another chip's bytes.
//!
//! It takes a driver that moves other outputs as E falls for one that does not strobe, and does
//! not recognise a board that differs from a known one only in having RS and R/W exchanged.

use crate::parts::Part;
use crate::ports::ALL_PORTS;
use crate::trace::Trace;
use lcdlab_core::Pin;
use lcdlab_core::pcf8574::PinMap;

/// A wake-up and a function set take this many.
const MIN_STROBES: usize = 6;
/// No driver turns the next line over at each of this many strobes.
const MIN_COUNT: usize = 16;
/// Of E's falls, those in which nothing else may move.
const MIN_CLEAN_PERCENT: usize = 75;

/// The levels of `lines` before and after each fall of the first.
fn falls(trace: &Trace, lines: &[usize]) -> Vec<[u64; 2]> {
    let levels = trace.levels(lines, None);
    let pairs = levels.windows(2).map(|pair| [pair[0].1, pair[1].1]);
    pairs.filter(|[before, after]| before & !after & 1 == 1).collect()
}

/// Whether the E among `wires` falls as a driver's does, while the others stay.
pub fn are_clean(trace: &Trace, wires: &[(Pin, usize)]) -> bool {
    let mut wires = wires.to_vec();
    wires.sort_by_key(|it| it.0 != Pin::E);
    let falls = falls(trace, &wires.iter().map(|it| it.1).collect::<Vec<_>>());
    let clean = falls.iter().filter(|[before, after]| before ^ after == 1).count();
    clean >= MIN_STROBES && clean * 100 >= falls.len() * MIN_CLEAN_PERCENT
}

/// Whether the E among `wires` is the lowest bit of a counter on its port.
pub fn are_a_count(trace: &Trace, wires: &[(Pin, usize)]) -> bool {
    let Some(&(_, e)) = wires.iter().find(|it| it.0 == Pin::E) else { return false };
    let falls = falls(trace, &[e, (e + 1).min(ALL_PORTS * 8 - 1)]);
    falls.len() >= MIN_COUNT && falls.iter().all(|[before, after]| before ^ after == 0b11)
}

/// Whether `wires`, on a PCF8574, have carried just what a board with this `map` would have.
pub fn suit(trace: &Trace, wires: &[(Pin, usize)], map: &PinMap) -> bool {
    let line_of = |mask: u8| Part::USUAL.outputs().start + mask.trailing_zeros() as usize;
    wires.iter().all(|&(pin, line)| {
        let own = match pin {
            Pin::E => return line == line_of(map.e),
            // A few reads can pass for text, and so R/W for RS.
            Pin::Rs | Pin::Rw if [map.rs, map.rw].map(line_of).contains(&line) => return true,
            Pin::Rs => line_of(map.rs),
            Pin::Rw => line_of(map.rw),
            Pin::Db(bit @ 4..) => line_of(1 << (map.db4 + bit - 4)),
            _ => return false,
        };
        let falls = falls(trace, &[line_of(map.e), own, line]);
        falls.iter().all(|[before, _]| (before >> 1 ^ before >> 2) & 1 == 0)
    })
}
