//! The CGRAM slots at one moment, and the changes to the script that redraw them.

use crate::{Glyph, Moment, Script, edit};
use lcdlab_core::Ram;
use lcdlab_core::hd44780::Registers;

/// The slots of a character module.
pub struct Slots<'a> {
    source: &'a str,
    script: &'a Script,
    moment: &'a Moment,
}

impl<'a> Slots<'a> {
    /// `script` must be `source` parsed, and `moment` one of its run.
    pub fn new(source: &'a str, script: &'a Script, moment: &'a Moment) -> Self {
        Self { source, script, moment }
    }

    fn registers(&self) -> &Registers {
        self.moment.lcd().hd44780()[0].registers()
    }

    /// Eight, or four in the 5x10 font.
    pub fn count(&self) -> u8 {
        8 / self.code(1)
    }

    /// The character code that shows `slot`.
    pub fn code(&self, slot: u8) -> u8 {
        slot << u8::from(self.registers().is_5x10())
    }

    fn origin(&self, address: usize) -> Option<u32> {
        self.moment.origin(0, Ram::Cgram, address as u16)
    }

    /// The statement that filled `slot`, or else the first that will.
    pub fn glyph(&self, slot: u8) -> Option<&'a Glyph> {
        let mut glyphs = self.script.glyphs.iter().filter(|glyph| glyph.slot == slot);
        match self.origin(usize::from(self.code(slot)) * 8) {
            Some(line) => glyphs.rfind(|glyph| glyph.span.line == line),
            None => glyphs.next(),
        }
    }

    /// The dots of `slot`. Rows that nothing has written are blank here, not random.
    pub fn rows(&self, slot: u8) -> Vec<u8> {
        let (registers, glyph) = (self.registers(), self.glyph(slot));
        let addresses = registers.cgram_rows(self.code(slot)).unwrap_or_default();
        let row = |(y, address): (usize, usize)| match glyph {
            Some(glyph) => glyph.rows.get(y).copied(),
            None => self.origin(address).map(|_| registers.cgram[address]),
        };
        addresses.enumerate().map(|at| row(at).unwrap_or(0) & 0x1F).collect()
    }

    /// The script with these dots in `slot`. A new glyph is printed too, so that it can be seen.
    pub fn draw(&self, slot: u8, rows: &[u8]) -> String {
        if let Some(glyph) = self.glyph(slot) {
            return edit::redraw(self.source, glyph, rows);
        }
        let name = edit::unused_name(self.script, &format!("glyph{slot}"));
        let text = edit::append(self.source, &edit::glyph(&name, slot, rows));
        let (lcd, own) = (self.moment.lcd(), self.registers().cgram_rows(self.code(slot)));
        let mut codes = lcd.setup().module.glass.cells().filter_map(|cell| lcd.code(cell));
        if codes.any(|code| self.registers().cgram_rows(code) == own) {
            return text;
        }
        edit::append(&text, &format!("print \"{{{name}}}\""))
    }
}
