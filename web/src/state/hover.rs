//! What the pointer is on, and so what lights up in every other pane.

use lcdlab_core::{Lcd, Ram};
use lcdlab_script::Moment;

#[derive(Clone, Copy, PartialEq)]
pub enum HoverTarget {
    /// A byte of DDRAM, by its chip and address.
    Ddram(usize, u8),
    /// A pattern of the ROM or CGRAM.
    Code(u8),
    /// A bit of a graphic module's RAM, by its column and its line.
    Dot(u8, u8),
    /// A line of the script.
    Line(u32),
}

impl HoverTarget {
    pub fn exists_on(self, lcd: &Lcd) -> bool {
        match self {
            Self::Ddram(chip, _) => chip < lcd.hd44780().len(),
            Self::Dot(x, _) => usize::from(x / 64) < lcd.ks0108().len(),
            Self::Code(_) | Self::Line(_) => true,
        }
    }

    /// The bit that a dot of a graphic glass shows.
    pub fn on_glass(lcd: &Lcd, x: usize, y: usize) -> Option<Self> {
        Some(Self::Dot(x as u8, (y as u8 + lcd.ks0108().get(x / 64)?.registers().start_line) % 64))
    }

    /// The dot that shows this bit.
    pub fn glass_dot(self, lcd: &Lcd) -> Option<(usize, usize)> {
        let Self::Dot(x, line) = self else { return None };
        let start_line = lcd.ks0108().get(usize::from(x / 64))?.registers().start_line;
        Some((x.into(), usize::from((line + 64 - start_line) % 64)))
    }

    pub fn lights_ddram(self, moment: &Moment, chip: usize, address: u8) -> bool {
        match self {
            Self::Ddram(..) | Self::Dot(..) => self == Self::Ddram(chip, address),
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
            Self::Line(_) | Self::Dot(..) => None,
        }
    }

    /// The line that wrote it.
    pub fn line(self, moment: &Moment) -> Option<u32> {
        match self {
            Self::Ddram(chip, address) => moment.origin(chip, Ram::Ddram, address.into()),
            Self::Code(code @ ..8) => moment.origin(0, Ram::Cgram, u16::from(code) * 8),
            Self::Code(_) => None,
            Self::Dot(x, line) => moment.origin(
                (x / 64).into(),
                Ram::Dots,
                u16::from(line / 8) * 64 + u16::from(x % 64),
            ),
            Self::Line(line) => Some(line),
        }
    }
}
