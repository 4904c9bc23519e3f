//! What a driver's arguments say of its pins: a data line is one that follows a bit of the byte that
//! a function was given. Only source code has this clue, and it settles even a few transfers.
//!
//! It does not recognise a driver that has no function for one byte, or one whose function strobes
//! both before and after its write.

use super::trace::SeenCall;
use lcdlab_core::Pin;
use lcdlab_wiring::{Clues, Mapping};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// So many different bytes must agree.
const MIN_BYTES: usize = 3;
/// A function that sends one byte makes at most this many transfers, with its reads of the busy flag.
const MAX_TRANSFERS: usize = 3;

/// Which of a call's strobes carry its byte. The others may read the busy flag.
#[derive(Clone, Copy)]
struct Framing {
    strobes: usize,
    are_last: bool,
}

/// For each data line, the channels that it may be on. The lowest line is first.
#[derive(Clone)]
struct Fit {
    channels: Vec<u64>,
    bytes: BTreeSet<u8>,
    /// The channels that were high at some of the strobes that carried them, and those high at all.
    ever_high: u64,
    always_high: u64,
    /// Those that changed between the halves of a byte.
    unsteady: u64,
    /// For each group of calls, those that were not the same throughout it.
    varied: Vec<u64>,
}

impl Fit {
    /// `None` if some line would be left with no channel.
    fn with(&self, other: &Self) -> Option<Self> {
        let channels: Vec<u64> =
            self.channels.iter().zip(&other.channels).map(|(a, b)| a & b).collect();
        let all = channels.iter().fold(0, |all, it| all | it);
        let is_possible = !channels.contains(&0) && all.count_ones() as usize >= channels.len();
        is_possible.then(|| Self {
            channels,
            bytes: &self.bytes | &other.bytes,
            ever_high: self.ever_high | other.ever_high,
            always_high: self.always_high & other.always_high,
            unsteady: self.unsteady | other.unsteady,
            varied: [&self.varied[..], &other.varied].concat(),
        })
    }

    /// Where several would do, lines go side by side in the port's order, or else as the `hints` say.
    fn chosen(&self, hints: &Mapping) -> Option<Mapping> {
        let count = self.channels.len();
        let pin = |line: usize| Pin::Db((8 - count + line) as u8);
        let has = |line: usize, channel: usize| self.channels[line] >> channel & 1 != 0;
        let first = (0..=64 - count)
            .max_by_key(|&first| (0..count).filter(|&it| has(it, first + it)).count())?;
        let mut lines: Vec<usize> = (0..count).collect();
        lines.sort_by_key(|&line| self.channels[line].count_ones());
        let mut mapping = Mapping::new();
        for line in lines {
            let free = (0..64)
                .filter(|&channel| has(line, channel) && mapping.iter().all(|it| it.1 != channel));
            let rank =
                |&channel: &usize| (channel == first + line, hints.contains(&(pin(line), channel)));
            mapping.push((pin(line), free.max_by_key(rank)?));
        }
        Some(mapping)
    }
}

/// Calls of one function that differ only in one argument: each one's byte, and the levels at its strobes.
type Group<'a> = Vec<(u8, &'a [(usize, u64)])>;

fn fit(group: &Group, framing: Framing, allowed: u64) -> Option<Fit> {
    let count = 8 / framing.strobes;
    let mut fit = Fit {
        channels: vec![allowed; count],
        bytes: BTreeSet::new(),
        ever_high: 0,
        always_high: u64::MAX,
        unsteady: 0,
        varied: Vec::new(),
    };
    for &(byte, strobes) in group {
        let spare = strobes.len().checked_sub(framing.strobes)?;
        let own = &strobes[if framing.are_last { spare } else { 0 }..][..framing.strobes];
        for (&(_, levels), bits) in own.iter().rev().zip([byte, byte >> 4]) {
            for (line, channels) in fit.channels.iter_mut().enumerate() {
                *channels &= if bits >> line & 1 != 0 { levels } else { !levels };
            }
        }
        fit.bytes.insert(byte);
        fit.ever_high |= own[0].1;
        fit.always_high &= own[0].1;
        fit.unsteady |= own[0].1 ^ own[own.len() - 1].1;
    }
    let varied = vec![fit.ever_high & !fit.always_high];
    Some(Fit { varied, ..fit.with(&fit)? })
}

