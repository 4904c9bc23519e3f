//! Follows up to 64 channels through the start of a capture, until it is clear which are the pins.

use crate::named::Named;
use crate::names::{Channel, guess_all, labels};
use crate::stated::{self, Stated};
use crate::{ChannelMap, Error, Preview, preview};
use lcdlab_core::{Nanos, Pin, Pins};
use lcdlab_wiring::{Clues, Mapping, Verdict};
use std::collections::HashMap;

pub const MAX_CHANNELS: usize = 100_000;
/// The changes that are gathered before the traffic is judged.
const MAX_CHANGES: usize = 60_000;
/// How often channels that crowd out the others are let go.
const MAX_ROUNDS: usize = 6;

/// A channel that is followed has a lane: a bit of the levels.
pub struct Survey {
    channels: Vec<Channel>,
    pub named: Named,
    /// For each channel, the bit of its lane; 0 if it has none.
    pub masks: Vec<u64>,
    /// In lanes.
    pub clues: Clues,
    rounds: usize,
    /// The guess for a bus that made no sense, and was let go.
    unreadable: Option<Mapping>,
    pub times: Vec<Nanos>,
    pub levels: Vec<u64>,
}

pub fn set_of(mapping: &[(Pin, usize)]) -> u64 {
    mapping.iter().fold(0, |set, (_, lane)| set | 1 << lane)
}

impl Survey {
    pub fn new(channels: Vec<Channel>, map: &ChannelMap) -> Result<Self, Error> {
        if channels.len() > MAX_CHANNELS {
            return Err("The capture has more than the limit of 100,000 channels.".into());
        }
        let mut stated = Stated::default();
        if let Err(message) = stated.read(map, &channels) {
            return Err(Error {
                channels: labels(&channels),
                mapping: stated.mapping,
                ..message.into()
            });
        }
        let named = Named::new(&channels, &stated);
        // A design's counters and integers come last.
        let mut others: Vec<usize> = (0..channels.len()).collect();
        others.sort_by_key(|&index| channels[index].width.max(9));
        let known =
            stated.mapping.iter().chain(named.complete.iter().flatten()).chain(&named.first);
        let mut lanes = HashMap::new();
        for index in known.map(|it| it.1).chain(others) {
            let next = lanes.len();
            if next < 64 {
                lanes.entry(channels[index].signal).or_insert(next);
            }
        }
        let lane = |index: usize| lanes.get(&channels[index].signal).copied();
        let in_lanes = |mapping: &Mapping| {
            mapping
                .iter()
                .map(|&(pin, index)| Some((pin, lane(index)?)))
                .collect::<Option<Mapping>>()
        };
        let masks: Vec<u64> =
            (0..channels.len()).map(|index| lane(index).map_or(0, |lane| 1 << lane)).collect();
        let mut clues = Clues::default();
        clues.stated = in_lanes(&stated.mapping).unwrap_or_default();
        clues.hints = in_lanes(&named.first).unwrap_or_default();
        clues.named = named.complete.iter().filter_map(in_lanes).collect();
        clues.absent = stated.absent;
        clues.goes_on = channels.iter().any(|it| it.is_host_pin);
        for (channel, mask) in channels.iter().zip(&masks) {
            clues.channels |= mask;
            clues.unnamed |= if channel.is_default { *mask } else { 0 };
        }
        Ok(Self {
            channels,
            named,
            masks,
            clues,
            rounds: 0,
            unreadable: None,
            times: Vec::new(),
            levels: Vec::new(),
        })
    }

    /// The lanes that are still followed.
    pub fn lanes(&self) -> u64 {
        self.clues.channels
    }

    /// Of the lanes whose pins are named, those that idle high and those that idle low.
    pub fn idle_levels(&self) -> [u64; 2] {
        let known = || self.clues.named.iter().flatten().chain(&self.clues.hints);
        [true, false].map(|high| {
            known().filter(|it| Pins::IDLE.get(it.0) == high).fold(0, |set, it| set | 1 << it.1)
        })
    }

    pub fn is_named(&self) -> bool {
        !self.clues.named.is_empty()
    }

    /// The lanes that cannot be done without.
    pub fn needed(&self) -> u64 {
        match &self.clues.named[..] {
            [only] => set_of(only),
            _ => set_of(&self.clues.stated),
        }
    }

