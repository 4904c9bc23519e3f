//! How each library moves from cell to cell and from row to row.

use super::charmaps::encode;
use super::display::Display;
use super::table::Flow;
use super::values::CallFailure;
use crate::traffic::Traffic;
use crate::value::{SOMETHING, Unit};
use lcdlab_core::Rom;

const CR: Unit = 0x0D;
const LF: Unit = 0x0A;
const BELL: Unit = 0x07;
const BACKSPACE: Unit = 0x08;
const FORM_FEED: Unit = 0x0C;

type CallResult = Result<(), CallFailure>;

impl Display {
    pub(super) fn print(&mut self, text: &[Unit], traffic: &mut Traffic) -> CallResult {
        match self.library.flow {
            Flow::Rplcd => self.rplcd_string(text, traffic)?,
            Flow::Adafruit => self.adafruit_message(text, traffic)?,
            Flow::OlderAdafruit => self.older_adafruit_message(text, traffic)?,
            _ => return self.write(text, traffic),
        }
        Ok(())
    }

    /// Codes, with no codec in the way.
    pub(super) fn write(&mut self, text: &[Unit], traffic: &mut Traffic) -> CallResult {
        for (index, &unit) in text.iter().enumerate() {
            match self.library.flow {
                Flow::PythonLcd => self.python_lcd_character(unit, traffic)?,
                Flow::Rplcd => self.rplcd_code(unit, traffic)?,
                Flow::Fleury if unit == LF => self.fleury_new_line(traffic),
                Flow::Ccs if matches!(unit, BELL | BACKSPACE | LF | FORM_FEED) => {
                    self.ccs_control(unit, traffic)
                }
                Flow::CodeVision => self.codevision_character(unit, traffic)?,
                _ => {
                    // A lone byte may be a glyph's row, after a `command` that chose CGRAM.
                    if index == 0 && text.len() == 1 && unit < 0x20 {
                        traffic.data(unit as u8)
                    } else {
                        traffic.letter(unit)
                    }
                    if self.wraps && self.advance(1) {
                        self.goto(self.cursor, traffic)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Moves its own cursor, and gives whether that went on to the next row.
    fn advance(&mut self, columns: i64) -> bool {
        let width = i64::from(self.size.columns);
        let (column, row) = self.cursor;
        let next = column.saturating_add(columns);
        let wraps = next >= width || columns < 0 && next < 0;
        let start = if columns < 0 { width - 1 } else { 0 };
        self.cursor = if wraps { (start, self.row_after(row)) } else { (next, row) };
        wraps
    }

    fn row_after(&self, row: i64) -> i64 {
        if row >= i64::from(self.size.rows) - 1 { 0 } else { row + 1 }
    }

    fn python_lcd_character(&mut self, unit: Unit, traffic: &mut Traffic) -> CallResult {
        if unit != LF {
            traffic.letter(unit);
            self.has_wrapped |= self.advance(1);
        } else if !std::mem::take(&mut self.has_wrapped) {
            self.advance(self.size.columns.into());
        } else if self.cursor.0 > 0 {
            let message =
                "python_lcd ignores this `\\n`, because earlier text ran to the end of a row.";
            traffic.assume(traffic.place, message.into());
        }
        if self.cursor.1 >= self.size.rows.into() {
            self.cursor.1 = 0;
        }
        self.goto(self.cursor, traffic)
    }

    fn rplcd_string(&mut self, text: &[Unit], traffic: &mut Traffic) -> CallResult {
        let is_special = |&unit: &Unit| unit > 0x7E && unit != SOMETHING;
        if self.charmap == Some(Rom::European) && text.iter().any(is_special) {
            return Err(CallFailure::UnknownValue);
        }
        if self.charmap.is_none() && text.iter().any(is_special) {
            let message = "With no `charmap`, RPLCD encodes this for the A02 ROM, and sends a \
                           space for what that table lacks. The module is taken to have the \
                           commoner A00, for which it needs `charmap='A00'`.";
            traffic.assume(traffic.place, message.into());
        }
        let mut rest = text;
        while let [unit, after @ ..] = rest {
            let (column, row) = self.cursor;
            rest = after;
            match (*unit, after) {
                (CR, [LF, after @ ..]) | (LF, [CR, after @ ..]) if self.has_wrapped => rest = after,
                (LF, _) => self.goto((column, self.row_after(row)), traffic)?,
                (CR, _) if self.entry & 2 == 0 => {
                    self.goto((i64::from(self.size.columns) - 1, row), traffic)?
                }
                (CR, _) => self.goto((0, row), traffic)?,
                _ => self.rplcd_code(encode(*unit, self.charmap.unwrap_or(Rom::A02)), traffic)?,
            }
        }
        Ok(())
    }

    /// It steps over a cell that holds the code already.
    fn rplcd_code(&mut self, unit: Unit, traffic: &mut Traffic) -> CallResult {
        let is_on_glass = self.cursor.0 < self.size.columns.into();
        let old = self.content.insert(self.cursor, unit as u8).unwrap_or(b' ');
        let is_unchanged = is_on_glass && Unit::from(old) == unit;
        if !is_unchanged {
            traffic.letter(unit);
        }
        let step = if self.entry & 2 == 0 { -1 } else { 1 };
        self.has_wrapped = self.wraps && self.advance(step);
        if !self.wraps {
            self.cursor.0 = self.cursor.0.saturating_add(step);
        }
        if is_unchanged || self.has_wrapped { self.goto(self.cursor, traffic) } else { Ok(()) }
    }

    fn adafruit_message(&mut self, text: &[Unit], traffic: &mut Traffic) -> CallResult {
        let last = i64::from(self.size.columns) - 1;
        let forwards = self.entry & 2 != 0;
        let (column, mut row) = self.cursor;
        if !text.is_empty() {
            self.goto((if forwards { column } else { last.saturating_sub(column) }, row), traffic)?;
        }
        for &unit in text {
            if unit == LF {
                row += 1;
                let start = if forwards { 0 } else { last };
                self.goto((if self.wraps { self.cursor.0 } else { start }, row), traffic)?;
            } else {
                traffic.letter(unit);
            }
        }
        self.cursor = (0, 0);
        Ok(())
    }

    /// It counts its rows from the top, wherever the message starts.
    fn older_adafruit_message(&mut self, text: &[Unit], traffic: &mut Traffic) -> CallResult {
        for (row, line) in (0..).zip(text.split(|&unit| unit == LF)) {
            if row > 0 {
                let start = if self.entry & 2 != 0 { 0 } else { i64::from(self.size.columns) - 1 };
                self.goto((start, row), traffic)?;
            }
            line.iter().for_each(|&unit| traffic.letter(unit));
        }
        Ok(())
    }

    fn ccs_control(&mut self, unit: Unit, traffic: &mut Traffic) {
        traffic.command(match unit {
            BELL => 0x80,
            BACKSPACE => 0x10,
            LF => 0xC0,
            _ => 0x01,
        });
    }

    /// It goes to the next row only when there is more to write.
    fn codevision_character(&mut self, unit: Unit, traffic: &mut Traffic) -> CallResult {
        let (column, row) = self.cursor;
        if unit == LF || column >= self.size.columns.into() {
            self.goto((0, row + 1), traffic)?;
        }
        if unit != LF {
            traffic.letter(unit);
            self.cursor.0 += 1;
        }
        Ok(())
    }

    fn fleury_new_line(&mut self, traffic: &mut Traffic) {
        let next = match (self.size.rows, traffic.address()) {
            (2, ..0x40) | (3.., ..0x14) => 0x40,
            (3.., 0x40..0x54) => 0x14,
            (3.., 0x14..0x40) => 0x54,
            _ => 0x00,
        };
        traffic.command(0x80 | next);
    }
}
