//! Asking for the next word, and saying what is wrong if it is not there.

use super::errors::{Parsed, error, misspelt};
use super::nearest::nearest;
use super::parser::Parser;
use super::scanner::Word;
use crate::syntax::Token;
use crate::{Diagnostic, Span};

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
