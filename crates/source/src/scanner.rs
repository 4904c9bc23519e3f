//! What the lexers of C and Python share: places, names, marks and escapes.

use crate::sources::Sources;
use crate::syntax::Operator;
use crate::tokens::{Lexeme, Token};
use crate::value::Unit;
use lcdlab_script::Span;

pub const DOUBLE_QUOTES: &[char] = &['"', '“', '”', '„'];
pub const SINGLE_QUOTES: &[char] = &['\'', '‘', '’'];

pub fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
    line: u32,
    /// The blanks that have been passed on this line, until it has a token.
    indent: Option<usize>,
    pub tokens: Vec<Token>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, line: 1, indent: Some(0), tokens: Vec::new() }
    }

    /// For one file. Its spans are of the joined text.
    pub fn of_file(sources: &'a Sources, file: usize) -> Self {
        let part = &sources.parts[file];
        let text = &sources.text[..part.range.end];
        Self { at: part.range.start, line: part.lines_before + 1, ..Self::new(text) }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn pass(&mut self, length: usize) -> &'a str {
        let passed = &self.rest()[..length];
        self.line += passed.bytes().filter(|&byte| byte == b'\n').count() as u32;
        self.at += length;
        passed
    }

    pub fn pass_while(&mut self, fits: impl Fn(char) -> bool) -> &'a str {
        self.pass(self.rest().find(|c| !fits(c)).unwrap_or(self.rest().len()))
    }

    pub fn accept(&mut self, text: &str) -> bool {
        self.rest().starts_with(text) && !self.pass(text.len()).is_empty()
    }

    pub fn next_character(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| _ = self.pass(c.len_utf8()))
    }

    /// Passes blanks and line ends, and gives the next character.
    pub fn pass_blanks(&mut self) -> Option<char> {
        loop {
            let next = self.rest().chars().next()?;
            match next {
                '\\' if self.rest()[1..].trim_start_matches([' ', '\t']).starts_with('\n') => {
                    self.pass_while(|c| c != '\n');
                }
                '\n' => self.indent = Some(0),
                '\t' => self.indent = self.indent.map(|indent| indent / 8 * 8 + 8),
                '\u{FEFF}' | '\u{200B}' => {}
                _ if next.is_whitespace() => self.indent = self.indent.map(|indent| indent + 1),
                _ => return Some(next),
            }
            self.next_character();
        }
    }

    /// Adds the token that `read` finds here.
    pub fn token(&mut self, read: impl FnOnce(&mut Self) -> Lexeme) {
        let start = self.at;
        let line = self.line;
        let lexeme = read(self);
        let span = Span { line, start, end: self.at };
        self.tokens.push(Token { lexeme, span, indent: self.indent.take() });
    }

    /// The first of `marks` that stands here, so the longest must come first.
    pub fn mark(&mut self, marks: &[Operator]) -> Lexeme {
        let first = self.rest().as_bytes().first();
        let mut likely = marks.iter().filter(|mark| mark.as_bytes().first() == first);
        match likely.find(|mark| self.accept(mark)) {
            Some(mark) => Lexeme::Mark(mark),
            // Blogs turn a minus sign into a dash.
            None if matches!(self.next_character(), Some('–' | '−')) => Lexeme::Mark("-"),
            None => Lexeme::Stray,
        }
    }

    /// What quoted text is, if it could not be read up to here.
    pub fn broken_text(&self) -> Lexeme {
        let is_at_end = self.rest().is_empty() || self.rest().starts_with('\n');
        if is_at_end { Lexeme::Unclosed } else { Lexeme::Stray }
    }

    pub fn starts_number(&self) -> bool {
        self.rest()
            .strip_prefix('.')
            .unwrap_or(self.rest())
            .starts_with(|c: char| c.is_ascii_digit())
    }

    /// A number's characters, in lower case and without separators.
    pub fn number(&mut self) -> String {
        let part = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '_');
        let mut text = self.pass_while(part).to_ascii_lowercase();
        if text.ends_with('e') && !text.starts_with("0x") && self.rest().starts_with(['+', '-']) {
            text += self.pass(1);
            text += self.pass_while(part);
        }
        text.replace('_', "")
    }

    /// Up to `max_digits` digits.
    pub fn digits(&mut self, radix: u32, max_digits: usize) -> Option<Unit> {
        let length = self.rest().chars().take(max_digits).take_while(|c| c.is_digit(radix)).count();
        Unit::from_str_radix(self.pass(length), radix).ok()
    }

    /// What follows a backslash, where both languages agree.
    pub fn escape(&mut self) -> Option<Unit> {
        let next = self.rest().chars().next()?;
        if next.is_digit(8) {
            return self.digits(8, 3);
        }
        let code = match next {
            'a' | 'b' | 't' | 'n' | 'v' | 'f' | 'r' => 7 + "abtnvfr".find(next)? as Unit,
            '\\' | '\'' | '"' => next.into(),
            _ => return None,
        };
        self.pass(1);
        Some(code)
    }
}

/// The quotes that can end what `open` begins. Curly ones are text between straight ones.
pub fn closers(open: char) -> &'static [char] {
    let family = if DOUBLE_QUOTES.contains(&open) { DOUBLE_QUOTES } else { SINGLE_QUOTES };
    if open.is_ascii() { &family[..1] } else { family }
}
