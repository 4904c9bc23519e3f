//! Hands a trial's pins to the wiring search, and gives the wirings that are worth a run.
//!
//! It does not recognise a display whose lines are shared between an expander and the processor.

use super::arguments;
use super::decoder::Wires;
use super::ports::Board;
use super::trace::Change;
use lcdlab_core::Pin;
use lcdlab_core::pcf8574::PinMap;
use lcdlab_wiring::{Clues, DriverFault, Mapping, Verdict, driver_fault, find};
use std::cmp::Reverse;

/// The search takes no more.
const MAX_CHANNELS: usize = 64;
/// An E makes this many changes in the shortest initialisation.
const MIN_CHANGES: usize = 6;
/// The expanders that are looked at.
const MAX_EXPANDERS: usize = 4;

pub struct Candidate {
    pub wires: Wires,
    /// Whether the search is sure of it.
    pub is_found: bool,
    /// Whether the driver's arguments have shown its E and its data lines.
    pub is_stated: bool,
    /// Whether they have shown its RS too.
    pub has_shown_rs: bool,
    /// Whether another display is driven too, or this one has a second E.
    pub has_second: bool,
    pub is_graphic: bool,
    /// That of its expander, if it is on one.
    pub address: Option<Option<u8>>,
    pub fault: Option<DriverFault>,
    /// The functions that move E.
    pub strobers: Vec<usize>,
}

/// Some of a trial's lines, as the search's channels.
struct Recording<'a> {
    board: &'a Board,
    trace: &'a [Change],
    /// Each channel's port and bit.
    lines: Vec<(usize, u32)>,
    /// Their levels before each change of the trace, and the same without repeats.
    words: Vec<u64>,
    levels: Vec<u64>,
}

impl<'a> Recording<'a> {
    fn new(board: &'a Board, trace: &'a [Change], ports: &[usize]) -> Self {
        let mut counts = vec![[0usize; 32]; board.ports.len()];
        let mut now = vec![0; board.ports.len()];
        for change in trace {
            let moved = std::mem::replace(&mut now[change.port], change.levels) ^ change.levels;
            (0..32).for_each(|bit| counts[change.port][bit] += (moved >> bit & 1) as usize);
        }
        // A line that never moves may still be a data line or RS, if it is written beside those that do.
        let is_used = |&(port, bit): &(usize, u32)| {
            let written = board.ports[port].written;
            let is_in_byte = counts[port][bit as usize & !7..][..8].iter().any(|&it| it > 0);
            written >> bit & 1 != 0 && (written != u32::MAX || is_in_byte)
        };
        let all = ports.iter().flat_map(|&port| (0..32).map(move |bit| (port, bit)));
        let mut lines: Vec<_> = all.filter(is_used).collect();
        // A negative number fills the bits that an 8-bit port does not have.
        lines.retain(|&(port, bit)| {
            bit < 8 || counts[port][bit as usize] != counts[port][31] || counts[port][31] == 0
        });
        lines.sort_by_key(|&(port, bit)| Reverse(counts[port][bit as usize]));
        lines.truncate(MAX_CHANNELS);
        let is_busy =
            lines.first().is_some_and(|&(port, bit)| counts[port][bit as usize] >= MIN_CHANGES);
        lines.sort_unstable();
        let mut words = vec![0];
        for change in trace.iter().filter(|_| is_busy) {
            let mut word = words[words.len() - 1];
            for (channel, &(_, bit)) in lines.iter().enumerate().filter(|it| it.1.0 == change.port)
            {
                word = word & !(1 << channel) | u64::from(change.levels >> bit & 1) << channel;
            }
            words.push(word);
        }
        let mut levels = words.clone();
        levels.dedup();
        Self { board, trace, lines, words, levels }
    }

    fn channel(&self, port: usize, bit: u32) -> Option<usize> {
        self.lines.iter().position(|&it| it == (port, bit))
    }

    fn hints(&self) -> Mapping {
        let mut hints = Mapping::new();
        for (channel, &(port, bit)) in self.lines.iter().enumerate() {
            let named = self.board.ports[port].hints.iter().find(|it| it.1 == bit);
            let is_new = |pin: &Pin| hints.iter().all(|it| it.0 != *pin);
            hints.extend(named.map(|it| it.0).filter(is_new).map(|pin| (pin, channel)));
        }
        hints
    }

    fn backpack_mapping(&self, port: usize, map: &PinMap) -> Option<Mapping> {
        let control = [(Pin::Rs, map.rs), (Pin::Rw, map.rw), (Pin::E, map.e)];
        let control = control.map(|(pin, mask)| (pin, mask.trailing_zeros()));
        let data = (0..4).map(|line| (Pin::Db(4 + line), u32::from(map.db4 + line)));
        control
            .into_iter()
            .chain(data)
            .map(|(pin, bit)| Some((pin, self.channel(port, bit)?)))
            .collect()
    }

