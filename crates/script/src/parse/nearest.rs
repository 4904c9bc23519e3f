//! The name that a wrong word was meant to be.

use crate::syntax::{KEYWORDS, Keyword};

/// What other languages and libraries call a statement.
const SYNONYMS: [(&str, &str); 11] = [
    ("begin", "init"),
    ("cls", "clear"),
    ("command", "cmd"),
    ("createchar", "glyph"),
    ("delay", "wait"),
    ("for", "repeat"),
    ("loop", "repeat"),
    ("println", "print"),
    ("setcursor", "goto"),
    ("sleep", "wait"),
    ("write", "data"),
];

pub fn nearest_keyword(word: &str) -> Option<&'static str> {
    let call = word.split('(').next()?.rsplit('.').next()?;
    let synonym = SYNONYMS.iter().find(|(other, _)| other.eq_ignore_ascii_case(call));
    synonym.map(|(_, ours)| *ours).or_else(|| nearest(call, KEYWORDS.iter().map(Keyword::name)))
}

/// The name that `word` is most likely a slip for.
pub fn nearest<'a>(word: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let word = Some(word).filter(|word| (1..40).contains(&word.len()))?.to_ascii_lowercase();
    let telling = word.len() >= 3 || word.starts_with(|c: char| c.is_ascii_digit());
    let scored = names.filter(|name| name.len() < 40).map(|name| {
        let lower = name.to_ascii_lowercase();
        let begun = telling && (lower.starts_with(&word) || word.starts_with(&lower));
        let distance = strsim::osa_distance(&word, &lower);
        (if begun { distance.min(1) } else { distance }, name)
    });
    let (distance, name) = scored.min_by_key(|(distance, _)| *distance)?;
    (distance <= word.len().div_ceil(3) && (telling || word.len() == 2)).then_some(name)
}
