//! A graphic module's chip selects: which channels they are, and which level selects.
//!
//! It does not recognise selects that go through a decoder, or that differ in polarity. Traffic
//! cannot tell the halves apart, so the one that is written first is taken for the left. Where that
//! leaves a choice, CS1 is the lower channel.

use crate::clues::{Clues, channel};
use crate::reading::{Reading, Transfer, Transfers};
use crate::strobes::{Strobes, is_high, lines};
use lcdlab_core::{Pin, Pins};
use lcdlab_timeline::{Change, Recording};

/// How many of a recording's changes are looked at.
const MAX_CHANGES: usize = 200_000;
/// In nanoseconds, longer than a driver takes to move from one select to the other.
const REST: u64 = 50_000;
/// The moving channels that are tried.
const MAX_CANDIDATES: usize = 8;
/// One write in this many may reach no chip, as while the ports are set up.
const WRITES_PER_STRAY: usize = 50;
/// A write that goes astray tells more against some selects than a neat one tells for them.
const STRAY_WEIGHT: isize = 2;
const DISPLAY_ON: u8 = 0x3F;

/// A write, with the chips that it goes to as bits.
struct Write {
    rs: bool,
    byte: u8,
    chips: u8,
}

/// What some selects make of the writes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// Whether nearly every write reaches a chip, and one or all of them.
    is_sound: bool,
    switched_on: u32,
    /// The chips that are ever written to alone.
    written_alone: u32,
    /// The bytes of data that go to one chip, less the weight of the writes that go astray.
    neatness: isize,
    starts_left: bool,
}

fn fit(chip_count: usize, writes: impl Iterator<Item = Write>) -> Fit {
    let mut count = 0;
    let mut astray = 0;
    let mut on = 0u8;
    let mut alone = 0u8;
    let mut first = None;
    let mut sole = 0;
    for Write { rs, byte, chips } in writes {
        let reached = chips.count_ones() as usize;
        count += 1;
        astray += usize::from(reached != 1 && reached != chip_count);
        on |= if !rs && byte == DISPLAY_ON { chips } else { 0 };
        if rs && chips.count_ones() == 1 {
            alone |= chips;
            sole += 1;
            first.get_or_insert(chips);
        }
    }
    Fit {
        is_sound: astray * WRITES_PER_STRAY <= count,
        switched_on: on.count_ones(),
        written_alone: alone.count_ones(),
        neatness: sole - STRAY_WEIGHT * astray as isize,
        starts_left: first == Some(1),
    }
}

fn fit_of(transfers: &[Transfer], data: &[usize], selects: &[usize], high: bool) -> Fit {
    let chips = |levels| {
        selects
            .iter()
            .rev()
            .fold(0, |set, &line| set << 1 | u8::from(is_high(levels, line) == high))
    };
    fit(
        selects.len(),
        transfers.iter().map(|it| Write { rs: it.rs, byte: it.byte(data), chips: chips(it.first) }),
    )
}

