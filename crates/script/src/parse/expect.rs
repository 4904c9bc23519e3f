//! Asking for the next word, and saying what is wrong if it is not there.

use super::Parser;
use super::keywords::nearest;
use super::scanner::Word;
use crate::{Code, Diagnostic, Fix, Span, Token};

pub type Parsed<T> = Result<T, Box<Diagnostic>>;

pub fn error(span: Span, message: impl Into<String>, help: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(Code::Syntax, message).at(span).help(help))
}

pub fn unclosed(open: Span) -> Box<Diagnostic> {
    error(open, "This block is never closed.", "End it with `}`.")
}

/// The user's text, short and harmless enough to quote in a message.
pub fn shown(text: &str) -> String {
    let tame = |c: char| if c.is_control() || c == '`' { char::REPLACEMENT_CHARACTER } else { c };
    let mut short: String = text.chars().take(40).map(tame).collect();
    if text.chars().nth(40).is_some() {
        short.push('…');
    }
    short
}

/// The error for `word`, which is not `what`; `near` may be what was meant.
pub fn misspelt(word: Word, what: &str, near: Option<&str>, otherwise: &str) -> Box<Diagnostic> {
    let help = near.map_or(otherwise.into(), |near| format!("Did you mean `{near}`?"));
    let mut error = error(word.span, format!("`{}` is not {what}.", shown(word.text)), &help);
    // A call in another language needs more than a new first word.
    error.fix = near.filter(|_| !word.text.contains('(')).map(|near| Fix::replace(word.span, near));
    error
}

impl<'a> Parser<'a> {
    fn usage(&self) -> String {
        format!("The form is `{}`.", self.usage)
    }

    pub fn missing(&mut self, what: &str) -> Box<Diagnostic> {
        let span =
            if self.scanner.at_statement_end() { self.scanner.last } else { self.next_span() };
        error(span, format!("Expected {what} here."), &self.usage())
    }

    pub fn unexpected(&self, word: Word, what: &str) -> Box<Diagnostic> {
        misspelt(word, what, None, &self.usage())
    }

    /// The next word, or else the next character.
    pub fn next_span(&mut self) -> Span {
        let character = self.scanner.peek().map_or(0, char::len_utf8);
        let length = self.scanner.peek_word().len().max(character);
        self.scanner.ahead(length)
    }

    pub fn word(&mut self, token: Token, what: &str) -> Parsed<Word<'a>> {
        self.scanner.word(token).ok_or_else(|| self.missing(what))
    }

    pub fn end_of_statement(&mut self) -> Parsed<()> {
        if self.scanner.at_statement_end() {
            return Ok(());
        }
        let help = format!("{} Put `;` or a line end between statements.", self.usage());
        Err(error(self.next_span(), "The statement should have ended before this.", &help))
    }

    /// A word that `find` knows. `names` are offered if it is none.
    pub fn name<T>(
        &mut self,
        what: &str,
        find: impl Fn(&str) -> Option<T>,
        names: impl Iterator<Item = &'static str>,
    ) -> Parsed<T> {
        let word = self.word(Token::Name, what)?;
        find(word.text).ok_or_else(|| unknown(word, what, &names.collect::<Vec<_>>()))
    }

    pub fn choice<T: Copy>(&mut self, choices: &[(&'static str, T)]) -> Parsed<T> {
        let Some(word) = self.scanner.word(Token::Name) else {
            return Err(self.missing("a choice"));
        };
        let found = choices.iter().find(|(name, _)| word.is(name)).map(|(_, value)| *value);
        let names = || choices.iter().map(|(name, _)| *name).collect::<Vec<_>>();
        found.ok_or_else(|| unknown(word, "a choice here", &names()))
    }
}

fn unknown(word: Word, what: &str, names: &[&str]) -> Box<Diagnostic> {
    let all = format!("Choose from `{}`.", names.join("`, `"));
    misspelt(word, what, nearest(word.text, names.iter().copied()), &all)
}
