//! A function that clocks a byte out bit by bit, to a shift register or on I²C. It is known by what
//! its first call does, and each later call then counts as a write of that byte.
//!
//! It does not recognise lines that are moved by their direction, or a word of more than eight bits.

use super::trace::Change;
use crate::value::Lines;
use std::collections::HashMap;

/// A byte takes at least this many changes, and at most this many.
const MIN_CHANGES: usize = 15;
const MAX_CHANGES: usize = 48;

#[derive(Clone, Copy)]
pub struct Serial {
    pub clock: Lines,
    pub data: Lines,
    /// Whether a start condition came before its first byte.
    pub is_i2c: bool,
}

/// The levels of every port after each change.
fn replay(trace: &[Change], start: usize) -> impl Iterator<Item = HashMap<usize, u32>> {
    let mut levels = HashMap::new();
    for change in trace[start..].iter().rev() {
        levels.insert(change.port, change.levels ^ change.changed);
    }
    let first = levels.clone();
    let after = trace[start..].iter().map(move |change| {
        levels.insert(change.port, change.levels);
        levels.clone()
    });
    std::iter::once(first).chain(after)
}

impl Serial {
    /// For a call that was given `byte`, and has added to `trace` from `start` on.
    pub fn of_call(trace: &[Change], start: usize, byte: u8) -> Option<Self> {
        (MIN_CHANGES..=MAX_CHANGES).contains(&(trace.len() - start)).then_some(())?;
        // A start condition is just before the call.
        let from = start.saturating_sub(MIN_CHANGES / 2);
        let states: Vec<_> = replay(trace, from).collect();
        let is_high = |at: usize, line: Lines| {
            states[at].get(&line.port).is_some_and(|it| it & line.mask != 0)
        };
        let moved = trace[from..].iter().filter(|it| it.changed.is_power_of_two());
        let lines: Vec<Lines> = moved.map(|it| Lines { port: it.port, mask: it.changed }).collect();
        lines.iter().find_map(|&clock| {
            let rises = (start - from + 1..states.len())
                .filter(|&at| is_high(at, clock) && !is_high(at - 1, clock));
            let rises: Vec<usize> = rises.collect();
            matches!(rises.len(), 8 | 9).then_some(())?;
            let sampled = |line| {
                rises[..8].iter().fold(0u8, |all, &at| all << 1 | u8::from(is_high(at, line)))
            };
            let carries = |&line: &Lines| {
                line != clock && [byte, byte.reverse_bits()].contains(&sampled(line))
            };
            // A byte of zeros need not have moved its data line at all.
            let data = lines.iter().copied().find(carries).or((byte == 0).then_some(clock))?;
            let starts =
                |at: usize| is_high(at - 1, data) && !is_high(at, data) && is_high(at, clock);
            Some(Self { clock, data, is_i2c: (1..rises[0]).any(starts) })
        })
    }
}
