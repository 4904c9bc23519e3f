//! A byte that is worked out in place, with C's operators and C's numbers.

use super::errors::{Parsed, error, shown};
use super::parser::Parser;
use super::spelling::{digits, marked_value};
use crate::limits;
use crate::syntax::Token;
use crate::syntax::words::is_apostrophe;

/// From the loosest to the tightest.
const LEVELS: [&[&str]; 6] = [&["|"], &["^"], &["&"], &["<<", ">>"], &["+", "-"], &["*", "/", "%"]];

/// What an expression comes to, and what it would if its bare numbers were hexadecimal.
#[derive(Clone, Copy)]
struct Readings {
    in_c: i64,
    in_hex: Option<i64>,
}

fn apply(operator: &str, a: i64, b: i64) -> Option<i64> {
    match operator {
        "|" => Some(a | b),
        "^" => Some(a ^ b),
        "&" => Some(a & b),
        "<<" => a.checked_mul(1i64.checked_shl(b.try_into().ok()?)?),
        ">>" => a.checked_shr(b.try_into().ok()?),
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" => a.checked_div(b),
        _ => a.checked_rem(b),
    }
}

/// The operator that starts `text` after any spaces.
fn operator_at(text: &str) -> Option<&'static str> {
    let rest = text.trim_start_matches([' ', '\t']);
    let gap = text.len() - rest.len();
    let starts_byte = gap > 0
        && rest.starts_with(['%', '&'])
        && marked_value(&rest[..operand_length(rest)]).is_some();
    let found = LEVELS.iter().copied().flatten().find(|operator| rest.starts_with(**operator))?;
    (!starts_byte && !rest.starts_with("//") && !rest.starts_with("/*")).then_some(found)
}

/// The length of the number or the character that starts `text`.
fn operand_length(text: &str) -> usize {
    let mut characters = text.char_indices();
    if text.starts_with(is_apostrophe) {
        let close = characters.take(7).skip(2).find(|&(_, c)| is_apostrophe(c));
        return close.map_or(0, |(at, c)| at + c.len_utf8());
    }
    let is_part = |(at, c): (usize, char)| {
        c.is_ascii_alphanumeric()
            || c == '_'
            || if at == 0 { "$%&".contains(c) } else { is_apostrophe(c) }
    };
    characters.find(|&it| !is_part(it)).map_or(text.len(), |(at, _)| at)
}

impl Parser<'_> {
    pub fn starts_expression(&mut self) -> bool {
        let next = self.scanner.peek();
        let rest = self.scanner.rest();
        let length = operand_length(rest);
        // Most bytes are followed by a space and another.
        let is_followed = matches!(rest.as_bytes()[length..], [b'\n', ..] | [b' ', b'0'..=b'9' | b'A'..=b'Z', ..]);
        matches!(next, Some('(' | '~'))
            || length > 0 && !is_followed && operator_at(&rest[length..]).is_some()
    }

    pub fn expression(&mut self) -> Parsed<u8> {
        let start = self.scanner.ahead(0);
        let rest = self.scanner.rest();
        let Readings { in_c, in_hex } = self.level(0, 0)?;
        let span = start.to(self.scanner.last);
        let text = &rest[..span.range().len()];
        // `~` sets every bit above the byte's too.
        let least = if text.contains('~') { -256 } else { 0 };
        if !(least..=0xFF).contains(&in_c) {
            let message = format!("`{}` comes to {in_c}, which is no byte.", shown(text));
            return Err(error(
                span,
                message,
                "A byte is 0 to 255. In an expression, a bare number is decimal.",
            ));
        }
        let is_plainly_c = text.contains(['x', 'X', '\'']) || text.contains("0b");
        if let Some(other) = in_hex.filter(|&other| other != in_c && !is_plainly_c) {
            let message = format!(
                "In an expression numbers are C's, so `{}` is {:02X}. If they were hexadecimal it \
                 would be {other:02X}.",
                shown(text),
                in_c as u8
            );
            self.assume(span, message, "Start a hexadecimal number with `0x`.");
        }
        Ok(in_c as u8)
    }

    fn level(&mut self, level: usize, depth: usize) -> Parsed<Readings> {
        let Some(operators) = LEVELS.get(level) else { return self.operand(depth) };
        let mut left = self.level(level + 1, depth)?;
        while let Some(operator) =
            operator_at(self.scanner.rest()).filter(|it| operators.contains(it))
        {
            self.scanner.peek();
            let span = self.scanner.take(operator.len()).span;
            let right = self.level(level + 1, depth)?;
            let in_c = apply(operator, left.in_c, right.in_c).ok_or_else(|| {
                error(
                    span,
                    "This cannot be worked out.",
                    "It divides by zero, or is far too large for a byte.",
                )
            })?;
            left = Readings {
                in_c,
                in_hex: left.in_hex.zip(right.in_hex).and_then(|(a, b)| apply(operator, a, b)),
            };
        }
        Ok(left)
    }

    fn operand(&mut self, depth: usize) -> Parsed<Readings> {
        let next = self.scanner.peek();
        if matches!(next, Some('(' | '~')) {
            let open = self.scanner.take(1).span;
            if depth == limits::DEPTH {
                return Err(error(open, "This is nested deeper than the limit of 16.", ""));
            }
            if next == Some('~') {
                return self
                    .operand(depth + 1)
                    .map(|it| Readings { in_c: !it.in_c, in_hex: it.in_hex.map(|it| !it) });
            }
            let inner = self.level(0, depth + 1)?;
            if self.scanner.peek() != Some(')') {
                return Err(error(open, "This bracket is never closed.", "End it with `)`."));
            }
            self.scanner.take(1);
            return Ok(inner);
        }
        let both = |value: u64| Readings {
            in_c: value.min(1 << 40) as i64,
            in_hex: Some(value.min(1 << 40) as i64),
        };
        if next.is_some_and(is_apostrophe) {
            return self.character().map(|byte| both(byte.into()));
        }
        let length = operand_length(self.scanner.rest());
        if length == 0 {
            return Err(self.missing("a number"));
        }
        let word = self.scanner.take(length);
        self.scanner.colour(Token::Number, word.span);
        if let Some(value) = marked_value(word.text) {
            return Ok(both(value));
        }
        let bare = word.text.trim_end_matches(['u', 'U', 'l', 'L']);
        let is_octal = bare.len() > 1 && bare.starts_with('0');
        let Some(value) = digits(bare, if is_octal { 8 } else { 10 }) else {
            let help = "In an expression, hexadecimal starts with `0x`, binary with `0b`, and \
                        octal with `0`.";
            return Err(error(
                word.span,
                format!("`{}` is not one of C's numbers.", shown(word.text)),
                help,
            ));
        };
        if is_octal && value > 7 {
            let message = format!(
                "In C, a number that starts with 0 is octal, so `{}` is decimal {value}.",
                shown(bare)
            );
            self.assume(
                word.span,
                message,
                "Leave out the 0 for decimal, or start with `0x` or `0b`.",
            );
        }
        Ok(Readings { in_hex: digits(bare, 16).map(|it| both(it).in_c), ..both(value) })
    }
}
