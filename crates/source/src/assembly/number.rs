//! Constant expressions, in the spellings of the common assemblers.
//!
//! It does not know octal, fractions, or a `#define` that has parameters.

use super::lines::{is_name_part, string};
use super::registers;
use super::symbols::{Constant, Position, Symbols};

/// The operands of one expression, with those of the constants that it uses.
const MAX_OPERANDS: usize = 64;
/// Of one expression, in bytes.
const MAX_LENGTH: usize = 512;

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 9] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!=", "<=", ">=", "<>", "=", "<", ">"],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

struct Reader<'a> {
    symbols: &'a Symbols,
    position: Position,
    /// Whether a name that is not defined stands for a peripheral.
    takes_devices: bool,
    operands_left: usize,
}

pub fn value(text: &str, symbols: &Symbols, position: Position) -> Option<i64> {
    Reader { symbols, position, takes_devices: false, operands_left: MAX_OPERANDS }.whole(text)
}

/// The same for an operand that names a cell or a bit.
pub fn address(text: &str, symbols: &Symbols, position: Position) -> Option<i64> {
    Reader { symbols, position, takes_devices: true, operands_left: MAX_OPERANDS }.whole(text)
}

fn combine(operator: &str, left: i64, right: i64) -> Option<i64> {
    Some(match operator {
        "||" => (left != 0 || right != 0).into(),
        "&&" => (left != 0 && right != 0).into(),
        "|" => left | right,
        "^" => left ^ right,
        "&" => left & right,
        "==" | "=" => (left == right).into(),
        "!=" | "<>" => (left != right).into(),
        "<=" => (left <= right).into(),
        ">=" => (left >= right).into(),
        "<" => (left < right).into(),
        ">" => (left > right).into(),
        "<<" => left.checked_shl(right.try_into().ok()?)?,
        ">>" => left.checked_shr(right.try_into().ok()?)?,
        "+" => left.checked_add(right)?,
        "-" => left.checked_sub(right)?,
        "*" => left.checked_mul(right)?,
        "/" => left.checked_div(right)?,
        _ => left.checked_rem(right)?,
    })
}

fn function(name: &str) -> Option<fn(i64) -> i64> {
    Some(match name {
        "-" => i64::wrapping_neg,
        "~" | "not" => |value| !value,
        "!" => |value| (value == 0).into(),
        "<" | "low" | "lo8" => |value| value & 0xFF,
        ">" | "high" | "hi8" | "byte2" => |value| value >> 8 & 0xFF,
        "upper" | "highword" | "byte3" => |value| value >> 16 & 0xFF,
        "_bv" | "exp2" => |value| 1 << (value & 31),
        "+" | "_sfr_io_addr" | "_sfr_mem_addr" => |value| value,
        _ => return None,
    })
}

impl Reader<'_> {
    fn whole(&mut self, text: &str) -> Option<i64> {
        let mut rest = Some(text).filter(|text| text.len() <= MAX_LENGTH)?.trim();
        self.chain(&mut rest, 0).filter(|_| rest.is_empty())
    }

    /// Reads on while the operators are at `lowest` or tighter.
    fn chain(&mut self, rest: &mut &str, lowest: usize) -> Option<i64> {
        let mut value = self.operand(rest)?;
        loop {
            let levels = OPERATORS.iter().enumerate();
            let all = levels.flat_map(|(level, marks)| marks.iter().map(move |&it| (level, it)));
            let next = all.filter(|(_, mark)| rest.starts_with(mark)).max_by_key(|it| it.1.len());
            let Some((level, mark)) = next.filter(|&(level, _)| level >= lowest) else {
                return Some(value);
            };
            *rest = rest[mark.len()..].trim_start();
            value = combine(mark, value, self.chain(rest, level + 1)?)?;
        }
    }

    fn operand(&mut self, rest: &mut &str) -> Option<i64> {
        self.operands_left = self.operands_left.checked_sub(1)?;
        let first = rest.chars().next()?;
        let length = match first {
            '\'' | '"' => 0,
            _ if first == '%' || is_name_part(first) => {
                let mut others = rest.char_indices().skip(1);
                others.find(|&(_, c)| !is_name_part(c)).map_or(rest.len(), |(at, _)| at)
            }
            _ => first.len_utf8(),
        };
        let (word, after) = rest.split_at(length);
        *rest = after.trim_start();
        if word == "(" {
            let value = self.chain(rest, 0)?;
            *rest = rest.strip_prefix(')')?.trim_start();
            return Some(value);
        }
        if let Some(function) = function(word).filter(|_| !rest.is_empty()) {
            return self.operand(rest).map(function);
        }
        let Some(mark) = after.chars().next().filter(|mark| ['\'', '"'].contains(mark)) else {
            return self.word(word);
        };
        let (quoted, after) = after.split_at(after[1..].find(mark)? + 2);
        *rest = after.trim_start();
        let digits = &quoted[1..quoted.len() - 1];
        match word {
            "b" => i64::from_str_radix(digits, 2).ok(),
            "d" => digits.parse().ok(),
            "h" => i64::from_str_radix(digits, 16).ok(),
            // A letter that is not ASCII is taken to have been saved as one byte.
            "" | "a" if digits.chars().count() == 1 => {
                digits.chars().next().map(|letter| (letter as u8).into())
            }
            "" | "a" => string(quoted).filter(|it| it.len() == 1).map(|it| it[0].into()),
            _ => None,
        }
    }

    fn word(&mut self, word: &str) -> Option<i64> {
        let symbols = self.symbols;
        match symbols.constants.get(word) {
            Some(Constant::Number(number)) => return Some(*number),
            Some(Constant::Text(text, position)) => {
                let outer = std::mem::replace(&mut self.position, *position);
                let value = self.whole(text);
                self.position = outer;
                return value;
            }
            None if matches!(word, "$" | "*" | "." | "pc") => {
                return Some(self.position.address.into());
            }
            None => {}
        }
        let known = self
            .literal(word)
            .or_else(|| symbols.label(word, self.position).map(|label| label.address.into()))
            .or_else(|| registers::cell(symbols.family, word).map(i64::from))
            .or_else(|| registers::constant(symbols.family, word));
        if known.is_some() {
            return known;
        }
        if let Some((byte, bit)) = word.rsplit_once('.') {
            self.operands_left = self.operands_left.checked_sub(1)?;
            return registers::bit_number(self.word(byte)?, self.word(bit)?);
        }
        let is_name = word.starts_with(|c: char| c.is_alphabetic() || c == '_');
        (self.takes_devices && is_name).then(|| symbols.device(word).into())
    }

    fn literal(&self, word: &str) -> Option<i64> {
        let radix = self.symbols.radix;
        let read = |digits: Option<&str>, radix| {
            i64::from_str_radix(&digits?.replace('_', ""), radix).ok()
        };
        let unmarked = Some(word).filter(|it| it.starts_with(|c: char| c.is_ascii_digit()));
        let suffixed = |suffix| unmarked.and_then(|it| it.strip_suffix(suffix));
        // In Microchip's radix, `1b` and `10d` are hexadecimal.
        let lettered = |suffix| suffixed(suffix).filter(|it| radix == 10 || it.len() > 3);
        read(word.strip_prefix("0x").or(word.strip_prefix('$')).or(suffixed('h')), 16)
            .or(read(word.strip_prefix('%').or(word.strip_prefix("0b")).or(lettered('b')), 2))
            .or(read(word.strip_prefix('.').or(lettered('d')), 10))
            .or(read(unmarked, radix))
    }
}
