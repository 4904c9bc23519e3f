//! How much sense a reading makes.
//!
//! It does not recognise a short screen that is drawn again and again: its repeats dilute its
//! evidence. A run of one byte counts for nothing.

use crate::graphic::Position;
use crate::instructions::{
    self, AFTER_DATA, AFTER_DISPLAY_CONTROL, AFTER_FUNCTION_SET, AT_THE_START,
};
use crate::reading::{Kind, Transfers};
use crate::text;
use std::sync::OnceLock;

/// The bits that a byte cut in half counts against a reading.
const BROKEN_BYTE: f32 = 6.0;
/// The bits for the next code of a test pattern that has begun to count up.
const COUNTING_COST: f32 = 0.5;
/// As many as the bytes of a character display that are judged.
const MAX_GRAPHIC_INSTRUCTIONS: usize = 400;
/// Of a transfer's number: RS, and the byte.
const TRANSFER_BITS: usize = 9;
/// The row of the text's costs that follows those for each code.
const AFTER_AN_INSTRUCTION: usize = 256;

/// What some transfers come to, in bits against chance.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    bits: f32,
    count: u32,
    /// How many of them repeat no earlier pair.
    new: u32,
}

impl Tally {
    /// Anything periodic repeats itself, so repeats add nothing to the evidence.
    pub fn evidence(self) -> f32 {
        self.bits * self.new as f32 / self.count.max(1) as f32
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Score {
    pub instructions: Tally,
    pub text: Tally,
    /// It tells two orders of the data lines apart, but is no evidence of a display.
    picture: f32,
}

impl Score {
    pub fn evidence(self) -> f32 {
        self.instructions.evidence() + self.text.evidence()
    }

    /// With every repeat, and the picture. This is what tells two readings apart.
    pub fn total(self) -> f32 {
        self.instructions.bits + self.text.bits + self.picture
    }

    /// The share of the transfers that are no repeats.
    pub fn novelty(self) -> f32 {
        (self.instructions.new + self.text.new) as f32
            / (self.instructions.count + self.text.count).max(1) as f32
    }
}

/// What each byte costs, in bits.
type Costs = [f32; 256];

struct Tables {
    /// On four lines and on eight, after each kind of thing.
    instructions: [Vec<Costs>; 2],
    /// After each code, and last after an instruction.
    text: Vec<Costs>,
    rows: Vec<Costs>,
}

fn tables() -> &'static Tables {
    static TABLES: OnceLock<Tables> = OnceLock::new();
    TABLES.get_or_init(|| {
        let costs = |chances: [f32; 256]| chances.map(|chance| -chance.log2());
        let after = || (0..=255).map(Some).chain([None]);
        let text: Vec<_> = after().map(text::chances).collect();
        let rows = |(last, text): (Option<u8>, &[f32; 256])| {
            costs(std::array::from_fn(|row| text::row_chance(last, row as u8, text[row])))
        };
        Tables {
            instructions: [false, true].map(|is_wide| {
                (0..=AT_THE_START).map(|last| costs(instructions::chances(last, is_wide))).collect()
            }),
            rows: after().zip(&text).map(rows).collect(),
            text: text.into_iter().map(costs).collect(),
        }
    })
}

/// The chance of each instruction and of each byte of data, whatever came before.
pub fn plain_chances(kind: Kind) -> [[f32; 256]; 2] {
    if kind == Kind::Graphic {
        return [std::array::from_fn(|code| Position::default().chance(code as u8)), [0.0; 256]];
    }
    let Tables { instructions, text, rows } = tables();
    let instructions = &instructions[usize::from(kind == Kind::EightBit)];
    let mean = |costs: &[&Costs]| {
        std::array::from_fn(|code| {
            costs.iter().map(|it| (-it[code]).exp2()).sum::<f32>() / costs.len() as f32
        })
    };
    let after = |code: u8| &text[usize::from(code)];
    [
        mean(&[
            &instructions[AFTER_FUNCTION_SET],
            &instructions[AFTER_DISPLAY_CONTROL],
            &instructions[AFTER_DATA],
        ]),
        mean(&[
            &text[AFTER_AN_INSTRUCTION],
            after(b'e'),
            after(b't'),
            after(b'n'),
            after(b' '),
            after(b'1'),
            &rows[AFTER_AN_INSTRUCTION],
        ]),
    ]
}

pub struct Scorer {
    /// For each pair, the last reading that had it.
    seen: Vec<u32>,
    reading: u32,
}

impl Scorer {
    pub fn new() -> Self {
        Self { seen: vec![0; 1 << (2 * TRANSFER_BITS)], reading: 0 }
    }

    /// Adds the `bits` of a transfer, whose number has RS above its byte. A run of one byte gains
    /// nothing and may lose each time, because that is what a clock reads when it is taken for E.
    #[inline]
    fn add(&mut self, score: &mut Score, last: usize, next: usize, bits: f32) {
        let is_new = std::mem::replace(&mut self.seen[last << TRANSFER_BITS | next], self.reading)
            != self.reading;
        let is_run = last == next && !is_new;
        if is_run && bits > 0.0 {
            return;
        }
        let tally = if next > 0xFF { &mut score.text } else { &mut score.instructions };
        tally.bits += bits;
        tally.count += 1;
        tally.new += u32::from(is_new || is_run);
    }

    pub fn score(&mut self, transfers: &Transfers, kind: Kind, data: &[usize]) -> Score {
        self.reading += 1;
        let noise: f32 = data.iter().map(|&line| transfers.noise[line]).sum();
        if kind == Kind::Graphic {
            return self.score_graphic(transfers, data, noise);
        }
        let tables = tables();
        let instructions = &tables.instructions[usize::from(kind == Kind::EightBit)];
        let mut score = Score::default();
        score.text.bits = -BROKEN_BYTE * transfers.broken as f32;
        let mut last = 0;
        let mut last_kind = AT_THE_START;
        let mut in_cgram = false;
        let mut counts_up = false;
        for transfer in &transfers.all {
            let byte = transfer.byte(data);
            let code = usize::from(byte);
            let next = usize::from(transfer.rs) << 8 | usize::from(byte);
            if transfer.rs {
                let table = if in_cgram { &tables.rows } else { &tables.text };
                let cost = if counts_up && next == last + 1 {
                    COUNTING_COST
                } else {
                    table[(last ^ 0x100).min(AFTER_AN_INSTRUCTION)][code]
                };
                self.add(&mut score, last, next, noise - cost);
                last_kind = AFTER_DATA;
            } else {
                self.add(&mut score, last, next, noise - instructions[last_kind][code]);
                last_kind = instructions::kind(byte);
                in_cgram = matches!(byte, 0x40..0x80) || in_cgram && matches!(byte, 0x04..0x40);
            }
            counts_up = next == last + 1;
            last = next;
        }
        score
    }

    fn score_graphic(&mut self, transfers: &Transfers, data: &[usize], noise: f32) -> Score {
        let mut score = Score::default();
        let mut position = Position::default();
        let mut last = 0;
        for run in transfers
            .all
            .chunk_by(|_, next| next.rs)
            .filter(|run| !run[0].rs)
            .take(MAX_GRAPHIC_INSTRUCTIONS)
        {
            let code = run[0].byte(data);
            self.add(&mut score, last, code.into(), noise + position.chance(code).log2());
            position.pass(code, run.len() - 1);
            last = code.into();
        }
        // Only then is a picture worth the time.
        if score.instructions.bits > 0.0 {
            score.picture = transfers.smoothness(data);
        }
        score
    }
}
