//! Glyphs that the script does not name: borrowed characters, and the cells of bars, big digits
//! and pictures. Each gets a slot that nothing else is using.

use super::action::Action;
use super::interpreter::{Flow, Interpreter};
use super::notice::{Notice, Stopped};
use lcdlab_art::borrow;
use lcdlab_art::cells::Cells;
use lcdlab_core::{Cell, Op, Ram};

impl Interpreter<'_> {
    /// The action that shows `rows`, uploaded if need be; `None` if no slot is free.
    /// `pinned` codes are about to be shown, and the `doomed` cells about to be overwritten.
    fn spare_glyph(
        &mut self,
        name: &str,
        rows: [u8; 8],
        pinned: u8,
        doomed: &dyn Fn(Cell) -> bool,
    ) -> Result<Option<Action>, Stopped> {
        let lcd = self.lcd();
        let tall = self.registers().is_5x10();
        if let Some(code) =
            [b' ', 0xFF].into_iter().find(|&code| self.script.setup.rom.rows(code) == rows)
        {
            return Ok(Some(Action::Op(Op::Data(code))));
        }
        let codes = (0..8u8).step_by(if tall { 2 } else { 1 });
        let held = |code: u8| {
            let in_cgram = &self.registers().cgram[usize::from(code) * 8..][..8];
            self.spare.held[usize::from(code)].as_ref().filter(|(rows, _)| rows == in_cgram)
        };
        if let Some((code, (_, name))) = codes
            .clone()
            .find_map(|code| Some((code, held(code).filter(|(dots, _)| *dots == rows)?)))
        {
            return Ok(Some(Action::Show { name: name.clone(), code }));
        }
        let in_use = |code: u8| {
            lcd.hd44780().iter().enumerate().any(|(index, chip)| {
                let shows = |&byte: &u8| byte < 0x10 && byte & if tall { 6 } else { 7 } == code;
                (0..).zip(&chip.registers().ddram).any(|(address, byte)| {
                    shows(byte) && !lcd.cell(index, address).is_some_and(doomed)
                })
            })
        };
        let free = |&code: &u8| {
            let own =
                (self.spare.claimed >> (code * 8)) as u16 & if tall { 0xFFFF } else { 0xFF } != 0;
            let written =
                self.recorder.timeline().end().origin(0, Ram::Cgram, u16::from(code) * 8).is_some();
            let taken = own
                || self.spare.named >> (code >> u8::from(tall)) & 1 == 1
                || written && held(code).is_none() && self.spare.released >> code & 1 == 0;
            !taken && pinned >> code & 1 == 0 && !in_use(code)
        };
        // An unused slot first, so that an animation keeps the glyphs that it will want again.
        let Some(code) = codes.filter(free).min_by_key(|&code| held(code).is_some()) else {
            return Ok(None);
        };
        self.spare.held[usize::from(code)] = Some((rows, name.into()));
        self.upload(name, code >> u8::from(tall), &rows)?;
        Ok(Some(Action::Show { name: name.into(), code }))
    }

    /// The action that shows a character which the ROM lacks.
    pub fn borrowed(&mut self, character: char) -> Result<Action, Stopped> {
        let rom = self.script.setup.rom;
        let rows = borrow(character, rom);
        let action = match rows {
            Some(rows) => {
                self.spare_glyph(character.encode_utf8(&mut [0; 4]), rows, 0, &|_| false)?
            }
            None => None,
        };
        if let Some(Action::Show { code, .. }) = action {
            self.recorder.report(Notice::Borrowed { character, rom, code });
        }
        Ok(action.unwrap_or_else(|| {
            self.report_missing(character, rows.is_some());
            Action::Op(Op::Data(b'?'))
        }))
    }

    pub fn report_missing(&mut self, character: char, could_borrow: bool) {
        self.recorder.report(Notice::Missing { character, could_borrow });
    }

    /// Puts `cells` on the glass, with their top left one `at` a cell.
    pub fn place(&mut self, name: &str, at: Cell, cells: &Cells) -> Flow {
        let glass = self.script.setup.module.glass;
        let columns = cells.first().map_or(0, Vec::len);
        let rows = cells.len();
        let covers = |cell: Cell| {
            usize::from(cell.column.wrapping_sub(at.column)) < columns
                && usize::from(cell.row.wrapping_sub(at.row)) < rows
        };
        let mut actions = Vec::new();
        let mut pinned = 0;
        let mut left_out = Vec::new();
        for cell in glass.cells().filter(|&cell| covers(cell)) {
            let dots = cells[usize::from(cell.row - at.row)][usize::from(cell.column - at.column)];
            let action = self.spare_glyph(name, dots, pinned, &covers)?;
            match action {
                Some(Action::Show { code, .. }) => pinned |= 1 << code,
                None if !left_out.contains(&dots) => left_out.push(dots),
                _ => {}
            }
            actions.push((cell, action.unwrap_or(Action::Op(Op::Data(b' ')))));
        }
        let cut_off = actions.len() < columns * rows;
        for (cell, action) in actions {
            if cell.column == at.column
                || self.lcd().address(cell) != Some((self.chip(), self.registers().ac))
                || !self.registers().i_d
            {
                self.goto(cell)?;
            }
            self.act(&action)?;
        }
        if cut_off {
            self.recorder.report(Notice::CutOff(name));
        }
        if !left_out.is_empty() {
            let free = pinned.count_ones() as usize;
            let needed = free + left_out.len();
            self.recorder.report(Notice::PictureLacksSlots { name, needed, free });
        }
        Ok(())
    }
}
