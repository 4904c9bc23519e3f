//! The statements that fill several cells of a character glass.

use super::errors::{Parsed, error, shown};
use super::parser::Parser;
use crate::syntax::Kind;
use lcdlab_art::cells;

impl Parser<'_> {
    pub fn cells(&mut self, name: &'static str) -> Parsed<Kind> {
        let mut at = self.cell()?;
        let cells = match name {
            "bar" => {
                let (length, percent) = (
                    self.number(&"a length in cells", 1..=40)?,
                    self.number(&"a percentage", 0..=100)?,
                );
                let upright = self.scanner.accept("up");
                if upright {
                    // Its place is its foot.
                    let fault = || {
                        error(
                            self.scanner.last,
                            "This bar would rise past the top row.",
                            "Its row is that of its lowest cell.",
                        )
                    };
                    at.row = (at.row + 1).checked_sub(length as u8).ok_or_else(fault)?;
                }
                cells::bar(length as usize, percent as usize, upright)
            }
            "big" => {
                let text = self.quoted_text()?;
                let start: String = text.text.chars().take(80).collect();
                cells::big(&start).map_err(|character| {
                    let message =
                        format!("`{}` has no big form.", shown(character.encode_utf8(&mut [0; 4])));
                    error(text.span, message, "Use digits, spaces, `:`, `.` and `-`.")
                })?
            }
            _ => cells::cut(&self.dot_art()?),
        };
        Ok(Kind::Cells { name, at, cells })
    }
}
