//! The mappings that the channels' names and the user's map give between them.

use crate::names::{Channel, guess_all};
use crate::stated::Stated;
use lcdlab_core::Pin;
use lcdlab_wiring::Mapping;

/// The scopes that are tried.
const MAX_SCOPES: usize = 32;

const PARALLEL: [Pin; 6] = [Pin::Rs, Pin::E, Pin::Db(4), Pin::Db(5), Pin::Db(6), Pin::Db(7)];

pub struct Named {
    /// The first channel for each pin, whether or not that is enough.
    pub first: Mapping,
    /// Those that are enough, with each scope's own names first.
    pub complete: Vec<Mapping>,
}

impl Named {
    pub fn new(channels: &[Channel], stated: &Stated) -> Self {
        let guesses = guess_all(channels).into_iter().zip(0..);
        let mut guesses: Mapping = guesses.filter_map(|(pin, index)| Some((pin?, index))).collect();
        guesses.retain(|&(pin, index)| {
            !stated.covers(pin) && stated.mapping.iter().all(|it| it.1 != index)
        });
        guesses.sort_by_key(|&(_, index)| channels[index].is_default);
        let mut scopes: Vec<&str> = Vec::new();
        for &(pin, index) in &guesses {
            let scope = channels[index].scope.as_str();
            if matches!(pin, Pin::E | Pin::Scl)
                && scopes.len() < MAX_SCOPES
                && !scopes.contains(&scope)
            {
                scopes.push(scope);
            }
        }
        // With E stated, the other pins are likeliest to be beside it.
        scopes.extend(
            stated
                .mapping
                .first()
                .filter(|_| scopes.is_empty())
                .map(|it| channels[it.1].scope.as_str()),
        );
        let within = |scope: &&str| {
            let (own, others): (Mapping, Mapping) =
                guesses.iter().partition(|it| channels[it.1].scope == *scope);
            completed(gather(stated, &own))
                .or_else(|| completed(gather(stated, &[own, others].concat())))
        };
        let mut complete: Vec<_> = scopes.iter().filter_map(within).collect();
        complete.dedup();
        Self { first: gather(stated, &guesses), complete }
    }

    /// What a parallel bus still needs.
    pub fn missing(&self) -> Vec<&'static str> {
        PARALLEL.into_iter().filter(|pin| !has(&self.first, pin)).map(Pin::name).collect()
    }
}

fn has(mapping: &Mapping, pin: &Pin) -> bool {
    mapping.iter().any(|(other, _)| other == pin)
}

fn gather(stated: &Stated, guesses: &[(Pin, usize)]) -> Mapping {
    let mut mapping = stated.mapping.clone();
    for guess in guesses {
        if !has(&mapping, &guess.0) {
            mapping.push(*guess);
        }
    }
    settle(&mut mapping);
    mapping
}

/// Its parallel bus, or else its I²C.
fn completed(mut mapping: Mapping) -> Option<Mapping> {
    let is_parallel = PARALLEL.iter().all(|pin| has(&mapping, pin));
    let is_i2c = [Pin::Scl, Pin::Sda].iter().all(|pin| has(&mapping, pin));
    mapping.retain(|(pin, _)| matches!(pin, Pin::Scl | Pin::Sda) != is_parallel);
    (is_parallel || is_i2c).then_some(mapping)
}

/// Four data lines are DB4–7, whatever they are called; and some of DB0–3 are of no use without the
/// rest.
fn settle(mapping: &mut Mapping) {
    let count = |lines: std::ops::Range<u8>| {
        mapping
            .iter()
            .filter(|(pin, _)| matches!(pin, Pin::Db(line) if lines.contains(line)))
            .count()
    };
    match (count(0..4), count(4..8)) {
        (4, 0) => mapping.iter_mut().for_each(|(pin, _)| {
            if let Pin::Db(line) = pin {
                *line += 4
            }
        }),
        (1..4, 4) => mapping.retain(|(pin, _)| !matches!(pin, Pin::Db(0..4))),
        _ => {}
    }
}
