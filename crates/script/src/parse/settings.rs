//! Text to [`Settings`], and the checks that they must pass together.

use super::parser::Parser;
use super::wiring::too_many_faults;
use crate::syntax::{Keyword, Kind, Setting, Statement};
use crate::{Script, Settings, Span};
use lcdlab_core::Faults;

impl Settings {
    /// Reads statements such as `rom a02; osc 190kHz`. Whether one suits the module depends on what
    /// it is laid over, so all errors are left for [`Settings::script`] to give.
    pub fn parse(text: &str) -> Self {
        let mut parser = Parser::new(text, None);
        let statements = parser.whole_text(text);
        if let Some(error) = parser.script.errors.into_iter().next() {
            return Self { unread: vec![(error, text.trim().into())], ..Self::default() };
        }
        let spelt = |Statement { kind, span }| (kind, text[span.range()].into());
        let others = statements.into_iter().map(spelt).collect();
        Self { others, notes: parser.script.notes, ..parser.chosen }
    }

    /// The script that sets a module up in this way, and has the `seen` statements. Its errors say
    /// what could not be read, and which choices do not go together.
    pub fn script(&self) -> Script {
        let mut parser = Parser::new("", None);
        parser.script.setup = self.apply(parser.script.setup);
        parser.script.notes = self.notes.clone();
        for (error, _) in &self.unread {
            parser.script.errors.push(error.clone());
        }
        if !self.unread.is_empty() {
            return parser.script;
        }

        let mut spans = self.spans();
        for ((choice, _), span) in self.choices.iter().zip(&mut spans) {
            parser.script.settings.push((choice.setting(), span));
        }
        let mut faults = parser.script.settings.iter().filter(|it| it.0 == Setting::Fault);
        if let Some(&(_, span)) = faults.nth(Faults::MAX) {
            parser.report(*too_many_faults(span));
        }
        for ((kind, _), span) in self.others.iter().zip(spans) {
            if matches!(kind, Kind::Seen { .. }) {
                parser.add_seen(Statement { kind: kind.clone(), span });
            }
        }
        parser.check_setup();
        parser.script
    }

    /// Where each statement stands when they are displayed.
    fn spans(&self) -> impl Iterator<Item = Span> {
        let mut next = 0;
        (1..).zip(self.statements()).map(move |(line, text)| {
            let span = Span { line, start: next, end: next + text.len() };
            next = span.end + 1;
            span
        })
    }
}

impl Parser<'_> {
    fn add_seen(&mut self, statement: Statement) {
        let keyword = Keyword::named("seen");
        match keyword.map(|keyword| self.check_suits(keyword, statement.span)) {
            Some(Err(error)) => self.report(*error),
            _ => self.script.statements.push(statement),
        }
    }
}
