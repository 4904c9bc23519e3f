//! The state of every dot of the glass at one moment.

use crate::hd44780::Registers;
use crate::ks0108::Ks0108;
use crate::{Cell, Lcd, Rom, glass::Arrangement};
use core::fmt::{self, Write};

/// How a dot is driven. What that looks like is a matter of colour and contrast.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dot {
    /// Its row is never scanned.
    Undriven,
    /// Scanned, and off.
    Off,
    /// Off, but scanned more often than the glass was made for, so that it darkens:
    /// the row of blocks on a module that has not been initialised.
    Overdriven,
    /// On.
    On,
}

const DRIVEN: u8 = 0x80;
const OVERDRIVEN: u8 = 0x40;
const ALL_DOTS: u8 = 0x1F;

/// The dots of a glass, with no gaps between its cells. It prints as dot art.
#[derive(Clone, PartialEq, Eq)]
pub struct Frame {
    columns: u8,
    rows: u8,
    /// 1 on a graphic glass, where every dot is a cell.
    cell_height: u8,
    /// Cell by cell, a byte for each row of five dots, with the two flags above them.
    /// On a graphic glass, eight bytes for each column.
    strips: [u8; 40 * 4 * 8],
}

/// What is drawn of the cursors that are switched on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cursors {
    None,
    Underline,
    Both,
}

impl Frame {
    pub(crate) fn of_characters(lcd: &Lcd, cursors: Cursors) -> Self {
        let module = lcd.setup().module;
        let rom = lcd.setup().rom;
        let glass = module.glass;
        // A generic one-line module stands for the kind with 5x10 cells too.
        let tall =
            module.generic && !glass.has_two_lines() && lcd.hd44780()[0].registers().is_5x10();
        let cell_height = if tall { 11 } else { 8 };
        let mut frame =
            Self { columns: glass.columns, rows: glass.rows, cell_height, strips: [0; _] };
        // A run is cells that follow each other in one line of one chip.
        let run =
            if glass.arrangement == Arrangement::Split { glass.columns / 2 } else { glass.columns };
        let mut runs = frame.strips.chunks_exact_mut(usize::from(run) * usize::from(cell_height));
        for row in 0..glass.rows {
            for (column, strips) in (0..glass.columns).step_by(run.into()).zip(&mut runs) {
                let site = glass.site(Cell { column, row });
                let registers = lcd.hd44780()[site.chip].registers();
                let overdriven = !registers.n && glass.has_two_lines();
                let flags = if overdriven { DRIVEN | OVERDRIVEN } else { DRIVEN };
                let line = if registers.n { site.line } else { 0 };
                // In one-line mode COM9–11 carry the last rows of the 5x10 font, or nothing.
                let scanned =
                    usize::from(site.line - line) * 8..if registers.is_5x10() { 11 } else { 8 };
                let first = line * 0x40;
                let length = registers.line_length();
                let mut address = registers.address_at(line, site.offset);
                let codes = &registers.ddram[address.into()..(first + length).into()];
                // Nearly every run is whole ROM characters, and does not wrap round its line.
                let plain = scanned == (0..8)
                    && registers.d
                    && !(registers.c || registers.b)
                    && codes.get(..run.into()).is_some_and(|codes| rom.copy(codes, flags, strips));
                if plain {
                    continue;
                }
                for cell in strips.chunks_exact_mut(cell_height.into()) {
                    let dots = character(registers, rom, address, cursors);
                    cell.iter_mut()
                        .zip(&dots[scanned.clone()])
                        .for_each(|(strip, dots)| *strip = flags | dots);
                    address = if address + 1 == first + length { first } else { address + 1 };
                }
            }
        }
        frame
    }

    pub(crate) fn of_dots(chips: &[Ks0108]) -> Self {
        let mut frame = Self { columns: 128, rows: 64, cell_height: 1, strips: [0; _] };
        for (x, column) in frame.strips.as_chunks_mut().0[..128].iter_mut().enumerate() {
            let registers = chips[x / 64].registers();
            *column = if registers.on { registers.column(x) } else { 0 }.to_le_bytes();
        }
        frame
    }

    /// Dots in a row.
    pub fn width(&self) -> usize {
        usize::from(self.columns) * self.cell_width()
    }

    /// Rows of dots.
    pub fn height(&self) -> usize {
        usize::from(self.rows) * self.cell_height()
    }

    /// Dots across a character cell.
    pub fn cell_width(&self) -> usize {
        if self.cell_height == 1 { 1 } else { 5 }
    }

    /// Rows of dots in a character cell.
    pub fn cell_height(&self) -> usize {
        self.cell_height.into()
    }

    /// The dot `x` from the left and `y` from the top.
    pub fn dot(&self, x: usize, y: usize) -> Dot {
        if x >= self.width() || y >= self.height() {
            return Dot::Undriven;
        }
        let height = self.cell_height();
        if height == 1 {
            return if self.strips[x * 8 + y / 8] >> (y % 8) & 1 != 0 { Dot::On } else { Dot::Off };
        }
        let cell = y / height * usize::from(self.columns) + x / 5;
        match self.strips[cell * height + y % height] {
            strip if strip & 0x10 >> (x % 5) != 0 => Dot::On,
            strip if strip & OVERDRIVEN != 0 => Dot::Overdriven,
            strip if strip & DRIVEN != 0 => Dot::Off,
            _ => Dot::Undriven,
        }
    }
}

/// The dot rows at a DDRAM address, with the cursors. They follow AC even when it is in CGRAM.
fn character(registers: &Registers, rom: Rom, address: u8, cursors: Cursors) -> [u8; 11] {
    if !registers.d {
        return [0; 11];
    }
    let mut dots = registers.pattern(registers.ddram[usize::from(address)], rom);
    if address == registers.ac && cursors != Cursors::None {
        if registers.b && cursors == Cursors::Both {
            return [ALL_DOTS; 11];
        }
        if registers.c {
            dots[if registers.is_5x10() { 10 } else { 7 }] = ALL_DOTS;
        }
    }
    dots
}

impl fmt::Display for Frame {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for y in 0..self.height() {
            for x in 0..self.width() {
                out.write_char(if self.dot(x, y) == Dot::On { '#' } else { '.' })?;
            }
            out.write_char('\n')?;
        }
        Ok(())
    }
}

impl fmt::Debug for Frame {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "\n{self}")
    }
}
