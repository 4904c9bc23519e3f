//! Constants, in the spellings of the common assemblers.

use crate::scanner::{DOUBLE_QUOTES, SINGLE_QUOTES, is_word_part};
use std::collections::HashMap;

/// Constants that are defined by others may go this deep, and a value may have this many parts.
const DEPTH: u8 = 4;
const LONGEST: usize = 64;

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 5] = [&["|"], &["&"], &["<<", ">>"], &["+", "-"], &["*"]];

pub struct Numbers<'a> {
    pub constants: &'a HashMap<String, &'a str>,
    /// Of a number that does not say: Microchip's assembler takes it as hexadecimal.
    pub radix: u32,
}

fn is_quote(c: char) -> bool {
    SINGLE_QUOTES.contains(&c) || DOUBLE_QUOTES.contains(&c)
}

impl Numbers<'_> {
    pub fn value(&self, text: &str) -> Option<i64> {
        self.whole(text, DEPTH)
    }

    fn whole(&self, text: &str, depth: u8) -> Option<i64> {
        let mut rest = Some(text.trim()).filter(|it| it.len() <= LONGEST)?;
        self.level(&mut rest, 0, depth).filter(|_| rest.is_empty())
    }

    fn level(&self, rest: &mut &str, level: usize, depth: u8) -> Option<i64> {
        let Some(operators) = OPERATORS.get(level) else { return self.operand(rest, depth) };
        let mut value = self.level(rest, level + 1, depth)?;
        while let Some(operator) = operators.iter().find(|it| rest.starts_with(**it)) {
            *rest = rest[operator.len()..].trim_start();
            let other = self.level(rest, level + 1, depth)?;
            value = match *operator {
                "|" => value | other,
                "&" => value & other,
                "<<" => value.checked_shl(other.try_into().ok()?)?,
                ">>" => value.checked_shr(other.try_into().ok()?)?,
                "+" => value.checked_add(other)?,
                "-" => value.checked_sub(other)?,
                _ => value.checked_mul(other)?,
            };
        }
        Some(value)
    }

    fn operand(&self, rest: &mut &str, depth: u8) -> Option<i64> {
        if let Some(inside) = rest.strip_prefix('(') {
            *rest = inside.trim_start();
            let value = self.level(rest, 0, depth)?;
            *rest = rest.strip_prefix(')')?.trim_start();
            return Some(value);
        }
        let (word, after) = rest
            .split_at(rest.find(|c| !is_word_part(c) && !"$%.".contains(c)).unwrap_or(rest.len()));
        let word = word.to_ascii_lowercase();
        let Some(inside) = after.strip_prefix(is_quote) else {
            *rest = after.trim_start();
            return match self.constants.get(&word) {
                Some(text) => self.whole(text, depth.checked_sub(1)?),
                None => self.plain(&word),
            };
        };
        let (first, _) = inside.char_indices().nth(1)?;
        let (quoted, after) = inside.split_at(first + inside[first..].find(is_quote)?);
        *rest = after.strip_prefix(is_quote)?.trim_start();
        match (&*word, quoted.as_bytes()) {
            ("" | "a", &[byte]) => Some(byte.into()),
            ("b", _) => i64::from_str_radix(quoted, 2).ok(),
            ("d", _) => quoted.parse().ok(),
            ("h", _) => i64::from_str_radix(quoted, 16).ok(),
            _ => None,
        }
    }

    fn plain(&self, word: &str) -> Option<i64> {
        let read = |digits: Option<&str>, radix| {
            i64::from_str_radix(&digits?.replace('_', ""), radix).ok()
        };
        let unmarked = Some(word).filter(|it| it.starts_with(|c: char| c.is_ascii_digit()));
        let suffixed = |suffix| unmarked.and_then(|it| it.strip_suffix(suffix));
        // In Microchip's radix, `1b` and `10d` are hexadecimal.
        let lettered = |suffix| suffixed(suffix).filter(|it| self.radix == 10 || it.len() > 3);
        read(word.strip_prefix("0x").or(word.strip_prefix('$')).or(suffixed('h')), 16)
            .or(read(word.strip_prefix('%').or(word.strip_prefix("0b")).or(lettered('b')), 2))
            .or(read(word.strip_prefix('.').or(lettered('d')), 10))
            .or(read(unmarked, self.radix))
    }
}
