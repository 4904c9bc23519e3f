//! Small changes to a text, and the way back from them.

use std::ops::Range;

/// Puts one character, or none, in place of some bytes.
pub struct Edit {
    pub range: Range<usize>,
    pub character: Option<char>,
}

impl Edit {
    pub fn delete(range: Range<usize>) -> Self {
        Self { range, character: None }
    }
}

/// For each edit, where it ends in the new text and in the old one.
pub struct Shifts(Vec<(usize, usize)>);

impl Shifts {
    /// Where the new text's byte `offset` was.
    pub fn back(&self, offset: usize) -> usize {
        let passed = &self.0[..self.0.partition_point(|&(new, _)| new <= offset)];
        passed.last().map_or(offset, |&(new, old)| old + offset - new)
    }
}

/// `edits` are in order, and do not overlap.
pub fn apply(text: &str, edits: &[Edit]) -> (String, Shifts) {
    let mut edited = String::with_capacity(text.len());
    let mut shifts = Vec::new();
    let mut copied = 0;
    for Edit { range, character } in edits {
        edited += &text[copied..range.start];
        edited.extend(character);
        copied = range.end;
        shifts.push((edited.len(), copied));
    }
    (edited + &text[copied..], Shifts(shifts))
}

/// Each line of `text`, after the offset of its first byte.
pub fn lines_with_offsets(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split('\n').scan(0, |next, line| {
        let start = *next;
        *next += line.len() + 1;
        Some((start, line))
    })
}