    pub fn let_go(&mut self, lanes: u64) {
        self.clues.channels &= !lanes;
        self.clues.named.retain(|it| set_of(it) & lanes == 0);
        self.clues.hints.retain(|it| lanes >> it.1 & 1 == 0);
        for (time, levels) in
            std::mem::take(&mut self.times).into_iter().zip(std::mem::take(&mut self.levels))
        {
            self.add(time, levels);
        }
    }

    #[inline]
    pub fn add(&mut self, time: Nanos, levels: u64) {
        if self.times.pop_if(|last| *last >= time).is_some() {
            self.levels.pop();
        }
        if self.levels.last() != Some(&(levels & self.lanes())) {
            self.times.push(time);
            self.levels.push(levels & self.lanes());
        }
    }

    pub fn is_full(&self) -> bool {
        self.levels.len() >= MAX_CHANGES
    }

    /// `None` if there is `more` of the capture, and it is worth waiting for.
    pub fn conclude(&mut self, more: bool) -> Option<Verdict> {
        let verdict = lcdlab_wiring::find(&self.levels, &self.clues);
        let kept = self.needed()
            | match &verdict {
                Verdict::Named(_) => u64::MAX,
                Verdict::Found(it) | Verdict::Crossed(it, _) | Verdict::Unsure(it, _) => set_of(it),
                Verdict::FoundSoFar(first, second) | Verdict::TwoDisplays(first, second) => {
                    set_of(first) | set_of(second)
                }
                _ => 0,
            };
        // A display's line that was this busy would have been recognised by now.
        let moves = |lanes: u64| {
            self.levels.windows(2).filter(|pair| (pair[0] ^ pair[1]) & lanes != 0).count()
        };
        let spare =
            (0..64).map(|lane| 1u64 << lane).filter(|lane| lane & self.lanes() & !kept != 0);
        let busy: u64 = spare.filter(|&lane| more && moves(lane) > MAX_CHANGES / 20).sum();
        if busy != 0 && moves(kept) < MAX_CHANGES / 8 && self.rounds < MAX_ROUNDS {
            self.rounds += 1;
            if let Verdict::Unreadable(lanes) = verdict {
                self.unreadable.get_or_insert(lanes);
            }
            self.let_go(busy);
            return None;
        }
        Some(match verdict {
            Verdict::Nothing => self.unreadable.take().map_or(verdict, Verdict::Unreadable),
            _ => verdict,
        })
    }

    /// Of the channels in each lane, the one that is named for the pin, or else the first.
    pub fn in_channels(&self, lanes: &[(Pin, usize)]) -> Mapping {
        let guesses = guess_all(&self.channels);
        let channel = |&(pin, lane): &(Pin, usize)| {
            let all = (0..self.masks.len()).filter(|&index| self.masks[index] == 1 << lane);
            let rank = |&index: &usize| {
                (!self.named.first.contains(&(pin, index)), guesses[index] != Some(pin))
            };
            Some((pin, all.min_by_key(rank)?))
        };
        lanes.iter().filter_map(channel).collect()
    }

    pub fn as_map(&self, lanes: &[(Pin, usize)]) -> ChannelMap {
        stated::as_map(&self.in_channels(lanes), &self.channels, &self.labels())
    }

    pub fn previews(&self, lanes: &[(Pin, usize)]) -> Vec<Preview> {
        let mapping = self.in_channels(lanes);
        let mut shown = 0;
        let mapped = mapping.iter().chain(&self.named.first).map(|it| it.1);
        let mut channels: Vec<usize> = mapped.chain(0..self.masks.len()).collect();
        channels.retain(|&index| {
            let is_new = self.masks[index] & !shown != 0;
            shown |= self.masks[index];
            is_new
        });
        channels.sort_unstable();
        let preview = |channel: usize| {
            let mut levels = preview::levels(&self.levels, self.masks[channel], lanes);
            if self.masks[channel] & self.lanes() == 0 {
                levels.fill(None);
            }
            Preview { channel, levels }
        };
        channels.into_iter().map(preview).collect()
    }

    pub fn labels(&self) -> Vec<String> {
        labels(&self.channels)
    }

    /// An error that another map might mend.
    pub fn refuse(&self, message: &str) -> Error {
        Error {
            channels: self.labels(),
            mapping: self.named.first.clone(),
            previews: self.previews(&self.clues.stated),
            ..message.into()
        }
    }
}
