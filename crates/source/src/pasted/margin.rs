//! Line numbers that were copied with the code: in its margin, or on lines of their own.
//!
//! It does not recognise numbers that go up in tens, or that only every fifth line has.

use super::edits::{Edit, lines_with_offsets};

/// The share of the lines that must be numbered one after another. The rest may have been wrapped, or
/// be a page's heading.
const MIN_PERCENT: usize = 70;
/// The same, where each number has a line to itself.
const MIN_PERCENT_ALONE: usize = 40;
const MIN_LINES: usize = 2;
const MAX_DIGITS: usize = 6;

/// What may follow each number. Of those that fit as many lines, the last is taken.
const MARKS: [&str; 6] = ["", ".", ":", ")", "|", " |"];

/// A line that starts with its number.
struct Numbered<'a> {
    /// The line's index, and the offset of its first byte.
    index: usize,
    start: usize,
    number: usize,
    /// The number, with the blanks before it and the mark after it.
    label: &'a str,
    rest: &'a str,
}

impl<'a> Numbered<'a> {
    /// `last` is the one before it.
    fn new(
        index: usize,
        start: usize,
        line: &'a str,
        mark: &str,
        last: Option<&Self>,
    ) -> Option<Self> {
        let text = line.trim_start();
        let digits = text.bytes().take(MAX_DIGITS).take_while(u8::is_ascii_digit).count();
        let number = |length: usize| text[..length].parse().ok();
        // Some sites put nothing between the number and the code, which may start with a digit too.
        let next = last.filter(|_| mark.is_empty()).map(|last| last.number + 1);
        let length = (1..digits).find(|&it| next.is_some() && number(it) == next).unwrap_or(digits);
        let after = &text[length..];
        let rest = after.strip_prefix(mark).or(after.trim().is_empty().then_some(after))?;
        let label = &line[..line.len() - rest.len()];
        Some(Self { index, start, number: number(length)?, label, rest })
    }

    fn is_alone(&self) -> bool {
        self.rest.trim().is_empty()
    }

    /// The blanks between its label and its code.
    fn gap(&self) -> usize {
        self.rest.chars().take_while(|it| it.is_whitespace()).count()
    }

    /// An empty line between the two may have lost its number.
    fn follows(&self, last: &Self) -> bool {
        self.number > last.number && self.number - last.number <= self.index - last.index
    }
}

/// Those lines that start with their number and pass `fits`, if they are at least `percent` of all.
fn numbered_lines<'a>(
    text: &'a str,
    mark: &str,
    percent: usize,
    fits: fn(&Numbered) -> bool,
) -> Option<Vec<Numbered<'a>>> {
    let mut found: Vec<Numbered> = Vec::new();
    let mut filled = 0;
    let mut in_step = 1;
    for (index, (start, line)) in lines_with_offsets(text).enumerate() {
        filled += usize::from(!line.trim().is_empty());
        let read = |last| Numbered::new(index, start, line, mark, last).filter(fits);
        let is_next = |it: &Numbered| found.last().is_some_and(|last| it.follows(last));
        // An excerpt may skip some lines.
        let is_later = |it: &Numbered| {
            found.last().is_some_and(|last| it.number > last.number)
                && (it.is_alone() || it.gap() > 0)
        };
        let numbered = read(found.last());
        if numbered.as_ref().is_some_and(is_next) {
            // A number before a comma may be an item of a table.
            in_step += numbered.iter().filter(|it| !it.rest.starts_with(',')).count();
            found.extend(numbered);
        } else if found.len() > 1 {
            let later = numbered.filter(is_later);
            found.extend(later);
        } else if let Some(first) = read(None) {
            // A heading such as "16x2 clock" starts with a number too.
            found = vec![first];
        }
    }
    (in_step >= MIN_LINES && in_step * 100 >= filled * percent).then_some(found)
}

/// How unlike a program's these indents are: first by steps of one blank, and then by their variety.
fn raggedness(mut indents: Vec<usize>) -> (usize, usize) {
    let small_steps = indents.windows(2).filter(|pair| pair[0].abs_diff(pair[1]) == 1).count();
    indents.sort_unstable();
    indents.dedup();
    (small_steps, indents.len())
}

pub fn edits(text: &str) -> Vec<Edit> {
    let best = |percent, fits: fn(&Numbered) -> bool| {
        let each = MARKS.iter().filter_map(|mark| numbered_lines(text, mark, percent, fits));
        each.max_by_key(Vec::len)
    };
    let alone = || best(MIN_PERCENT_ALONE, |line| line.is_alone());
    let lines = best(MIN_PERCENT, |_| true).or_else(alone).unwrap_or_default();
    let with_code = || lines.iter().filter(|line| !line.is_alone());
    // The code starts either at one column, or at one distance from each number. From line 9 to line 10
    // the two differ, and Python's blocks depend on it.
    let column = |line: &Numbered| line.label.chars().count() + line.gap();
    let is_aligned = raggedness(with_code().map(column).collect())
        < raggedness(with_code().map(Numbered::gap).collect());
    let indent = |line: &Numbered| if is_aligned { column(line) } else { line.gap() };
    let margin = with_code().map(indent).min().unwrap_or(0);
    let edit = |line: &Numbered| {
        let blanks = line.gap().saturating_sub(indent(line).saturating_sub(margin));
        let blank_bytes: usize = line.rest.chars().take(blanks).map(char::len_utf8).sum();
        Edit::delete(line.start..line.start + line.label.len() + blank_bytes)
    };
    lines.iter().map(edit).collect()
}
