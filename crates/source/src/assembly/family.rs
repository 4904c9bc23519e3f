//! The families of processors, and which of them a source is for.
//!
//! The family is the one that knows the most of the source's mnemonics. The clock is not read from
//! the source: each family runs at its usual speed.

use super::cells::{self, Cell, PortPart};
use super::mnemonics;
use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Mcs51,
    Pic16,
    Pic18,
    Avr,
    Mos6502,
    Z80,
    Other,
}

/// One form of an instruction.
pub struct Row {
    pub operands: Vec<&'static str>,
    pub actions: &'static str,
}

pub type Table = HashMap<&'static str, Vec<Row>>;

/// On a 6502's board, RAM is taken to end here and peripherals to begin.
const MOS6502_PERIPHERALS: Cell = 0x4000;

impl Family {
    /// `lines` has the first two words of each line.
    pub fn of(lines: &[[&str; 2]], names_pic18: bool) -> Self {
        use Family::*;
        let votes = |family: &Self| {
            let table = family.table();
            let is_x86 = |word: &str| *family == Other && matches!(word, "al" | "ax" | "dx");
            let known = lines.iter().filter(|it| it.iter().any(|word| table.contains_key(word)));
            known.count() + lines.iter().filter(|it| is_x86(it[1])).count()
        };
        // The last wins a tie.
        match [Other, Z80, Mos6502, Avr, Pic18, Pic16, Mcs51].into_iter().max_by_key(votes) {
            Some(Pic16) if names_pic18 => Pic18,
            family => family.unwrap_or(Other),
        }
    }

    pub fn table(self) -> Table {
        let texts: &[&str] = match self {
            Self::Mcs51 => &[mnemonics::MCS51],
            Self::Pic16 => &[mnemonics::PIC],
            Self::Pic18 => &[mnemonics::PIC18, mnemonics::PIC],
            Self::Avr => &[mnemonics::AVR],
            Self::Mos6502 => &[mnemonics::MOS6502],
            Self::Z80 => &[mnemonics::Z80],
            Self::Other => &[mnemonics::OTHER],
        };
        let mut table = Table::new();
        let rows = texts.iter().flat_map(|text| text.lines()).filter_map(|row| row.split_once(':'));
        for (form, actions) in rows {
            let (names, operands) = form.split_once('(').unwrap_or((form, ""));
            for name in names.split_whitespace() {
                let operands = operands.split_terminator([',', ')']).collect();
                table.entry(name).or_default().push(Row { operands, actions });
            }
        }
        table
    }

    pub fn is_pic(self) -> bool {
        matches!(self, Self::Pic16 | Self::Pic18)
    }

    /// A step's time: an 8051 at 12 MHz, a PIC or a Z80 at 4 MHz, an AVR at 16 and a 6502 at 1.
    pub fn nanoseconds(self) -> u64 {
        match self {
            Self::Avr => 80,
            Self::Mos6502 | Self::Z80 => 2000,
            _ => 1000,
        }
    }

    /// Where the data that stands among the instructions is.
    pub fn code_space(self) -> Cell {
        match self {
            Self::Mos6502 | Self::Z80 | Self::Other => cells::RAM,
            _ => cells::CODE,
        }
    }

    /// Whether `size` is right for every instruction, so that `$+2` can be followed.
    pub fn has_exact_sizes(self) -> bool {
        self.is_pic() || self == Self::Avr
    }

    /// What an instruction adds to the address. It is always right for a table of jumps.
    pub fn size(self, mnemonic: &str) -> u32 {
        match (self, mnemonic) {
            (Self::Pic16, _) => 1,
            (Self::Pic18, "goto" | "call" | "movff" | "lfsr") => 4,
            (Self::Avr, "jmp" | "call" | "lds" | "sts") => 4,
            (Self::Mcs51, "ljmp") => 3,
            _ => 2,
        }
    }

    /// Whether a display could be wired to it.
    pub fn is_output(self, cell: Cell) -> bool {
        match cells::as_port(cell) {
            Some((_, part)) => part == PortPart::Latch,
            None if self == Self::Mos6502 && cell < cells::SPACE => cell >= MOS6502_PERIPHERALS,
            None => cell >= cells::DEVICES || (cells::EXTERNAL..cells::REGISTERS).contains(&cell),
        }
    }
}
