//! Bytes, counts and quantities.

use super::errors::{Parsed, error, shown};
use super::parser::Parser;
use super::scanner::Word;
use crate::syntax::Token;
use crate::syntax::words::is_apostrophe;
use crate::{Code, Diagnostic, limits};
use lcdlab_core::{MAX_TIME, Nanos};
use std::fmt::Display;
use std::ops::RangeInclusive;

/// The value of `word` in any of a byte's spellings, however large.
pub fn byte_value(word: &str) -> Option<u32> {
    let binary = |digits: &&str| digits.bytes().all(|digit| matches!(digit, b'0' | b'1' | b'_'));
    let after = |prefix: &str| {
        let (head, digits) = word.split_at_checked(prefix.len())?;
        (head.eq_ignore_ascii_case(prefix) && !digits.is_empty()).then_some(digits)
    };
    // B0 and B1 are hexadecimal; Arduino's binary names start at two digits.
    let bits = after("0b").or(after("b").filter(|digits| digits.len() > 1)).filter(binary);
    let hex = after("0x").or(after("$")).or(word.strip_suffix(['h', 'H'])).unwrap_or(word);
    bits.map_or_else(|| digits(hex, 16), |bits| digits(bits, 2)).map(|n| n.min(0xFFFF) as u32)
}

fn digits(text: &str, radix: u32) -> Option<u64> {
    text.chars().next().filter(|first| first.is_digit(radix))?;
    text.chars().filter(|&c| c != '_').try_fold(0u64, |value, digit| {
        Some(value.saturating_mul(radix.into()).saturating_add(digit.to_digit(radix)?.into()))
    })
}

pub fn byte_of(word: Word) -> Parsed<u8> {
    let text = shown(word.text);
    let Some(value) = byte_value(word.text) else {
        let help =
            "Write a byte in hexadecimal (`38`, `0x38`), in binary (`0b00111000`) or as `'A'`.";
        return Err(error(word.span, format!("`{text}` is not a byte."), help));
    };
    u8::try_from(value).map_err(|_| {
        let help = match digits(word.text, 10) {
            Some(decimal @ ..=255) => {
                format!("Bytes are hexadecimal: decimal {decimal} is `{decimal:02X}`.")
            }
            _ => "The largest is `FF`. Put a space between bytes.".into(),
        };
        error(word.span, format!("`{text}` is too large for a byte."), &help)
    })
}

impl Parser<'_> {
    pub fn byte(&mut self) -> Parsed<u8> {
        if !self.scanner.peek().is_some_and(is_apostrophe) {
            return byte_of(self.word(Token::Number, "a byte")?);
        }
        match self.quoted_bytes()?[..] {
            [byte] => Ok(byte),
            _ => {
                let message = "Single quotes hold one ASCII character.";
                Err(error(self.scanner.last, message, "Put text between double quotes."))
            }
        }
    }

    /// A decimal number within `range`. `what` names it, with its article.
    pub fn number(&mut self, what: &dyn Display, range: RangeInclusive<i64>) -> Parsed<i64> {
        let word =
            self.scanner.word(Token::Number).ok_or_else(|| self.missing(&what.to_string()))?;
        let (sign, text) = word.text.strip_prefix('-').map_or((1, word.text), |text| (-1, text));
        let value = digits(text, 10).map(|value| sign * value.min(1 << 62) as i64);
        value.filter(|value| range.contains(value)).ok_or_else(|| {
            let message = format!("`{}` is not {what}.", shown(word.text));
            let help = format!("Give a decimal number from {} to {}.", range.start(), range.end());
            error(word.span, message, &help)
        })
    }

    /// How many times to do something. Too many are refused when the steps are counted.
    pub fn count(&mut self) -> Parsed<u32> {
        let word = self.word(Token::Number, "a count")?;
        let count = digits(word.text, 10).map(|count| count.min(u32::MAX.into()) as u32);
        count.ok_or_else(|| self.unexpected(word, "a count"))
    }

    pub fn duration(&mut self) -> Parsed<Nanos> {
        let units = [("ns", 0), ("us", 3), ("µs", 3), ("μs", 3), ("ms", 6), ("s", 9)];
        let (value, word) = self.quantity("a duration", &units, "40us, 1.5ms or 2s")?;
        if value > MAX_TIME {
            return Err(Diagnostic::new(Code::Limit, limits::TOO_LONG).at(word.span).into());
        }
        Ok(value)
    }

    /// A decimal number with a unit, which may stand apart. Each unit has its power of ten.
    pub fn quantity(
        &mut self,
        what: &str,
        units: &[(&str, usize)],
        examples: &str,
    ) -> Parsed<(u64, Word<'_>)> {
        let mut word = self.word(Token::Number, what)?;
        let power = |unit: &str| units.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit));
        let mut unit =
            word.text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '_');
        let number = &word.text[..word.text.len() - unit.len()];
        if unit.is_empty() && power(self.scanner.peek_word()).is_some() {
            unit = self.word(Token::Number, what)?.text;
            word.span = word.span.to(self.scanner.last);
        }
        let value = power(unit).filter(|_| !matches!(number, "" | ".")).and_then(|&(_, power)| {
            let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
            let (whole, fraction) = (format!("0{whole}"), format!("0{fraction}").replace('_', ""));
            digits(&fraction, 10)?;
            let places = fraction[1..].chars().chain(std::iter::repeat('0')).take(power);
            digits(&whole.chars().chain(places).collect::<String>(), 10)
        });
        let fault = if unit.is_empty() { "has no unit" } else { "cannot be read" };
        value.map(|value| (value, word)).ok_or_else(|| {
            let message = format!("`{}` {fault}.", shown(word.text));
            error(word.span, message, &format!("Write {what} like {examples}."))
        })
    }
}
