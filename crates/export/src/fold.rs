//! Puts a loop's turns back together.
//!
//! The turns of a `repeat` need not all send the same bytes: a `print` wraps in some and not in
//! others. Stretches that do repeat become loops again, so the code sends exactly what ran.

use crate::plan::Call;
use std::collections::HashMap;

/// The longest cycle looked for: more turns than the largest glass has cells.
const LONGEST_PERIOD: usize = 320;

#[derive(Default)]
pub struct Loop {
    /// What came before it, in the block around it.
    pub before: Vec<Call>,
    kinds: HashMap<Vec<Call>, u32>,
    turns: Vec<u32>,
}

impl Loop {
    pub fn after(before: Vec<Call>) -> Self {
        Self { before, ..Self::default() }
    }

    pub fn add_turn(&mut self, calls: Vec<Call>) {
        let next = self.kinds.len() as u32;
        self.turns.push(*self.kinds.entry(calls).or_insert(next));
    }

    /// The block around it, with the loop at its end.
    pub fn finish(mut self) -> Vec<Call> {
        let mut bodies = vec![&[][..]; self.kinds.len()];
        for (calls, &kind) in &self.kinds {
            bodies[kind as usize] = calls;
        }
        fold(&self.turns, &bodies, &mut self.before);
        self.before
    }
}

fn fold(mut turns: &[u32], bodies: &[&[Call]], out: &mut Vec<Call>) {
    while let Some(&first) = turns.first() {
        let mut period = 1;
        let mut count = 1;
        for candidate in 1..=LONGEST_PERIOD.min(turns.len() / 2) {
            let cycles =
                turns.chunks(candidate).take_while(|chunk| *chunk == &turns[..candidate]).count();
            if cycles > 1 && cycles * candidate > count * period {
                period = candidate;
                count = cycles;
            }
            if period * (count + 1) > turns.len() {
                break;
            }
        }
        if count == 1 {
            out.extend_from_slice(bodies[first as usize]);
        } else {
            let mut body = Vec::new();
            fold(&turns[..period], bodies, &mut body);
            if !body.is_empty() {
                out.push(Call::Repeat(count, body));
            }
        }
        turns = &turns[period * count..];
    }
}
