//! What the pointer is on, and so what lights up in every other pane.

use lcdlab_core::Ram;
use lcdlab_script::Moment;

#[derive(Clone, Copy, PartialEq)]
pub enum Spot {
    /// A byte of DDRAM, by its chip and address.
    Ddram(usize, u8),
    /// A pattern of the ROM or CGRAM.
    Code(u8),
    /// A line of the script.
    Line(u32),
}

impl Spot {
    pub fn lights_ddram(self, moment: &Moment, chip: usize, address: u8) -> bool {
        match self {
            Self::Ddram(..) => self == Self::Ddram(chip, address),
            Self::Code(code) => Self::Ddram(chip, address).code(moment) == Some(code),
            Self::Line(line) => moment.origin(chip, Ram::Ddram, address.into()) == Some(line),
        }
    }

    /// Its character code; for CGRAM, the lowest that shows the same glyph.
    pub fn code(self, moment: &Moment) -> Option<u8> {
        match self {
            Self::Ddram(chip, address) => {
                let registers = moment.lcd().hd44780().get(chip)?.registers();
                let code = registers.ddram[usize::from(address)];
                Some(registers.cgram_rows(code).map_or(code, |rows| rows.start as u8 / 8))
            }
            Self::Code(code) => Some(code),
            Self::Line(_) => None,
        }
    }

    /// The line that wrote it.
    pub fn line(self, moment: &Moment) -> Option<u32> {
        match self {
            Self::Ddram(chip, address) => moment.origin(chip, Ram::Ddram, address.into()),
            Self::Code(code @ ..8) => moment.origin(0, Ram::Cgram, u16::from(code) * 8),
            Self::Code(_) => None,
            Self::Line(line) => Some(line),
        }
    }
}
