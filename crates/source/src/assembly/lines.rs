//! A file's lines without their comments, and the parts of a line.

use crate::scanner::{DOUBLE_QUOTES, SINGLE_QUOTES, is_word_part};
use crate::sources::{Part, Sources};
use lcdlab_script::Span;

#[derive(Clone)]
pub struct Line {
    /// In lower case outside quotes, and with plain quotation marks.
    pub code: String,
    pub span: Span,
}

/// Tells the characters that are in quotes, marks included, from the others.
#[derive(Default)]
pub struct Quotes {
    open: Option<char>,
    is_escaped: bool,
}

impl Quotes {
    pub fn hold(&mut self, c: char) -> bool {
        let was_escaped = std::mem::take(&mut self.is_escaped);
        match self.open {
            None if c == '"' || c == '\'' => self.open = Some(c),
            None => return false,
            Some(_) if was_escaped => {}
            Some(mark) if mark == c => self.open = None,
            Some(mark) => self.is_escaped = c == '\\' && mark == '"',
        }
        true
    }
}

fn plain_mark(c: char) -> char {
    match c {
        _ if DOUBLE_QUOTES.contains(&c) => '"',
        _ if SINGLE_QUOTES.contains(&c) => '\'',
        '\u{FEFF}' => ' ',
        _ => c,
    }
}

/// `code` is what stands before `rest` on its line.
fn starts_comment(code: &str, rest: &str) -> bool {
    // In `lda # 5` and `mov a, # 5` it marks a constant.
    let ends_operand = || {
        let code = code.trim();
        code.is_empty() || !code.ends_with(',') && code.contains(char::is_whitespace)
    };
    rest.starts_with(';') || rest.starts_with("//") || rest.starts_with("# ") && ends_operand()
}

pub fn read(sources: &Sources, file: &Part) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut start = file.range.start;
    let mut in_comment = false;
    for (line, text) in (file.lines_before + 1..).zip(sources.text[file.range.clone()].split('\n'))
    {
        let mut code = String::new();
        let mut span: Option<Span> = None;
        let mut quotes = Quotes::default();
        let is_starred = text.starts_with('*') && !text[1..].trim_start().starts_with('=');
        for (at, c) in text.char_indices() {
            let rest = &text[at..];
            if in_comment {
                in_comment = !text[..at + c.len_utf8()].ends_with("*/");
            } else if quotes.hold(plain_mark(c)) {
                code.push(plain_mark(c));
            } else if is_starred || starts_comment(&code, rest) {
                break;
            } else if rest.starts_with("/*") {
                in_comment = true;
                code.push(' ');
            } else {
                code.push(plain_mark(c).to_ascii_lowercase());
            }
            if !in_comment && !code.is_empty() && !code.ends_with(char::is_whitespace) {
                let first = span.map_or(start + at, |span| span.start);
                span = Some(Span { line, start: first, end: start + at + c.len_utf8() });
            }
        }
        lines.extend(span.map(|span| Line { code, span }));
        start += text.len() + 1;
    }
    lines
}

pub fn is_name_part(c: char) -> bool {
    is_word_part(c) || ".@?$".contains(c)
}

/// The first word, with the mark that a directive may have, and the rest.
pub fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    let mark = usize::from(text.starts_with(['#', '!', '%']));
    let length = text[mark..].find(|c| !is_name_part(c)).map_or(text.len(), |it| it + mark);
    (&text[..length], text[length..].trim_start())
}

/// A directive's name, without its mark.
pub fn bare(word: &str) -> &str {
    word.trim_start_matches(['.', '#', '$', '!', '%'])
}

/// Splits at the commas that are outside quotes and brackets.
pub fn operands(text: &str) -> Vec<&str> {
    let mut operands = Vec::new();
    let mut quotes = Quotes::default();
    let mut depth = 0;
    let mut start = 0;
    for (at, c) in text.char_indices().filter(|&(_, c)| !quotes.hold(c)) {
        depth += i32::from(c == '(') - i32::from(c == ')');
        if c == ',' && depth <= 0 {
            operands.push(text[start..at].trim());
            start = at + 1;
        }
    }
    operands.extend(Some(text[start..].trim()).filter(|last| !last.is_empty()));
    operands
}

/// Replaces the words outside quotes for which `meaning` has a text. A word may start with `@`,
/// `\` or `%`, as a macro's parameter does. Gives `None` if the result is longer than `longest`.
pub fn substitute<'a>(
    text: &str,
    longest: usize,
    meaning: impl Fn(&str) -> Option<&'a str>,
) -> Option<String> {
    let mut result = String::new();
    let mut quotes = Quotes::default();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        let mut replacement = None;
        if !quotes.hold(c) && (is_word_part(c) || "@\\%".contains(c)) {
            let tail = &rest[length..];
            let end = length + tail.find(|c| !is_word_part(c)).unwrap_or(tail.len());
            // The letter in `b'0101'` is no name.
            replacement = meaning(&rest[..end]).filter(|_| !rest[end..].starts_with('\''));
            if replacement.is_some() || is_word_part(c) {
                length = end;
            }
        }
        result += replacement.unwrap_or(&rest[..length]);
        rest = &rest[length..];
        if result.len() > longest {
            return None;
        }
    }
    Some(result)
}

/// The bytes of `text`, if it is one string in quotes.
pub fn string(text: &str) -> Option<Vec<u8>> {
    let mark = text.chars().next().filter(|mark| ['"', '\''].contains(mark))?;
    let mut rest = text[1..].strip_suffix(mark)?.bytes();
    let mut bytes = Vec::new();
    while let Some(byte) = rest.next() {
        bytes.push(match byte {
            b'\\' => match rest.next() {
                Some(b'0') => 0,
                Some(b'n') => b'\n',
                Some(b'r') => b'\r',
                escaped => escaped.unwrap_or(byte),
            },
            // A mark that is written twice stands for itself.
            _ if char::from(byte) == mark => rest.next().filter(|&next| next == byte)?,
            _ => byte,
        });
    }
    Some(bytes)
}
