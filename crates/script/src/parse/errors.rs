//! The parser's errors.

use super::scanner::Word;
use crate::{Code, Diagnostic, Fix, Span};

pub type Parsed<T> = Result<T, Box<Diagnostic>>;

pub fn error(span: Span, message: impl Into<String>, help: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(Code::Syntax, message).at(span).help(help))
}

pub fn unclosed(open: Span, close: char) -> Box<Diagnostic> {
    error(open, "This block is never closed.", &format!("End it with `{close}`."))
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