/// The channels of two selects, or of three, from the left. `None` if no choice stands out.
pub fn find(
    levels: &[u64],
    strobes: &Strobes,
    transfers: &[Transfer],
    reading: &Reading,
    clues: &Clues,
    channels: u64,
) -> Option<Vec<usize>> {
    let moving: Vec<_> =
        lines(strobes.calm & strobes.quiet & !reading.used()).take(MAX_CANDIDATES).collect();
    let fixed = channels & !strobes.varying & !reading.used();
    let steady = [fixed & strobes.high, fixed & !strobes.high]
        .into_iter()
        .filter_map(|set| lines(set).next());
    let stated = [Pin::Cs1, Pin::Cs2].into_iter().filter_map(|pin| channel(&clues.stated, pin));
    let spare: Vec<_> = moving.iter().copied().chain(steady).chain(stated).collect();
    let mut options = Vec::new();
    for (&a, &b) in spare.iter().flat_map(|a| spare.iter().map(move |b| (a, b))) {
        if a != b && clues.allows(Pin::Cs1, a) && clues.allows(Pin::Cs2, b) {
            options.push(vec![a, b]);
            options.extend(moving.iter().filter(|&&c| c != a && c != b).map(|&c| vec![a, b, c]));
        }
    }
    let rank = |selects: &Vec<usize>| {
        let fits = [false, true].map(|high| fit_of(transfers, &reading.data, selects, high));
        let is_whole = |it: &Fit| it.is_sound && (selects.len() == 2 || it.written_alone == 3);
        let named = clues.support(Pin::Cs1, selects[0]) + clues.support(Pin::Cs2, selects[1]) > 0.0;
        let (fit, is_low) =
            fits.into_iter().zip([true, false]).filter(|it| is_whole(&it.0)).max()?;
        Some((fit.written_alone, fit.switched_on, fit.neatness, named, fit.starts_left, is_low))
    };
    let best = options
        .into_iter()
        .rev()
        .filter_map(|it| Some((rank(&it)?, it)))
        .max_by_key(|(rank, _)| *rank);
    // With one half unused, any idle channel could be a select, unless only one other moves.
    let (_, mut selects) = best.filter(|((alone, ..), _)| *alone >= 2 || moving.len() <= 2)?;
    let started = &levels[strobes.falls.first().copied().unwrap_or(0)..];
    if let [a, b] = selects[..]
        && clues.support(Pin::Cs1, a) + clues.support(Pin::Cs2, b) == 0.0
        && are_interchangeable(started, strobes, [a, b])
    {
        selects.sort_unstable();
    }
    Some(selects)
}

/// Whether two selects give the same glass if they are exchanged and taken to be active-high. They must
/// differ at every strobe, and never be high together, as active-low ones are at rest.
fn are_interchangeable(levels: &[u64], strobes: &Strobes, [a, b]: [usize; 2]) -> bool {
    strobes.levels.iter().all(|&it| is_high(it, a) != is_high(it, b))
        && !levels.iter().any(|&it| is_high(it, a) && is_high(it, b))
}

/// Whether a third channel selects a chip of its own, beside the two that `mapping` has.
pub fn has_three_selects(levels: &[u64], mapping: &[(Pin, usize)]) -> bool {
    let (Some(reading), Some(a), Some(b)) =
        (Reading::of(mapping, true), channel(mapping, Pin::Cs1), channel(mapping, Pin::Cs2))
    else {
        return false;
    };
    let strobes = Strobes::new(levels, reading.control.e);
    let transfers = Transfers::new(&strobes, reading.control).all;
    lines(strobes.calm & strobes.quiet & !reading.used() & !(1 << a | 1 << b)).any(|c| {
        [false, true].into_iter().any(|high| {
            let [two, three] =
                [&[a, b][..], &[a, b, c]].map(|it| fit_of(&transfers, &reading.data, it, high));
            !two.is_sound && three.is_sound && three.written_alone == 3
        })
    })
}

/// The polarity under which the chips are switched on and reached. If both are, selects that rest
/// high are active-low; and failing that, the half that is written first is the left.
pub fn selects_are_active_high(recording: &Recording) -> bool {
    let changes = &recording.changes[..recording.changes.len().min(MAX_CHANGES)];
    let is_write = |pair: &&[Change]| {
        pair[0].pins().get(Pin::E) && !pair[1].pins().get(Pin::E) && !pair[0].pins().get(Pin::Rw)
    };
    let chips = |pins: Pins, high| {
        u8::from(pins.get(Pin::Cs1) == high) | u8::from(pins.get(Pin::Cs2) == high) << 1
    };
    let rank = |high| {
        let writes = changes.windows(2).filter(is_write).map(|pair| pair[0].pins());
        let fit = fit(
            2,
            writes.map(|pins| Write {
                rs: pins.get(Pin::Rs),
                byte: pins.db(),
                chips: chips(pins, high),
            }),
        );
        // Before the first strobe the pins may not be outputs yet.
        let mut started = changes.windows(2).skip_while(|pair| !pair[0].pins().get(Pin::E));
        let rests_off = started
            .any(|pair| chips(pair[0].pins(), high) == 0 && pair[1].time() - pair[0].time() > REST)
            || changes.last().is_some_and(|it| chips(it.pins(), high) == 0);
        (fit.switched_on, fit.is_sound, rests_off && !high, fit.starts_left)
    };
    rank(true) > rank(false)
}
