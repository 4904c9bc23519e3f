//! The ways in which one byte is written, and which of them could be meant another way.

use super::errors::shown;
use crate::syntax::is_quote;
use crate::syntax::words::is_apostrophe;

pub fn digits(text: &str, radix: u32) -> Option<u64> {
    text.chars().next().filter(|first| first.is_digit(radix))?;
    text.chars().filter(|&c| c != '_').try_fold(0u64, |value, digit| {
        Some(value.saturating_mul(radix.into()).saturating_add(digit.to_digit(radix)?.into()))
    })
}

/// How many digits `text` has, if they are all 0 or 1.
pub fn bit_count(text: &str) -> Option<usize> {
    digits(text, 2).map(|_| text.bytes().filter(|&digit| digit != b'_').count())
}

fn after<'w>(word: &'w str, prefix: &str) -> Option<&'w str> {
    let (head, rest) = word.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// `b'00111000'`, `x"38"` and `8'h38`, which have their base as a letter.
fn lettered(word: &str) -> Option<u64> {
    let is_mark = |c| is_apostrophe(c) || is_quote(c);
    let (head, rest) = word.split_once(is_mark)?;
    let (letter, number) = match rest.strip_suffix(is_mark) {
        Some(number) => (head, number),
        None => rest.split_at_checked(1).filter(|_| digits(head, 10).is_some())?,
    };
    let radix = match &*letter.to_ascii_lowercase() {
        "b" => 2,
        "o" => 8,
        "d" => 10,
        "h" | "x" => 16,
        _ => return None,
    };
    // Verilog cuts off what does not fit in the width.
    let width = digits(head, 10).unwrap_or(63).min(63);
    digits(number, radix).filter(|value| value >> width == 0)
}

/// The value of a number that says what its base is.
pub fn marked_value(word: &str) -> Option<u64> {
    // B0 and B1 are hexadecimal; Arduino's binary names start at two digits.
    let arduino = after(word, "b").filter(|bits| bits.len() > 1);
    let in_c = word.trim_end_matches(['u', 'U', 'l', 'L']);
    let bits = after(in_c, "0b").or(arduino).or(after(word, "%")).or(after(word, "&b"));
    // So are 1B and 001B.
    let is_long = |bits: &&str| bit_count(bits) == Some(8) || digits(word, 16) > Some(0xFF);
    let suffixed = || word.strip_suffix(['b', 'B']).filter(|bits| bits.len() > 3).filter(is_long);
    let hex = after(in_c, "0x").or(after(word, "$")).or(after(word, "&h"));
    (bits.and_then(|bits| digits(bits, 2)))
        .or_else(|| digits(hex.or(word.strip_suffix(['h', 'H']))?, 16))
        .or_else(|| digits(suffixed()?, 2))
        .or_else(|| lettered(word))
}

/// The value of `word` in any of a byte's spellings, however large.
pub fn byte_value(word: &str) -> Option<u64> {
    if word.len() <= 2 {
        return digits(word, 16).or_else(|| marked_value(word));
    }
    marked_value(word).or_else(|| digits(word, if bit_count(word) == Some(8) { 2 } else { 16 }))
}

/// The value of `word` as `count` bits, as a glyph's row has five and a nibble four.
pub fn bits_value(word: &str, count: usize) -> Option<u8> {
    let bits = word.strip_suffix(['b', 'B']).unwrap_or(word);
    digits(bits, 2).filter(|_| bit_count(bits) == Some(count)).map(|value| value as u8)
}

/// For a word that is read as the byte `value`: what else it might mean.
pub fn doubt(word: &str, value: u8) -> Option<String> {
    if matches!(word, "0B0" | "0B1") {
        return Some(format!(
            "`{word}` is read as binary {value}, and not as hexadecimal {}.",
            &word[1..]
        ));
    }
    let bits = Some(word).filter(|it| it.len() > 2 && digits(it, 16) == Some(value.into()))?;
    let binary = digits(bits.strip_suffix(['b', 'B']).unwrap_or(bits), 2)?;
    (binary != u64::from(value)).then(|| {
        format!(
            "`{}` is read as hexadecimal {value:02X}. As binary it would be {binary:02X}.",
            shown(word)
        )
    })
}

/// For a word that is too large in hexadecimal: what it might mean instead.
pub fn other_readings(word: &str) -> String {
    let binary = bit_count(word).map(|count| match digits(word, 2) {
        Some(value @ ..=0xFF) => format!(
            "As binary it has {count} bits, and not 8: if it is {value:02X}, write `0b{word}`."
        ),
        _ => format!("As binary it has {count} bits, and a byte has 8."),
    });
    let decimal =
        digits(word.strip_suffix(['d', 'D']).unwrap_or(word), 10).filter(|&value| value <= 0xFF);
    let decimal =
        decimal.map(|value| format!("Bytes are hexadecimal: decimal {value} is `{value:02X}`."));
    let readings: Vec<String> =
        decimal.into_iter().chain(binary.filter(|_| word.len() <= 40)).collect();
    if readings.is_empty() {
        "The largest is `FF`. Put a space between bytes.".into()
    } else {
        readings.join(" ")
    }
}

/// Whether what follows a `#` is an assembler's immediate, and not the start of a comment.
pub fn is_immediate(word: &str) -> bool {
    let is_character =
        word.starts_with(is_apostrophe) && word.chars().nth(2).is_some_and(is_apostrophe);
    let is_wordless = word.contains(|c: char| c.is_ascii_digit()) || word.len() == 3;
    is_character || is_wordless && byte_value(word).is_some_and(|value| value <= 0xFF)
}
