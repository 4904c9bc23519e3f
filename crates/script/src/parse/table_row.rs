//! A line of lone bits, copied from a datasheet's table.

use super::errors::{Parsed, error};
use super::parser::Parser;
use crate::syntax::{Kind, Token};
use lcdlab_core::Op;

/// A bit that does not matter.
const EITHER: [char; 7] = ['x', 'X', '*', '-', '–', '—', '×'];

/// The lone bits that `text` starts with, and their length in it.
fn lone_bits(text: &str) -> (Vec<bool>, usize) {
    let mut bits = Vec::new();
    let mut length = 0;
    let mut rest = text;
    while let Some(after) = rest.strip_prefix(['0', '1']).or(rest.strip_prefix(EITHER))
        && (after.is_empty()
            || after.starts_with(|c: char| c.is_whitespace() || ",;#/".contains(c)))
    {
        bits.push(rest.starts_with('1'));
        length = text.len() - after.len();
        rest = after.trim_start_matches(|c: char| c != '\n' && c.is_whitespace() || c == ',');
    }
    (bits, length)
}

impl Parser<'_> {
    /// `None` if the statement that starts here is no such row.
    pub fn table_row(&mut self) -> Option<Parsed<Kind>> {
        let rest = self.scanner.rest();
        let (bits, length) = lone_bits(rest);
        if bits.len() < 6 || !rest[..length].contains(['0', '1']) {
            return None;
        }
        let after = rest[length..]
            .trim_start_matches(|c: char| c != '\n' && c.is_whitespace() || ",;".contains(c));
        let ends_line =
            after.is_empty() || ["\n", "#", "//", "/*"].iter().any(|it| after.starts_with(it));
        let span = self.scanner.ahead(length);
        if !matches!(bits.len(), 6 | 8 | 10) || !ends_line || !self.scanner.is_at_line_start() {
            let message = format!(
                "These are read as {} instructions, and not as the bits of one.",
                bits.len()
            );
            self.assume(
                span,
                message,
                "A datasheet's row has 6, 8 or 10 bits, and a line to itself.",
            );
            return None;
        }
        self.scanner.take(length);
        self.scanner.colour(Token::Number, span);
        let (controls, data) = bits.split_at(if bits.len() == 8 { 0 } else { 2 });
        let value = data.iter().fold(0, |value, &bit| value << 1 | u8::from(bit));
        let (op, columns) = match (controls, data.len()) {
            ([], _) => (Op::Command(value), "DB7–0"),
            (&[rs, false], 4) => (Op::Nibble { rs, value }, "RS, R/W and DB7–4"),
            (_, 4) => {
                let help = "Write `read status` or `read data` for both halves.";
                return Some(Err(error(
                    span,
                    "This row has R/W high, and one nibble cannot be read alone.",
                    help,
                )));
            }
            (&[rs, false], _) => {
                (if rs { Op::Data(value) } else { Op::Command(value) }, "RS, R/W and DB7–0")
            }
            _ => (if controls[0] { Op::ReadData } else { Op::ReadStatus }, "RS, R/W and DB7–0"),
        };
        let message =
            format!("A line of {} lone bits is read as a datasheet's row: {columns}.", bits.len());
        self.assume(span, message, "To send each as a byte, put `cmd` before them.");
        Some(Ok(Kind::Ops(vec![op])))
    }
}
