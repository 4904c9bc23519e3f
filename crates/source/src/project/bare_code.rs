//! A text without its comments and strings, for whatever goes by lines and words.
//!
//! It does not follow `#if`, or a comment that a backslash carries on to the next line.

use crate::Language;

/// The length of `rest` up to the first `end` from `from` on, and with it.
fn through(rest: &[u8], from: usize, end: &[u8]) -> usize {
    let found = (from..rest.len()).find(|&at| rest[at..].starts_with(end));
    found.map_or(rest.len(), |at| at + end.len())
}

/// One that is not closed ends with its line.
fn string_length(rest: &[u8]) -> usize {
    let mut at = 1;
    while at < rest.len() && rest[at] != rest[0] && rest[at] != b'\n' {
        at += if rest[at] == b'\\' { 2 } else { 1 };
    }
    rest.len().min(at + 1)
}

/// Of C++'s `R"mark(…)mark"`, from its first quote.
fn raw_string_length(rest: &[u8]) -> usize {
    const LONGEST_MARK: usize = 16;
    match rest.iter().take(LONGEST_MARK + 2).position(|&byte| byte == b'(') {
        Some(open) => through(rest, open, &[b")", &rest[1..open], b"\""].concat()),
        None => string_length(rest),
    }
}

/// The length of the comment or the string that starts between `before` and `rest`, if one does.
fn hidden_length(before: &[u8], rest: &[u8], language: Language) -> Option<usize> {
    Some(match (language, rest) {
        (Language::Python, [b'#', ..])
        | (Language::Assembly, [b';', ..])
        | (Language::C | Language::Assembly, [b'/', b'/', ..]) => through(rest, 1, b"\n"),
        (Language::C | Language::Assembly, [b'/', b'*', ..]) => through(rest, 2, b"*/"),
        (Language::Python, [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..]) => {
            through(rest, 3, &rest[..3])
        }
        (Language::C, [b'"', ..]) if before.ends_with(b"R") => raw_string_length(rest),
        (_, [b'"' | b'\'', ..]) => string_length(rest),
        _ => return None,
    })
}

fn ends_with_include(before: &[u8]) -> bool {
    let word = before.trim_ascii_end().last_chunk::<7>();
    word.is_some_and(|word| word.eq_ignore_ascii_case(b"include"))
}

/// `text` with blanks in place of its comments and strings, so every byte keeps its place. The name
/// of an included file stays.
pub fn bare_code(text: &str, language: Language) -> String {
    let bytes = text.as_bytes();
    let mut bare = Vec::with_capacity(bytes.len());
    while bare.len() < bytes.len() {
        let (before, rest) = bytes.split_at(bare.len());
        match hidden_length(before, rest, language) {
            None => bare.push(rest[0]),
            Some(length) if matches!(rest[0], b'"' | b'\'') && ends_with_include(before) => {
                bare.extend(&rest[..length]);
            }
            Some(length) => {
                let blank = |&byte: &u8| if byte == b'\n' { byte } else { b' ' };
                bare.extend(rest[..length].iter().map(blank));
            }
        }
    }
    // Only whole characters were replaced.
    String::from_utf8(bare).unwrap_or_default()
}
