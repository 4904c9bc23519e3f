//! Which transfers tell something new, and what chance would need to make those.
//!
//! A loop repeats a few transfers without end. Were each turn weighed, the loop would drown the rest,
//! and any small error in the chances would grow with it.
//!
//! It does not recognise a repeat under which two or more of the data lines differ. Only the limit on
//! each transfer's uses holds those back.

use crate::graphic::entropy;
use crate::reading::{Kind, Transfer, Transfers};
use crate::strobes::lines;

/// How often one transfer is weighed, whatever comes before it.
const MAX_USES: u8 = 6;
/// So many new transfers of a character display are enough. Unrelated channels give them without end.
const MAX_NEW: usize = 160;
/// How much of a run of one transfer may count against a reading.
const MAX_RUN: usize = 8;
/// As many as the bytes of a character display that are judged.
const MAX_GRAPHIC_INSTRUCTIONS: usize = 400;
/// A counter's bit is foretold by what it was one byte or two before.
pub const MAX_LAG: usize = 2;
/// What it costs to call a line a counter's bit, once and at each strobe. Text has a little of
/// that pattern too.
const LAG_BITS: f32 = 4.0;
const LAG_BITS_PER_STROBE: f32 = 0.2;

/// A transfer's number has RS above its byte. Its context is its own and the two before, in a lane each.
const RS: u32 = 0x100;
const LANE: u32 = 9;
const CONTEXT: u32 = (1 << (3 * LANE)) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Novelty {
    New,
    /// The same again, soon after a new one. It gains nothing and may lose, because that is what a
    /// clock reads when it is taken for E.
    Run,
    Repeat,
}

/// The transfers that some data lines tell apart, in whatever order they are.
pub struct Distinct {
    /// Of each transfer, up to the last that is no repeat.
    pub novelty: Vec<Novelty>,
    /// For each channel, the bits that chance would need for its part of a new transfer.
    pub noise: [f32; 64],
}

impl Distinct {
    pub fn new(transfers: &Transfers, kind: Kind, data: &[usize]) -> Self {
        // An unrelated channel among the lines would make every turn of a loop new. So what differs in
        // one line alone is a repeat too. A graphic display's addresses do differ so.
        let line_bits: &[u32] = match kind {
            Kind::FourBit => &[0x11, 0x22, 0x44, 0x88],
            Kind::EightBit => &[1, 2, 4, 8, 16, 32, 64, 128],
            Kind::Graphic => &[0],
        };
        let is_near = |a: u32, b: u32| {
            let lanes = a ^ b;
            let bits = (lanes | lanes >> LANE | lanes >> (2 * LANE)) & (RS | 0xFF);
            let lines = if kind == Kind::FourBit { (bits | bits >> 4) & 0x0F } else { bits };
            bits & RS == 0
                && if kind == Kind::Graphic {
                    bits == 0
                } else {
                    lines & lines.wrapping_sub(1) == 0
                }
        };
        let mut novelty = vec![Novelty::Repeat; transfers.all.len()];
        let mut uses = [[0u8; 2 * RS as usize]; 8];
        let mut contexts = Vec::new();
        let mut new = Vec::new();
        let mut context = CONTEXT;
        let mut run = MAX_RUN;
        let judged =
            transfers.all.iter().enumerate().filter(|(_, it)| kind != Kind::Graphic || !it.rs);
        let limit = if kind == Kind::Graphic { MAX_GRAPHIC_INSTRUCTIONS } else { usize::MAX };
        for (index, transfer) in judged.take(limit) {
            if new.len() == MAX_NEW && kind != Kind::Graphic {
                break;
            }
            let number = u32::from(transfer.rs) * RS + u32::from(transfer.byte(data));
            let is_same = |back: u32| context >> (back * LANE) & (RS | 0xFF) == number;
            // A waking code is sent twice or more, but a doubled letter is what any slow lines give.
            let is_run = is_same(0) && (transfer.rs || is_same(1));
            run = if is_same(0) { run + 1 } else { MAX_RUN };
            context = (context << LANE | number) & CONTEXT;
            let mut is_used_up = false;
            for (uses, bits) in uses.iter_mut().zip(line_bits) {
                let count = &mut uses[(number & !bits) as usize];
                is_used_up |= *count == MAX_USES;
                *count = MAX_USES.min(*count + 1);
            }
            if is_run {
                novelty[index] = if run < MAX_RUN { Novelty::Run } else { Novelty::Repeat };
            } else if !is_used_up && !contexts.iter().any(|&other| is_near(context, other)) {
                novelty[index] = Novelty::New;
                contexts.push(context);
                new.push(*transfer);
                run = 0;
            }
        }
        while novelty.pop_if(|it| *it == Novelty::Repeat).is_some() {}
        Self { novelty, noise: noise(&new, kind, transfers.varying, MAX_LAG) }
    }
}

/// For each of the `varying` channels, the bits that chance would need for its part of one of `all`.
/// It may look back by `max_lag` transfers.
pub fn noise(all: &[Transfer], kind: Kind, varying: u64, max_lag: usize) -> [f32; 64] {
    let mut judged = all.to_vec();
    judged.dedup();
    let halves = if kind == Kind::FourBit { 2 } else { 1 };
    let mut noise = [0.0; 64];
    for lag in 0..judged.len().min(max_lag + 1) {
        let mask = if lag > 0 { u64::MAX } else { 0 };
        let mut highs = [0; 64];
        for (it, before) in judged[lag..].iter().zip(&judged) {
            for levels in [it.first ^ before.first & mask, it.second ^ before.second & mask] {
                lines(levels & varying).for_each(|line| highs[line] += 1);
            }
        }
        let count = (judged.len() - lag) as u32 * halves;
        let price = if lag > 0 { LAG_BITS_PER_STROBE + LAG_BITS / count as f32 } else { 0.0 };
        for line in lines(varying) {
            let bits = halves as f32 * (entropy(highs[line], count) + price);
            noise[line] = if lag == 0 { bits } else { bits.min(noise[line]) };
        }
    }
    noise
}
