//! The flags, the address counter and the memories, and what each instruction does to them.

use super::Instruction;
use crate::{Access, Event, Ram, Rom, noise};

/// Everything in an HD44780 that instructions change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Registers {
    /// The address counter.
    pub ac: u8,
    /// The memory that AC points into.
    pub ram: Ram,
    /// AC increments, else decrements.
    pub i_d: bool,
    /// The display shifts on each DDRAM write.
    pub s: bool,
    /// The display is on.
    pub d: bool,
    /// The cursor line shows.
    pub c: bool,
    /// The cursor's cell blinks.
    pub b: bool,
    /// Eight data lines, else four.
    pub dl: bool,
    /// Two lines, else one.
    pub n: bool,
    /// The 5x10 font is asked for; see [`Registers::is_5x10`].
    pub f: bool,
    /// Character codes, indexed by address.
    pub ddram: [u8; 128],
    /// Glyph rows. All eight bits are stored, and the low five shown.
    pub cgram: [u8; 64],
    /// Places shifted to the left, modulo 80.
    shift: u8,
    /// The data register: what the next read gives.
    pub(super) dr: u8,
    prefetched: bool,
}

impl Registers {
    pub(super) fn new() -> Self {
        Self {
            ac: 0,
            ram: Ram::Ddram,
            i_d: true,
            s: false,
            d: false,
            c: false,
            b: false,
            dl: true,
            n: false,
            f: false,
            ddram: [b' '; 128],
            cgram: noise(44780),
            shift: 0,
            dr: b' ',
            prefetched: false,
        }
    }

    /// Whether the 5x10 font is in use: two-line mode ignores F.
    pub const fn is_5x10(&self) -> bool {
        self.f && !self.n
    }

    /// The number of characters in a line of DDRAM.
    pub const fn line_length(&self) -> u8 {
        if self.n { 40 } else { 80 }
    }

    /// How many places the display is shifted to the left, less than the line's length.
    pub const fn shift(&self) -> u8 {
        if self.n { self.shift % 40 } else { self.shift }
    }

    /// The DDRAM address shown `offset` places along `line` (0 or 1), were that line driven.
    #[inline]
    pub const fn address_at(&self, line: u8, offset: u8) -> u8 {
        let place = self.shift() + offset % 40;
        let length = self.line_length();
        (line & 1) * 0x40 + if place < length { place } else { place - length }
    }

    /// The CGRAM addresses of the visible rows of `code`, if it is a CGRAM character.
    pub const fn cgram_rows(&self, code: u8) -> Option<core::ops::Range<usize>> {
        let (first, rows) = if self.is_5x10() { (code & 6, 11) } else { (code & 7, 8) };
        let start = first as usize * 8;
        if code < 0x10 { Some(start..start + rows) } else { None }
    }

    /// The dot rows of `code`. Only the 5x10 font shows the last three.
    pub fn pattern(&self, code: u8, rom: Rom) -> [u8; 11] {
        let Some(rows) = self.cgram_rows(code) else { return rom.pattern(code) };
        let rows = &self.cgram[rows];
        core::array::from_fn(|y| rows.get(y).map_or(0, |row| row & 0x1F))
    }

    pub(super) fn execute(&mut self, instruction: Instruction, report: &mut impl FnMut(Event)) {
        match instruction {
            Instruction::Nop => {}
            Instruction::ClearDisplay => {
                self.ddram = [b' '; 128];
                self.i_d = true;
                self.home();
            }
            Instruction::ReturnHome => self.home(),
            Instruction::EntryModeSet { i_d, s } => {
                self.i_d = i_d;
                self.s = s;
            }
            Instruction::DisplayControl { d, c, b } => {
                self.d = d;
                self.c = c;
                self.b = b;
            }
            Instruction::Shift { s_c: true, r_l } => self.shift_display(!r_l),
            Instruction::Shift { s_c: false, r_l } => {
                self.count(r_l);
                self.prefetched = false;
                if self.ram == Ram::Ddram {
                    self.prefetch();
                }
            }
            Instruction::FunctionSet { dl, n, f } => {
                self.dl = dl;
                self.n = n;
                self.f = f;
                if self.ram == Ram::Ddram {
                    self.ac = self.fold(self.ac);
                }
            }
            Instruction::SetCgramAddress(address) => {
                self.ram = Ram::Cgram;
                self.ac = address;
                self.prefetch();
            }
            Instruction::SetDdramAddress(asked) => {
                self.ac = self.fold(asked);
                self.ram = Ram::Ddram;
                if self.ac != asked {
                    report(Event::InvalidAddress { asked, taken: self.ac });
                }
                self.prefetch();
            }
        }
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn write(&mut self, byte: u8, report: &mut impl FnMut(Event)) {
        report(Event::Wrote(self.access(byte)));
        *self.addressed() = byte;
        self.dr = byte;
        self.prefetched = false;
        self.count(self.i_d);
        if self.s && self.ram == Ram::Ddram {
            self.shift_display(self.i_d);
        }
    }

    pub(super) fn read(&mut self, report: &mut impl FnMut(Event)) {
        if !self.prefetched {
            report(Event::StaleRead(self.access(self.dr)));
        }
        report(Event::Read(self.access(self.dr)));
        self.count(self.i_d);
        self.prefetch();
    }

    #[inline]
    fn access(&self, byte: u8) -> Access {
        Access { ram: self.ram, address: self.ac.into(), byte }
    }

    #[inline]
    fn addressed(&mut self) -> &mut u8 {
        match self.ram {
            Ram::Cgram => &mut self.cgram[usize::from(self.ac & 0x3F)],
            _ => &mut self.ddram[usize::from(self.ac & 0x7F)],
        }
    }

    fn prefetch(&mut self) {
        self.dr = *self.addressed();
        self.prefetched = true;
    }

    fn home(&mut self) {
        self.ram = Ram::Ddram;
        self.ac = 0;
        self.shift = 0;
        self.prefetched = false;
    }

    fn shift_display(&mut self, left: bool) {
        self.shift = (self.shift + if left { 1 } else { 79 }) % 80;
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn count(&mut self, up: bool) {
        self.ac = match (self.ram, self.n, up, self.ac) {
            (Ram::Cgram, _, _, ac) => (ac + if up { 1 } else { 0x3F }) & 0x3F,
            (_, _, true, ac) => self.fold(ac + 1),
            (_, true, false, 0x00) => 0x67,
            (_, true, false, 0x40) => 0x27,
            (_, false, false, 0x00) => 0x4F,
            (_, _, false, ac) => ac - 1,
        };
    }

    /// An address past the end of a line carries on into the next.
    #[inline]
    const fn fold(&self, address: u8) -> u8 {
        match (self.n, address) {
            (true, 0x28..=0x3F) => address - 0x28 + 0x40,
            (true, 0x68..) => address - 0x68,
            (false, 0x50..) => address - 0x50,
            _ => address,
        }
    }
}
