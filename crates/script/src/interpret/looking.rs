//! The statements that look at the glass, and send nothing.

use super::interpreter::Interpreter;
use super::notice::Notice;
use crate::syntax::Piece;
use lcdlab_art::borrow;
use lcdlab_core::Cell;
use lcdlab_diagnosis::symptom::{Mark, Sighting, Symptom, looks_alike};

/// Each is compared with every replay, so those of a long loop are not all kept.
const MAX_SIGHTINGS: usize = 1000;

impl Interpreter<'_> {
    /// Whether `code` shows the glyph that is borrowed for `character`.
    fn is_borrowed(&self, character: char, code: u8) -> bool {
        let rom = self.script.setup.rom;
        let shown = self.registers().pattern(code, rom);
        borrow(character, rom).is_some_and(|rows| shown.starts_with(&rows))
    }

    pub fn expect(&mut self, row: u8, text: &[Piece]) {
        let lcd = self.recorder.timeline().end().lcd();
        let setup = self.script.setup;
        let columns = setup.module.glass.columns;
        let wanted = text.iter().copied().chain(std::iter::repeat(Piece::Code(b' ')));
        let fits = |(column, piece): (usize, Piece)| {
            let found = u8::try_from(column).ok().and_then(|column| lcd.code(Cell { column, row }));
            match (piece, found.unwrap_or(b' ')) {
                (Piece::Missing('\u{FFFC}'), found) => found < 0x10,
                (Piece::Missing('\u{FFFD}'), found) => {
                    found >= 0x10 && setup.rom.label(found).is_none()
                }
                (Piece::Missing(character), found) => self.is_borrowed(character, found),
                (Piece::NewLine, _) => false,
                (piece, found) => looks_alike(setup.rom, self.code(piece), found),
            }
        };
        if !wanted.take(text.len().max(columns.into())).enumerate().all(fits) {
            let lcd = lcd.clone();
            self.recorder.report(Notice::RowDiffers { row, lcd: &lcd });
        }
    }

    pub fn see(&mut self, row: u8, marks: &[Mark]) {
        let as_shown = |&mark: &Mark| match mark {
            Mark::Character(character) if (0..8).any(|code| self.is_borrowed(character, code)) => {
                Mark::Glyph
            }
            _ => mark,
        };
        let symptom = Symptom::Row(row, marks.iter().map(as_shown).collect());
        let lcd = self.recorder.timeline().end().lcd();
        let is_first_miss = self.first_miss.is_none() && !symptom.is_on(lcd, lcd);
        if is_first_miss {
            self.first_miss = Some(self.recorder.place());
        }
        if is_first_miss || self.sightings.len() < MAX_SIGHTINGS {
            self.sightings.push(Sighting { step: self.step_count(), symptom });
        }
    }
}
