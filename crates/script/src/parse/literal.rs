//! Counts and quantities, which are decimal.

use super::errors::{Parsed, error, shown};
use super::parser::Parser;
use super::scanner::Word;
use super::spelling::digits;
use crate::syntax::Token;
use crate::{Code, Diagnostic, limits};
use lcdlab_core::{MAX_TIME, Nanos};
use std::fmt::Display;
use std::ops::RangeInclusive;

impl Parser<'_> {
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
            let whole = format!("0{whole}");
            let fraction = format!("0{fraction}").replace('_', "");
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
