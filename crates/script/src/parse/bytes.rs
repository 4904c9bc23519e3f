//! Bytes, alone and in lists.

use super::errors::{Parsed, error, shown, unclosed};
use super::parser::Parser;
use super::scanner::Word;
use super::spelling::{byte_value, doubt, is_immediate, other_readings};
use crate::limits;
use crate::syntax::words::is_apostrophe;
use crate::syntax::{Keyword, Token, is_quote};

/// What a statement sends.
#[derive(Default)]
pub struct Bytes {
    pub bytes: Vec<u8>,
    /// Whether any was written as a number, and not as text.
    pub has_numbers: bool,
    /// Whether text is allowed, and whether the first byte had an assembler's `#`.
    takes_text: bool,
    has_immediates: bool,
}

impl<'a> Parser<'a> {
    pub fn byte_of(&mut self, word: Word) -> Parsed<u8> {
        let Some(value) = byte_value(word.text) else {
            let help =
                "Write a byte in hexadecimal (`38`, `0x38`), in binary (`00111000`) or as `'A'`.";
            return Err(error(word.span, format!("`{}` is not a byte.", shown(word.text)), help));
        };
        let Ok(byte) = u8::try_from(value) else {
            let message = format!("`{}` is too large for a byte.", shown(word.text));
            return Err(error(word.span, message, &other_readings(word.text)));
        };
        if let Some(message) = doubt(word.text, byte) {
            self.assume(word.span, message, "Write all eight bits, or start with `0b` or `0x`.");
        }
        Ok(byte)
    }

    pub fn byte(&mut self) -> Parsed<u8> {
        if self.starts_expression() {
            return self.expression();
        }
        if self.scanner.peek().is_some_and(is_apostrophe) {
            return self.character();
        }
        let word = self.number_word("a byte")?;
        self.byte_of(word)
    }

    pub fn character(&mut self) -> Parsed<u8> {
        match self.quoted_bytes()?[..] {
            [byte] => Ok(byte),
            _ => {
                let message = "Single quotes hold one ASCII character.";
                Err(error(self.scanner.last, message, "Put text between double quotes."))
            }
        }
    }

    /// One or more, to the end of the statement. Brackets may go round them, and over lines.
    pub fn bytes(&mut self, takes_text: bool) -> Parsed<Bytes> {
        let mut list = Bytes { takes_text, ..Bytes::default() };
        list.has_immediates = self.at_immediate();
        loop {
            self.item(&mut list, 0)?;
            if !(list.has_immediates && self.at_immediate()) && self.scanner.at_statement_end() {
                return if list.bytes.is_empty() && !takes_text {
                    Err(self.missing("a byte"))
                } else {
                    Ok(list)
                };
            }
        }
    }

    fn at_immediate(&mut self) -> bool {
        self.scanner.peek_in_art() == Some('#') && {
            let rest = &self.scanner.rest()[1..];
            let length =
                rest.find([' ', '\t', '\r', '\n', ',', ';', '}', ']', '/']).unwrap_or(rest.len());
            is_immediate(if rest.starts_with(is_apostrophe) { rest } else { &rest[..length] })
        }
    }

    fn item(&mut self, list: &mut Bytes, depth: usize) -> Parsed<()> {
        if (list.has_immediates || depth > 0) && self.at_immediate() {
            self.scanner.take(1);
        }
        match self.scanner.peek() {
            Some(open @ ('{' | '[')) if depth < limits::DEPTH => {
                return self.bracketed(list, if open == '{' { '}' } else { ']' }, depth);
            }
            Some(next) if list.takes_text && is_quote(next) => {
                list.bytes.extend(self.quoted_bytes()?)
            }
            _ => {
                list.bytes.push(self.byte()?);
                list.has_numbers = true;
                if list.takes_text
                    && self.scanner.last_text() == "b"
                    && self.scanner.rest().starts_with(is_quote)
                {
                    let message = "This `b` is read as the byte 0B, and not as the start of \
                        Python's `b\"…\"`.";
                    self.assume(
                        self.scanner.last,
                        message.into(),
                        "Leave it out to send the text alone.",
                    );
                }
            }
        }
        Ok(())
    }

    fn bracketed(&mut self, list: &mut Bytes, close: char, depth: usize) -> Parsed<()> {
        let open = self.scanner.take(1).span;
        loop {
            let next = if self.at_immediate() { Some('#') } else { self.scanner.peek() };
            match next {
                Some('\n') => self.scanner.pass_separator(),
                Some(next) if next == close => {
                    self.scanner.take(1);
                    return Ok(());
                }
                None | Some(';' | '}' | ']') => return Err(unclosed(open, close)),
                Some(next) if next != '#' && Keyword::named(self.scanner.peek_word()).is_some() => {
                    self.stay = true;
                    return Err(unclosed(open, close));
                }
                _ => self.item(list, depth + 1)?,
            }
        }
    }

    /// The next word, which stops at a list's bracket and goes on through the quotes of `x"38"`.
    pub fn number_word(&mut self, what: &str) -> Parsed<Word<'a>> {
        let word = self.scanner.peek_word();
        let rest = self.scanner.rest();
        let mut length = word.find(['[', ']']).unwrap_or(word.len());
        if word.eq_ignore_ascii_case("x") && rest[1..].starts_with(is_quote) {
            let mut quotes = rest
                .char_indices()
                .take(16)
                .take_while(|&(_, c)| c != '\n')
                .filter(|&(_, c)| is_quote(c));
            length = quotes.nth(1).map_or(length, |(at, close)| at + close.len_utf8());
        }
        if length == 0 {
            return Err(self.missing(what));
        }
        let word = self.scanner.take(length);
        self.scanner.colour(Token::Number, word.span);
        Ok(word)
    }
}
