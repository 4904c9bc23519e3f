//! How much sense a reading makes.
//!
//! It does not recognise a display by repeats: only new transfers are weighed.

use crate::distinct::{Distinct, Novelty};
use crate::fault::DriverFault;
use crate::graphic::{Position, picture_bits};
use crate::instructions::{
    self, AFTER_DATA, AFTER_DISPLAY_CONTROL, AFTER_FUNCTION_SET, AT_THE_START,
};
use crate::reading::{Control, Kind, Transfers};
use crate::text;
use std::sync::OnceLock;

/// The bits that a byte cut in half counts against a reading.
const BROKEN_BYTE: f32 = 6.0;
/// The bits for the next code of a test pattern that has begun to count up.
const COUNTING_COST: f32 = 0.5;
/// The bits that it takes to say where RS was meant to change, when it does not.
const HIDDEN_RS_CHANGE: f32 = 2.0;
/// What a graphic reading loses if it sets no page. A little is left to tell which way is better.
const NO_PAGE_SHARE: f32 = 0.99;
/// The row of the text's costs that follows those for each code.
const AFTER_AN_INSTRUCTION: usize = 256;

/// What some transfers come to, in bits against chance.
#[derive(Clone, Copy, Debug, Default)]
pub struct Score {
    pub instructions: f32,
    pub text: f32,
    /// It tells two orders of the data lines apart, but is no evidence of a display.
    pub picture: f32,
}

impl Score {
    pub fn evidence(self) -> f32 {
        self.instructions + self.text
    }

    /// With the picture. This is what tells two readings apart.
    pub fn total(self) -> f32 {
        self.evidence() + self.picture
    }

    #[inline]
    fn add(&mut self, is_text: bool, novelty: Novelty, bits: f32) {
        let tally = if is_text { &mut self.text } else { &mut self.instructions };
        *tally += match novelty {
            Novelty::New => bits,
            Novelty::Run => bits.min(0.0),
            Novelty::Repeat => 0.0,
        };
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
                (0..instructions::ROWS)
                    .map(|last| costs(instructions::chances(last, is_wide)))
                    .collect()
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

/// What the `distinct` ones among `transfers` come to, with the data on these lines.
pub fn score(
    transfers: &Transfers,
    distinct: &Distinct,
    control: Control,
    data: &[usize],
) -> Score {
    let kind = control.kind;
    let hides_rs = control.fault.is_some_and(DriverFault::hides_rs);
    let noise: f32 = data.iter().map(|&line| distinct.noise[line]).sum();
    if kind == Kind::Graphic {
        return score_graphic(transfers, distinct, data, noise);
    }
    let tables = tables();
    let instructions = &tables.instructions[usize::from(kind == Kind::EightBit)];
    let mut score = Score { text: -BROKEN_BYTE * transfers.broken as f32, ..Score::default() };
    let mut last = AFTER_AN_INSTRUCTION;
    let mut row = AT_THE_START;
    let mut in_cgram = false;
    // With RS taken for R/W, an address before each byte would pass for the alphabet.
    let may_count = !hides_rs || control.rw.is_none();
    let mut counts_up = false;
    let mut next_address: Option<u8> = None;
    for (transfer, &novelty) in transfers.all.iter().zip(&distinct.novelty) {
        let byte = transfer.byte(data);
        let code = usize::from(byte);
        let table = if in_cgram { &tables.rows } else { &tables.text };
        let is_next = code == last + 1;
        let mut as_text = if counts_up && is_next { COUNTING_COST } else { table[last][code] };
        let mut as_instruction = instructions[row][code];
        // Some drivers address each byte. That is no evidence either way: a polled counter looks the
        // same, with R/W taken for DB7.
        if next_address == Some(byte) && row == AFTER_DATA && !hides_rs {
            as_instruction = as_instruction.min(noise);
        }
        if hides_rs {
            *if row == AFTER_DATA { &mut as_instruction } else { &mut as_text } += HIDDEN_RS_CHANGE;
        }
        if transfer.rs || hides_rs && as_text < as_instruction {
            score.add(true, novelty, noise - as_text);
            counts_up = is_next && may_count;
            next_address = next_address.map(|it| it.wrapping_add(1));
            last = code;
            row = AFTER_DATA;
        } else {
            score.add(false, novelty, noise - as_instruction);
            in_cgram = matches!(byte, 0x40..0x80) || in_cgram && matches!(byte, 0x04..0x40);
            next_address = (byte >= 0x40).then_some(byte);
            last = AFTER_AN_INSTRUCTION;
            row = instructions::row_after(byte);
        }
    }
    score
}

fn score_graphic(transfers: &Transfers, distinct: &Distinct, data: &[usize], noise: f32) -> Score {
    let mut score = Score::default();
    let mut position = Position::default();
    for &(index, dots) in &transfers.instructions {
        let Some(&novelty) = distinct.novelty.get(index) else { break };
        let code = transfers.all[index].byte(data);
        if novelty != Novelty::Repeat {
            score.add(false, novelty, noise + position.chance(code).log2());
        }
        position.pass(code, dots);
    }
    // Any counter looks like columns.
    if !position.has_page() {
        score.instructions -= NO_PAGE_SHARE * score.instructions.max(0.0);
    }
    // Only then is a picture worth the time.
    if score.instructions > 0.0 {
        score.picture = picture_bits(transfers.smoothness(data));
    }
    score
}
