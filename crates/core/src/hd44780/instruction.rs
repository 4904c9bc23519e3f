//! The instruction register's codes.

use crate::{Nanos, Times};

/// An instruction write, with the datasheet's names for its bits.
///
/// The datasheet's other three instructions are the status read, the data write and the data read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Code 00, which the datasheet leaves out. It changes nothing.
    Nop,
    /// Fills DDRAM with spaces, returns home and sets I/D.
    ClearDisplay,
    /// Sets AC to 0 and undoes any display shift.
    ReturnHome,
    /// Chooses what happens after each data transfer.
    EntryModeSet {
        /// AC increments, else decrements.
        i_d: bool,
        /// The display shifts on each DDRAM write.
        s: bool,
    },
    /// Turns the display and the cursors on or off.
    DisplayControl {
        /// The display is on.
        d: bool,
        /// The cursor line shows.
        c: bool,
        /// The cursor's cell blinks.
        b: bool,
    },
    /// Moves the cursor or the display by one place.
    Shift {
        /// The display moves, else the cursor.
        s_c: bool,
        /// To the right, else the left.
        r_l: bool,
    },
    /// Chooses the bus width, the number of lines and the font.
    FunctionSet {
        /// Eight data lines, else four.
        dl: bool,
        /// Two lines, else one.
        n: bool,
        /// 5x10 dots, else 5x8.
        f: bool,
    },
    /// Points AC into CGRAM.
    SetCgramAddress(u8),
    /// Points AC into DDRAM.
    SetDdramAddress(u8),
}

impl Instruction {
    /// The instruction that `code` stands for: its highest set bit decides.
    pub const fn decode(code: u8) -> Self {
        let db4 = code & 0x10 != 0;
        let db3 = code & 0x08 != 0;
        let db2 = code & 0x04 != 0;
        let db1 = code & 0x02 != 0;
        let db0 = code & 0x01 != 0;
        match code {
            0x00 => Self::Nop,
            0x01 => Self::ClearDisplay,
            0x02..=0x03 => Self::ReturnHome,
            0x04..=0x07 => Self::EntryModeSet { i_d: db1, s: db0 },
            0x08..=0x0F => Self::DisplayControl { d: db2, c: db1, b: db0 },
            0x10..=0x1F => Self::Shift { s_c: db3, r_l: db2 },
            0x20..=0x3F => Self::FunctionSet { dl: db4, n: db3, f: db2 },
            0x40..=0x7F => Self::SetCgramAddress(code & 0x3F),
            0x80..=0xFF => Self::SetDdramAddress(code & 0x7F),
        }
    }

    /// Its code, with the bits that do not matter clear.
    pub const fn code(self) -> u8 {
        match self {
            Self::Nop => 0x00,
            Self::ClearDisplay => 0x01,
            Self::ReturnHome => 0x02,
            Self::EntryModeSet { i_d, s } => 0x04 | (i_d as u8) << 1 | s as u8,
            Self::DisplayControl { d, c, b } => 0x08 | (d as u8) << 2 | (c as u8) << 1 | b as u8,
            Self::Shift { s_c, r_l } => 0x10 | (s_c as u8) << 3 | (r_l as u8) << 2,
            Self::FunctionSet { dl, n, f } => {
                0x20 | (dl as u8) << 4 | (n as u8) << 3 | (f as u8) << 2
            }
            Self::SetCgramAddress(address) => 0x40 | address & 0x3F,
            Self::SetDdramAddress(address) => 0x80 | address,
        }
    }
}

impl Times {
    /// The execution time of `instruction`.
    pub const fn of(&self, instruction: Instruction) -> Nanos {
        match instruction {
            Instruction::ClearDisplay | Instruction::ReturnHome => self.clear,
            _ => self.instruction,
        }
    }
}
