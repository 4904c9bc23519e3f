//! What the parser knows as it goes. Each kind of statement is read in a file of its own.

use super::scanner::Scanner;
use crate::{Code, Diagnostic, Script, limits};
use lcdlab_core::{Controller, Module, Rom, Setup};

/// What the script has asked for. Overrides hold wherever the `module` line stands among them.
#[derive(Default)]
pub struct Choices {
    pub forced: Option<&'static Module>,
    pub controller: Option<Controller>,
    pub rom: Option<Rom>,
    pub osc_hz: Option<u32>,
}

pub struct Parser<'a> {
    pub scanner: Scanner<'a>,
    pub script: Script,
    pub choices: Choices,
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
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, module: Option<&'static Module>) -> Self {
        Self {
            scanner: Scanner::new(text),
            script: Script {
                setup: module.map(Setup::new).unwrap_or_default(),
                ..Script::default()
            },
            choices: Choices { forced: module, ..Choices::default() },
            usage: "",
            depth: 0,
            started: false,
            stay: false,
            given_up: false,
            named_glyphs: Vec::new(),
            replaces: Vec::new(),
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
