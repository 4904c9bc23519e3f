//! What a module's glass shows: addresses, characters and dots.

use crate::frame::Cursors;
use crate::{Cell, Frame, Lcd, Site};

impl Lcd {
    /// The chip and the DDRAM address behind `cell`; `None` if its line is not driven.
    pub fn address(&self, cell: Cell) -> Option<(usize, u8)> {
        let glass = self.setup().module.glass;
        if cell.column >= glass.columns || cell.row >= glass.rows {
            return None;
        }
        let Site { chip, line, offset } = glass.site(cell);
        let registers = self.hd44780().get(chip)?.registers();
        (registers.n || line == 0).then(|| (chip, registers.address_at(line, offset)))
    }

    /// The cell that shows a chip's DDRAM `address`, if it is within the window.
    pub fn cell(&self, chip: usize, address: u8) -> Option<Cell> {
        let registers = self.hd44780().get(chip)?.registers();
        let (line, place) =
            if registers.n { (address / 0x40, address % 0x40) } else { (0, address) };
        let length = registers.line_length();
        if line > 1 || place >= length {
            return None;
        }
        let offset = (place + length - registers.shift()) % length;
        self.setup().module.glass.cell(Site { chip, line, offset })
    }

    /// The character code that `cell` shows; `None` if it is undriven or switched off.
    pub fn code(&self, cell: Cell) -> Option<u8> {
        let (chip, address) = self.address(cell)?;
        let registers = self.hd44780()[chip].registers();
        registers.d.then(|| registers.ddram[usize::from(address)])
    }

    /// What each row of a character glass shows; nothing for a graphic one.
    pub fn rows(&self) -> impl Iterator<Item = impl Iterator<Item = char>> {
        let glass = self.setup().module.glass;
        (0..if glass.is_graphic() { 0 } else { glass.rows }).map(|row| self.row(row))
    }

    /// What a row of the glass shows. CGRAM is U+FFFC, and a pattern with no name U+FFFD.
    pub fn row(&self, row: u8) -> impl Iterator<Item = char> {
        (0..self.setup().module.glass.columns).map(move |column| {
            match self.code(Cell { column, row }) {
                None => ' ',
                Some(0x00..=0x0F) => '\u{FFFC}',
                Some(code) => self.setup().rom.label(code).unwrap_or(char::REPLACEMENT_CHARACTER),
            }
        })
    }

    /// Whether the picture changes by itself, with a blinking cursor.
    pub fn blinks(&self) -> bool {
        self.hd44780().iter().any(|chip| chip.registers().d && chip.registers().b)
    }

    /// The dots of the glass; `blink` chooses the phase in which a blinking cell is filled.
    pub fn frame(&self, blink: bool) -> Frame {
        self.frame_with(if blink { Cursors::Both } else { Cursors::Underline })
    }

    /// The dots of the glass, as if the cursor and its blinking were off.
    pub fn frame_without_cursor(&self) -> Frame {
        self.frame_with(Cursors::None)
    }

    fn frame_with(&self, cursors: Cursors) -> Frame {
        if self.ks0108().is_empty() {
            Frame::of_characters(self, cursors)
        } else {
            Frame::of_dots(self.ks0108())
        }
    }
}
