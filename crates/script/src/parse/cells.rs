//! The statements that fill several cells of a character glass.

use super::errors::{Parsed, error, shown};
use super::parser::Parser;
use crate::syntax::Kind;
use lcdlab_art::cells;

impl Parser<'_> {
    pub fn cells(&mut self, name: &'static str) -> Parsed<Kind> {
        let at = self.cell()?;
        let cells = match name {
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