    fn candidates(&self, expander: Option<usize>) -> Vec<Candidate> {
        if self.levels.len() < MIN_CHANGES {
            return Vec::new();
        }
        let mut clues = Clues::default();
        clues.channels = u64::MAX >> (MAX_CHANNELS - self.lines.len());
        let common = expander.and_then(|port| self.backpack_mapping(port, &PinMap::ALL[0]));
        clues.hints = common.clone().unwrap_or_else(|| self.hints());
        let is_stated = arguments::add_clues(&mut clues, &self.words, &self.board.calls);
        let verdict = find(&self.levels, &clues);
        let has_second = matches!(verdict, Verdict::TwoDisplays(..));
        let (mut mappings, is_found) = match verdict {
            Verdict::Found(mapping)
            | Verdict::FoundSoFar(mapping, _)
            | Verdict::TwoDisplays(mapping, _) => (vec![mapping], true),
            Verdict::Unsure(best, rival) => {
                ([Some(best), rival].into_iter().flatten().collect(), false)
            }
            Verdict::Unreadable(mapping) | Verdict::Unconfirmed(mapping) => (vec![mapping], false),
            _ => (Vec::new(), false),
        };
        let has_shown_rs = clues.stated.iter().any(|it| it.0 == Pin::Rs);
        if has_shown_rs && !is_found {
            mappings.insert(0, clues.stated);
        }
        // Some of a backpack's pins may have shown nothing yet.
        if let Some(common) = common {
            let is_common =
                mappings.first().is_some_and(|best| best.iter().all(|it| common.contains(it)));
            mappings.insert(if is_common { 0 } else { mappings.len() }, common);
        }
        let candidate = |(index, mapping): (usize, &Mapping)| {
            let found = self.candidate(mapping, is_found && index == 0)?;
            Some(Candidate {
                has_second: has_second || found.has_second,
                is_stated,
                has_shown_rs,
                ..found
            })
        };
        mappings.iter().enumerate().filter_map(candidate).collect()
    }

    /// `None` if it is no parallel bus.
    fn candidate(&self, mapping: &Mapping, is_found: bool) -> Option<Candidate> {
        let (port, e) = self.lines[mapping.iter().find(|it| it.0 == Pin::E)?.1];
        let name = |port: usize| self.board.ports[port].name.clone();
        let wire = |&(pin, channel): &(Pin, usize)| {
            let (port, bit) = self.lines[channel];
            (pin, name(port), bit)
        };
        let address = self.board.ports[port].address;
        let is_like = |map: &&PinMap| {
            let known = self.backpack_mapping(port, map);
            address.is_some()
                && known.is_some_and(|known| mapping.iter().all(|it| known.contains(it)))
        };
        let backlight = PinMap::ALL.iter().find(is_like);
        let backlight =
            backlight.map(|map| (name(port), map.backlight.trailing_zeros(), map.backlight_high));
        let mut level = 0;
        let moves_e = |it: &&Change| {
            it.port == port && std::mem::replace(&mut level, it.levels >> e & 1) != level
        };
        let mut strobers: Vec<usize> =
            self.trace.iter().filter(moves_e).filter_map(|it| it.function).collect();
        strobers.sort_unstable();
        strobers.dedup();
        let has = |pin: Pin| mapping.iter().any(|it| it.0 == pin);
        Some(Candidate {
            wires: Wires { pins: mapping.iter().map(wire).collect(), backlight },
            is_found,
            is_stated: false,
            has_shown_rs: false,
            has_second: has(Pin::E2),
            is_graphic: has(Pin::Cs1) || has(Pin::Cs2),
            address,
            fault: driver_fault(&self.levels, mapping),
            strobers,
        })
    }
}

/// The likeliest first.
pub fn candidates(board: &Board) -> Vec<Candidate> {
    let trace = &board.trace;
    let ports = || (0..board.ports.len()).filter(|&port| board.ports[port].written != 0);
    let (expanders, own): (Vec<_>, Vec<_>) =
        ports().partition(|&it| board.ports[it].address.is_some());
    let mut all = Vec::new();
    for &port in expanders.iter().take(MAX_EXPANDERS) {
        all.extend(Recording::new(board, trace, &[port]).candidates(Some(port)));
    }
    let known: Vec<usize> = own.iter().copied().filter(|&it| board.ports[it].is_known).collect();
    all.extend(Recording::new(board, trace, &known).candidates(None));
    // Timers and the like are only noise, but a pin from a missing header looks no different.
    if known.len() < own.len() && !all.iter().any(|it| it.is_stated) {
        all.extend(Recording::new(board, trace, &own).candidates(None));
    }
    all.sort_by_key(|it| (!it.is_stated, !it.is_found));
    if let [first, second, ..] = &mut all[..] {
        first.has_second |= second.is_found && second.address.is_some();
    }
    all
}
