//! Picks data lines from DB7 down, by the codes that they begin, and keeps only the best few
//! choices at each.
//!
//! It does not recognise an order whose upper lines look wrong by themselves. The search that
//! starts from its results exchanges lines, which mends some of those.

use crate::clues::Clues;
use crate::distinct::{MAX_LAG, noise};
use crate::fault::DriverFault;
use crate::reading::{Control, Kind, Transfer, Transfers};
use crate::scorer::plain_chances;
use crate::strobes::Strobes;
use lcdlab_core::Pin;

/// The transfers that are looked at.
const MAX_SAMPLE: usize = 40;
/// The same, for an initialisation and a word, before any loop has come round often.
const MAX_OPENING: usize = 14;
/// The beam's width times its transfers: the fewer those are, the more choices tie.
const STEPS: usize = 320;
/// The beam is never wider than this.
const MAX_WIDTH: usize = 40;

/// For instructions, for data and for either, the cost in bits of the part of a byte that is known so far.
type PrefixCosts = [[f32; 256]; 3];
const EITHER: usize = 2;

/// Which transfers a search goes by. Glyphs and odd text mislead one by data, a short initialisation
/// one without, and a loop beside an unrelated channel any that is long.
#[derive(Clone, Copy, PartialEq)]
pub enum Sample {
    Instructions,
    Opening,
    All,
    /// With their repeats: a graphic driver may set one page among very many columns.
    EveryInstruction,
}

/// Some data lines, from DB7 down.
struct Partial {
    lines: Vec<usize>,
    /// What they give of each byte.
    bytes: Vec<u8>,
    /// The bits that chance would need for that.
    noise: f32,
}

/// One more line for the partial choice at `parent`.
struct Extension {
    parent: usize,
    line: usize,
    noise: f32,
    evidence: f32,
}

pub struct Beam<'a> {
    clues: &'a Clues,
    /// For each kind of bus, as each data line is added.
    costs: [Vec<PrefixCosts>; 3],
}

impl<'a> Beam<'a> {
    pub fn new(clues: &'a Clues) -> Self {
        Self { clues, costs: Kind::ALL.map(prefix_costs) }
    }

    /// The likeliest orders of data lines among `candidates`.
    pub fn search(
        &self,
        strobes: &Strobes,
        sample: &[Transfer],
        max_lag: usize,
        control: Control,
        candidates: &[usize],
    ) -> Vec<Vec<usize>> {
        let line_noise = noise(sample, control.kind, strobes.varying, max_lag);
        let hides_rs = control.fault.is_some_and(DriverFault::hides_rs);
        let width = (STEPS / sample.len().max(1)).min(MAX_WIDTH);
        let mut beam =
            vec![Partial { lines: Vec::new(), bytes: vec![0; sample.len()], noise: 0.0 }];
        for (bit, costs) in (0..8).rev().zip(&self.costs[control.kind as usize]) {
            let mut extensions = Vec::new();
            for (parent, partial) in beam.iter().enumerate() {
                let is_free = |&line: &usize| {
                    Some(line) != control.rs
                        && Some(line) != control.rw
                        && !partial.lines.contains(&line)
                        && self.clues.allows(Pin::Db(bit), line)
                };
                for line in candidates.iter().copied().filter(is_free) {
                    let cost = |(transfer, byte): (&Transfer, u8)| {
                        costs[if hides_rs { EITHER } else { usize::from(transfer.rs) }]
                            [usize::from(byte)]
                    };
                    let bytes = partial.bytes_with(sample, line, bit);
                    let cost: f32 = sample.iter().zip(bytes).map(cost).sum();
                    let noise = partial.noise
                        + line_noise[line] * sample.len() as f32
                        + self.clues.support(Pin::Db(bit), line)
                        - strobes.doubt(line);
                    extensions.push(Extension { parent, line, noise, evidence: noise - cost });
                }
            }
            extensions.sort_by(|a, b| b.evidence.total_cmp(&a.evidence));
            let extend = |&Extension { parent, line, noise, .. }: &Extension| Partial {
                lines: [&beam[parent].lines[..], &[line]].concat(),
                bytes: beam[parent].bytes_with(sample, line, bit).collect(),
                noise,
            };
            beam = extensions.iter().take(width).map(extend).collect();
        }
        beam.into_iter().map(|partial| partial.lines).collect()
    }
}

impl Partial {
    /// Its bytes, with `line` as the data line `bit`. On four lines, that gives a bit of each
    /// nibble.
    fn bytes_with(&self, sample: &[Transfer], line: usize, bit: u8) -> impl Iterator<Item = u8> {
        sample.iter().zip(&self.bytes).map(move |(transfer, byte)| {
            let first = (transfer.first >> line & 1) as u8;
            let second = (transfer.second >> line & 1) as u8;
            byte | first << bit | second << (bit & 3)
        })
    }
}

impl Sample {
    pub fn for_kind(kind: Kind) -> &'static [Self] {
        match kind {
            Kind::Graphic => &[Self::Instructions, Self::EveryInstruction],
            _ => &[Self::Instructions, Self::Opening, Self::All],
        }
    }

    /// How far back chance may look. A graphic driver's addresses do count, and the chances here know
    /// nothing of their order.
    pub fn max_lag(self) -> usize {
        if self == Self::EveryInstruction { 0 } else { MAX_LAG }
    }

    /// The first few that differ in the channels of `mask`.
    pub fn of(self, transfers: &Transfers, mask: u64) -> Vec<Transfer> {
        let size = if self == Self::Opening { MAX_OPENING } else { MAX_SAMPLE };
        let mut sample: Vec<Transfer> = Vec::new();
        for transfer in
            transfers.all.iter().filter(|it| matches!(self, Self::Opening | Self::All) || !it.rs)
        {
            if sample.len() == size {
                break;
            }
            let differs = |it: &Transfer| {
                it.rs != transfer.rs
                    || ((it.first ^ transfer.first) | (it.second ^ transfer.second)) & mask != 0
            };
            if self == Self::EveryInstruction || sample.iter().all(differs) {
                sample.push(*transfer);
            }
        }
        sample
    }
}

fn prefix_costs(kind: Kind) -> Vec<PrefixCosts> {
    let masks: &[usize] = match kind {
        Kind::FourBit => &[0x88, 0xCC, 0xEE, 0xFF],
        _ => &[0x80, 0xC0, 0xE0, 0xF0, 0xF8, 0xFC, 0xFE, 0xFF],
    };
    let costs = |chances: [f32; 256], mask: usize| {
        let mut sums = [0.0f32; 256];
        (0..256).for_each(|byte| sums[byte & mask] += chances[byte]);
        sums.map(|sum| -sum.log2())
    };
    let [instructions, data] = plain_chances(kind);
    let either = std::array::from_fn(|code| (instructions[code] + data[code]) / 2.0);
    let chances = [instructions, data, either];
    masks.iter().map(|&mask| chances.map(|chances| costs(chances, mask))).collect()
}
