//! What the parser knows as it goes. Each kind of statement is read in a file of its own.

use super::errors::{error, shown};
use super::scanner::Scanner;
use super::spelling::is_immediate;
use crate::syntax::Token;
use crate::{Code, Diagnostic, Script, Settings, Span, limits};
use lcdlab_core::{Module, Setup};

pub struct Parser<'a> {
    pub scanner: Scanner<'a>,
    pub script: Script,
    /// The set-up statements so far.
    pub chosen: Settings,
    /// The module to use, whichever the script names.
    pub forced: Option<&'static Module>,
    /// The form of the statement being read.
    pub usage: &'static str,
    pub depth: usize,
    /// Whether the bus has been used, which ends the set-up.
    pub started: bool,
    /// Set with an error that left the scanner at the start of the next statement.
    pub stay: bool,
    /// Set when there is no sense in reading on.
    pub given_up: bool,
    /// The latest glyph of each name.
    pub named_glyphs: Vec<usize>,
    /// For each glyph, the one of its name before it.
    pub replaces: Vec<Option<usize>>,
    /// Each screen's name, and its block.
    pub screens: Vec<(String, Span)>,
    pub in_screen: bool,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, module: Option<&'static Module>) -> Self {
        Self {
            scanner: Scanner::new(text),
            script: Script {
                setup: module.map(Setup::new).unwrap_or_default(),
                ..Script::default()
            },
            chosen: Settings::default(),
            forced: module,
            usage: "",
            depth: 0,
            started: false,
            stay: false,
            given_up: false,
            named_glyphs: Vec::new(),
            replaces: Vec::new(),
            screens: Vec::new(),
            in_screen: false,
        }
    }

    /// Notes how something that could be meant two ways is read.
    pub fn assume(&mut self, span: Span, message: String, help: &str) {
        self.note(Diagnostic::new(Code::Assumption, message).at(span).help(help));
    }

    fn note(&mut self, note: Diagnostic) {
        let notes = &mut self.script.notes;
        match notes.iter().position(|other| other.message == note.message) {
            Some(at) => notes[at].count += 1,
            None if notes.len() < limits::ERRORS => notes.push(note),
            None => {}
        }
    }

    /// Finds the comments that may not be what they seem.
    pub fn check_comments(&mut self) {
        for index in 0..self.scanner.tokens.len() {
            let (Token::Comment, span) = self.scanner.tokens[index] else { continue };
            let text = self.scanner.text(span);
            if text.strip_prefix("/*").is_some_and(|rest| !rest.ends_with("*/")) {
                let open = Span { end: span.start + 2, ..span };
                self.report(*error(open, "This comment is never closed.", "End it with `*/`."));
            }
            let Some(rest) = text.strip_prefix('#') else { continue };
            let operand = rest.split([';', ',']).next().unwrap_or_default().trim_end();
            if operand.len() > 1 && is_immediate(operand) {
                let message = format!("`#{}` is a comment, so nothing is sent.", shown(operand));
                let help =
                    "To send it, leave out the `#`, or put it straight after `cmd` or `data`.";
                self.note(Diagnostic::new(Code::CommentedByte, message).at(span).help(help));
            }
        }
    }

    /// Keeps the errors in the order of the text.
    pub fn report(&mut self, error: Diagnostic) {
        if self.given_up {
            return;
        }
        self.given_up = error.code == Code::Limit;
        let errors = &mut self.script.errors;
        let start = |error: &Diagnostic| error.span.map(|span| span.start);
        errors.insert(errors.partition_point(|other| start(other) <= start(&error)), error);
        if errors.len() == limits::ERRORS {
            let message = "Reading stopped here, at the limit of 200 errors.";
            errors.push(Diagnostic::new(Code::Limit, message).at(self.scanner.last));
            self.given_up = true;
        }
    }
}