/// What all of the groups that agree say, with `strobes` for a byte.
fn joint_fit(groups: &[Group], strobes: usize, allowed: u64) -> Option<Fit> {
    let framings = [true, false].map(|are_last| Framing { strobes, are_last });
    // A function that sends much else may match one byte by chance, as a column does its address.
    let is_telling = |group: &&Group| {
        let (byte, own) = group[0];
        own.len() <= MAX_TRANSFERS * strobes || group.iter().any(|it| it.0 != byte)
    };
    let mut fits: Vec<Fit> = groups
        .iter()
        .filter(is_telling)
        .flat_map(|group| framings.iter().filter_map(|&it| fit(group, it, allowed)))
        .collect();
    fits.sort_by_key(|it| Reverse(it.bytes.len()));
    fits.into_iter().reduce(|all, next| all.with(&next).unwrap_or(all))
}

/// Each fall of `e`, with its place in `levels` and the levels before it.
fn strobes(levels: &[u64], e: usize) -> Vec<(usize, u64)> {
    let falls =
        levels.windows(2).enumerate().filter(|(_, pair)| (pair[0] & !pair[1]) >> e & 1 != 0);
    falls.map(|(at, pair)| (at, pair[0])).collect()
}

/// E, and what the calls say with it.
fn best_fit(levels: &[u64], channels: u64, calls: &[SeenCall]) -> Option<(usize, Fit)> {
    let mut all = Vec::new();
    for e in (0..64).filter(|e| channels >> e & 1 != 0) {
        let strobes = strobes(levels, e);
        let mut groups = BTreeMap::<_, Group>::new();
        for call in calls {
            let [start, end] = [call.changes.start, call.changes.end]
                .map(|at| strobes.partition_point(|it| it.0 < at));
            groups
                .entry((call.function, &call.others, end - start))
                .or_default()
                .push((call.byte, &strobes[start..end]));
        }
        // An argument that is only ever 0 or 1 is a mode, and would fit by chance.
        let is_byte = |group: &Group| group.iter().any(|it| it.0 > 1);
        let groups: Vec<Group> = groups.into_values().filter(is_byte).collect();
        // On a tie the last wins, which is four lines: `byte << 4` has the whole byte too, on lines that a port may lack.
        let fits = [1, 2]
            .into_iter()
            .filter_map(|strobes| joint_fit(&groups, strobes, channels & !(1 << e)));
        all.extend(fits.map(|fit| (e, fit, strobes.len())));
    }
    // A shift register's latch fits as well as the E behind it, and moves more often.
    let best = all.into_iter().max_by_key(|(_, fit, strobes)| (fit.bytes.len(), Reverse(*strobes)));
    best.map(|(e, fit, _)| (e, fit)).filter(|(_, fit)| fit.bytes.len() >= MIN_BYTES)
}

/// Adds to `clues` what the calls settle, and gives whether they settle anything. `levels` has the
/// channels before each change of the trace, and after the last.
pub fn add_clues(clues: &mut Clues, levels: &[u64], calls: &[SeenCall]) -> bool {
    let Some((e, fit)) = best_fit(levels, clues.channels, calls) else { return false };
    let Some(data) = fit.chosen(&clues.hints) else { return false };
    let others = data.iter().fold(clues.channels & !(1 << e), |others, it| others & !(1 << it.1));
    clues.absent = (0..8 - data.len() as u8).map(Pin::Db).collect();
    clues.stated = [vec![(Pin::E, e)], data].concat();

    let strobes = strobes(levels, e);
    // RS stays put while only the byte differs, and comes and goes more often than a light does.
    let selects = others & fit.ever_high & !fit.always_high & !fit.unsteady;
    let moves = |channel: usize| {
        strobes.windows(2).filter(|it| (it[0].1 ^ it[1].1) >> channel & 1 != 0).count()
    };
    let varies = |channel: usize| fit.varied.iter().filter(|&it| it >> channel & 1 != 0).count();
    let mut likeliest: Vec<_> = (0..64)
        .filter(|it| selects >> it & 1 != 0)
        .map(|it| ((Reverse(varies(it)), moves(it)), it))
        .collect();
    likeliest.sort_unstable();
    if let Some((rank, rs)) = likeliest.pop()
        && likeliest.last().is_none_or(|it| it.0 < rank)
    {
        clues.stated.push((Pin::Rs, rs));
    }
    // R/W is low for every byte that is written, and high only for reads.
    let reads = |channel: usize| strobes.iter().filter(|it| it.1 >> channel & 1 != 0).count();
    let quiet =
        (0..64).filter(|channel| (others & !fit.ever_high & !fit.unsteady) >> channel & 1 != 0);
    let rw = quiet.filter(|&it| reads(it) > 0).max_by_key(|&it| reads(it));
    match rw {
        // Where no data has fitted, that line may be RS.
        Some(_) if selects == 0 => {}
        Some(rw) => clues.stated.push((Pin::Rw, rw)),
        None => clues.absent.push(Pin::Rw),
    }
    true
}
