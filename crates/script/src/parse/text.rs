//! Quoted text: its escapes, its `{glyph}` names, and its way through the ROM.

use super::errors::{Parsed, error, shown};
use super::nearest::nearest;
use super::parser::Parser;
use super::scanner::Word;
use crate::syntax::words::is_apostrophe;
use crate::syntax::{Piece, is_name, is_quote, same_name};
use crate::{Fix, Span};
use lcdlab_core::{Rom, characters};
use lcdlab_diagnosis::symptom::Mark;

enum Part<'a> {
    Plain(&'a str),
    Code(u8),
    Name(Word<'a>),
    NewLine,
}

/// Splits text at its escapes and, if it has `names`, at those too.
fn parts(Word { text, span }: Word<'_>, names: bool) -> Parsed<Vec<Part<'_>>> {
    let mut parts = Vec::new();
    let mut rest = text;
    while let Some(at) = rest.find(['\\', '{']) {
        parts.push(Part::Plain(&rest[..at]));
        rest = &rest[at..];
        let start = span.end - rest.len();
        let within = |from: usize, to: usize| Span { start: start + from, end: start + to, ..span };
        let (part, length) = match (rest.as_bytes()[0], rest[1..].chars().next()) {
            (b'{', _) => {
                let end = rest[1..].find(['{', '}']).map_or(0, |end| end + 1);
                if names && rest[end..].starts_with('}') && is_name(&rest[1..end]) {
                    (Part::Name(Word { text: &rest[1..end], span: within(1, end) }), end + 1)
                } else {
                    (Part::Plain("{"), 1)
                }
            }
            (_, Some('n')) => (Part::NewLine, 2),
            (_, Some('r')) => (Part::Code(b'\r'), 2),
            (_, Some('t')) => (Part::Plain("\t"), 2),
            (_, Some('x' | 'X')) => {
                let hex = rest.get(2..4).filter(|hex| !hex.starts_with('+'));
                let code = hex.and_then(|hex| u8::from_str_radix(hex, 16).ok());
                let fault = || {
                    error(
                        within(0, 2),
                        "`\\x` needs two hexadecimal digits.",
                        "For example `\\xDF`.",
                    )
                };
                (Part::Code(code.ok_or_else(fault)?), 4)
            }
            (_, Some(c)) if matches!(c, '\\' | '{' | '}') || is_quote(c) || is_apostrophe(c) => {
                (Part::Plain(&rest[1..=c.len_utf8()]), 1 + c.len_utf8())
            }
            (_, other) => {
                let end = 1 + other.map_or(0, char::len_utf8);
                let message = format!("`{}` is not an escape.", shown(&rest[..end]));
                let help = "Use `\\n`, `\\xNN`, `\\\"`, `\\{`, or `\\\\` for a backslash.";
                return Err(error(within(0, end), message, help));
            }
        };
        parts.push(part);
        rest = &rest[length..];
    }
    parts.push(Part::Plain(rest));
    Ok(parts)
}

impl<'a> Parser<'a> {
    fn quoted(&mut self) -> Parsed<Word<'a>> {
        self.scanner.quoted().map_err(|span| {
            error(span, "This text has no closing quote.", "Close it before the end of the line.")
        })
    }

    /// Quoted text as a C compiler would store it.
    pub fn quoted_bytes(&mut self) -> Parsed<Vec<u8>> {
        let mut bytes = Vec::new();
        for part in parts(self.quoted()?, false)? {
            match part {
                Part::Plain(text) | Part::Name(Word { text, .. }) => bytes.extend(text.bytes()),
                Part::Code(code) => bytes.push(code),
                Part::NewLine => bytes.push(b'\n'),
            }
        }
        Ok(bytes)
    }

    pub fn quoted_text(&mut self) -> Parsed<Word<'a>> {
        if !self.scanner.peek().is_some_and(is_quote) {
            return Err(self.missing("text between double quotes"));
        }
        self.quoted()
    }

    /// Quoted text as the module's ROM shows it.
    pub fn text(&mut self) -> Parsed<Vec<Piece>> {
        let quoted = self.quoted_text()?;
        self.pieces(quoted, self.script.setup.rom)
    }

    pub fn pieces(&mut self, quoted: Word, rom: Rom) -> Parsed<Vec<Piece>> {
        let mut pieces = Vec::with_capacity(quoted.text.len());
        for part in parts(quoted, true)? {
            match part {
                Part::Plain(text) => {
                    for character in characters(text) {
                        if let Some(code) = rom.code(character) {
                            pieces.push(Piece::Code(code));
                            continue;
                        }
                        match rom.encode(character) {
                            Some(codes) => pieces.extend(codes.map(Piece::Code)),
                            None => pieces.push(Piece::Missing(character)),
                        }
                    }
                }
                Part::Code(code) => pieces.push(Piece::Code(code)),
                Part::Name(name) => pieces.push(Piece::Glyph(self.glyph_named(name)?)),
                Part::NewLine => pieces.push(Piece::NewLine),
            }
        }
        Ok(pieces)
    }

    /// Quoted text as someone read it off a glass, whose ROM may be any.
    pub fn marks(&mut self) -> Parsed<Vec<Mark>> {
        let quoted = self.quoted_text()?;
        let mut marks = Vec::new();
        for part in parts(quoted, false)? {
            match part {
                Part::Plain(text) | Part::Name(Word { text, .. }) => {
                    marks.extend(characters(text).map(Mark::from))
                }
                Part::Code(code) => marks.push(Mark::Code(code)),
                Part::NewLine => {
                    return Err(error(
                        quoted.span,
                        "A row has no line end in it.",
                        "Give each row its own `seen`.",
                    ));
                }
            }
        }
        Ok(marks)
    }

    pub fn glyph_named(&mut self, name: Word) -> Parsed<usize> {
        self.script.glyph_names.push(name.span);
        let name_of = |&index: &usize| self.script.glyphs[index].name.as_str();
        let found = self.named_glyphs.iter().find(|index| same_name(name_of(index), name.text));
        found.copied().ok_or_else(|| {
            let message = format!("No glyph named `{}` is defined before here.", shown(name.text));
            let near = nearest(name.text, self.named_glyphs.iter().map(name_of));
            let help = near
                .map_or("Define it with `glyph`, or write `\\{` for a brace.".into(), |near| {
                    format!("Did you mean `{near}`?")
                });
            let mut error = error(name.span, message, &help);
            error.fix = near.map(|near| Fix::replace(name.span, near));
            error
        })
    }
}
