//! Words, punctuation and comments. What a word means is the parser's business.

use crate::Span;
use crate::syntax::words::is_apostrophe;
use crate::syntax::{Token, is_quote};

#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl Word<'_> {
    pub fn is(&self, name: &str) -> bool {
        self.text.eq_ignore_ascii_case(name)
    }
}

pub struct Scanner<'a> {
    source: &'a str,
    at: usize,
    line: u32,
    /// The last thing taken, other than a blank or a comment.
    pub last: Span,
    pub tokens: Vec<(Token, Span)>,
}

/// Commas are optional everywhere, so they are blanks.
fn is_blank(c: char) -> bool {
    c != '\n' && c.is_whitespace() || matches!(c, ',' | '\u{FEFF}' | '\u{200B}')
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, at: 0, line: 1, last: Span::default(), tokens: Vec::new() }
    }

    pub fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    /// The span of the next `length` bytes.
    pub fn ahead(&self, length: usize) -> Span {
        Span { line: self.line, start: self.at, end: self.at + length }
    }

    /// Takes `length` bytes of one line.
    pub fn take(&mut self, length: usize) -> Word<'a> {
        self.last = self.ahead(length);
        self.at += length;
        Word { text: &self.source[self.last.range()], span: self.last }
    }

    pub fn colour(&mut self, token: Token, span: Span) {
        self.tokens.push((token, span));
    }

    pub fn skip_blanks(&mut self) {
        let bytes = self.source.as_bytes();
        while bytes.get(self.at) == Some(&b' ') {
            self.at += 1;
        }
        // A letter or a digit is by far the likeliest next, and needs no decoding.
        if !matches!(bytes.get(self.at), Some(b'0'..=b'z' | b'"' | b'\n')) {
            self.at = self.source.len() - self.rest().trim_start_matches(is_blank).len();
        }
    }

    pub fn skip_comment(&mut self) {
        let length = self.rest().find('\n').unwrap_or(self.rest().len());
        self.colour(Token::Comment, self.ahead(length));
        self.at += length;
    }

    fn skip_block_comment(&mut self) {
        let comment =
            &self.rest()[..self.rest()[2..].find("*/").map_or(self.rest().len(), |end| end + 4)];
        self.colour(Token::Comment, self.ahead(comment.len()));
        self.at += comment.len();
        self.line += comment.matches('\n').count() as u32;
    }

    /// The next character that is no blank, and in none of C's comments.
    pub fn peek_in_art(&mut self) -> Option<char> {
        self.skip_blanks();
        while let [b'/', b'*', ..] = self.source.as_bytes()[self.at..] {
            self.skip_block_comment();
            self.skip_blanks();
        }
        if let [b'/', b'/', ..] = self.source.as_bytes()[self.at..] {
            self.skip_comment();
        }
        match self.source.as_bytes().get(self.at) {
            Some(&byte @ ..0x80) => Some(byte.into()),
            _ => self.rest().chars().next(),
        }
    }

    /// The next character that is no blank, and in no comment.
    pub fn peek(&mut self) -> Option<char> {
        let next = self.peek_in_art();
        if next != Some('#') {
            return next;
        }
        self.skip_comment();
        self.rest().chars().next()
    }

    /// Passes the line end or `;` that was peeked.
    pub fn pass_separator(&mut self) {
        self.line += u32::from(self.rest().starts_with('\n'));
        self.at += 1;
    }

    pub fn follows_block(&self) -> bool {
        self.last_text() == "}"
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    pub fn last_text(&self) -> &'a str {
        self.text(self.last)
    }

    /// Whether nothing has been taken from this line.
    pub fn is_at_line_start(&self) -> bool {
        self.last.end == 0 || self.last.line < self.line
    }

    pub fn at_statement_end(&mut self) -> bool {
        matches!(self.peek(), None | Some('\n' | ';' | '}'))
    }

    /// Takes a `{`, which may stand on a later line.
    pub fn open_block(&mut self) -> bool {
        let at = self.at;
        let line = self.line;
        let tokens = self.tokens.len();
        while self.peek() == Some('\n') {
            self.pass_separator();
        }
        let found = self.peek() == Some('{');
        if found {
            self.take(1);
        } else {
            self.at = at;
            self.line = line;
            self.tokens.truncate(tokens);
        }
        found
    }

    /// The word at the current place, which may be empty. `#` is part of it only in `art`.
    pub fn word_here(&self, art: bool) -> &'a str {
        let plain = self.rest().bytes().take_while(u8::is_ascii_alphanumeric).count();
        let rest = &self.rest()[plain..];
        let ends = |&(at, c): &(usize, char)| {
            is_blank(c)
                || is_quote(c)
                || matches!(c, '\n' | ';' | '{' | '}')
                || c == '#' && !art
                || c == '/' && rest[at + 1..].starts_with(['/', '*'])
        };
        &self.rest()[..plain + rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at)]
    }

    pub fn peek_word(&mut self) -> &'a str {
        self.peek();
        self.word_here(false)
    }

    pub fn word(&mut self, token: Token) -> Option<Word<'a>> {
        let length = Some(self.peek_word().len()).filter(|&length| length > 0)?;
        let word = self.take(length);
        self.colour(token, word.span);
        Some(word)
    }

    /// Takes the next word if it is `name`.
    pub fn accept(&mut self, name: &str) -> bool {
        self.peek_word().eq_ignore_ascii_case(name) && self.word(Token::Name).is_some()
    }

    /// Takes quoted text that opens here, and gives what is between the quotes.
    /// If it never closes, takes the rest of the line and gives that as the error.
    pub fn quoted(&mut self) -> Result<Word<'a>, Span> {
        let rest = self.rest();
        let open = rest.chars().next().unwrap_or('"');
        let mut close = None;
        let mut escaped = false;
        let mut line_end = rest.len();
        for (at, c) in rest.char_indices().skip(1) {
            if c == '\n' {
                line_end = at;
                break;
            }
            let fits = if is_apostrophe(open) { is_apostrophe(c) } else { is_quote(c) };
            if fits && !escaped {
                close = Some((at, c));
                // Curly quotes are text between straight ones, unless no straight one follows.
                if open != '"' || c == '"' {
                    break;
                }
            }
            escaped = c == '\\' && !escaped;
        }
        let whole = self.take(close.map_or(line_end, |(at, c)| at + c.len_utf8())).span;
        self.colour(Token::Text, whole);
        let (length, _) = close.ok_or(whole)?;
        let span =
            Span { start: whole.start + open.len_utf8(), end: whole.start + length, ..whole };
        Ok(Word { text: &self.source[span.range()], span })
    }
}
