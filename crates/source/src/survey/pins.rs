//! The statements that move the module's pins, as far as their words tell.

use super::index::Index;
use crate::names::{self, PinChange, is_enable};
use crate::scanner::is_word_part;
use crate::syntax::{Expression, Form, Kind, Statement};
use std::collections::{HashMap, HashSet};

/// A statement that is one call or one assignment, with its text.
struct SimpleStatement<'a> {
    expression: &'a Expression,
    start: usize,
    text: &'a str,
}

impl SimpleStatement<'_> {
    fn names(&self) -> impl Iterator<Item = &str> {
        self.text.split(|c| !is_word_part(c))
    }

    /// What it assigns to, as that is written.
    fn target(&self) -> Option<&str> {
        matches!(self.expression.form, Form::Assign(None, _))
            .then(|| self.text.split('=').next())?
            .map(str::trim)
    }
}

/// What a function's own statements do to the control lines.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct OwnPins {
    pub moves_e: bool,
    pub lowers_rs: bool,
    pub raises_rs: bool,
}

pub struct Pins<'a> {
    pub index: &'a Index<'a>,
    pub source: &'a str,
}

impl<'a> Pins<'a> {
    fn statements(&self, body: &'a Statement) -> Vec<SimpleStatement<'a>> {
        let mut found = Vec::new();
        body.walk(&mut |it| {
            let Kind::Expression(expression) = &it.kind else { return };
            // In Python a pin is an object, so an assignment to anything else only names it.
            let only_names = matches!(&expression.form, Form::Assign(_, parts)
                if self.index.program.is_python && parts[0].name().is_none_or(|name| &**name != "value"));
            if it.span.range().len() < 200 && !only_names {
                found.push(SimpleStatement { expression, start: it.span.start, text: &self.source[it.span.range()] });
            }
        });
        found
    }

    pub fn own(&self, id: usize) -> OwnPins {
        let mut pins = OwnPins::default();
        for statement in self.statements(&self.index.function(id).body) {
            match names::pin_change(statement.text) {
                Some(PinChange::Rs(false)) => pins.lowers_rs = true,
                Some(PinChange::Rs(true)) => pins.raises_rs = true,
                Some(PinChange::Enable { .. }) => pins.moves_e = true,
                None => {}
            }
        }
        pins
    }

    fn statements_of(&self, functions: &[usize]) -> Vec<SimpleStatement<'a>> {
        functions.iter().flat_map(|&id| self.statements(&self.index.function(id).body)).collect()
    }

    /// Whether the `driver`'s functions, or else the file's headers, are for a backpack.
    pub fn uses_i2c(&self, driver: &[usize]) -> bool {
        const CLUES: [&str; 7] =
            ["i2c", "twi", "wire.", "smbus", "pcf857", "bus.write_byte", "writeto"];
        let is_i2c = |text: &str| CLUES.iter().any(|it| text.to_ascii_lowercase().contains(it));
        let imports = self.index.program.imports.iter();
        self.statements_of(driver).iter().any(|it| is_i2c(it.text))
            || driver.is_empty() && imports.filter(|it| names::is_lcd(it)).any(|it| is_i2c(it))
    }

    /// The statements anywhere that move RS, or that strobe as the `driver`'s functions do, by
    /// where they start.
    pub fn changes(&self, driver: &[usize]) -> HashMap<usize, PinChange> {
        let inside = self.statements_of(driver);
        let enables: HashSet<&str> =
            inside.iter().flat_map(SimpleStatement::names).filter(|name| is_enable(name)).collect();
        // A module that is mapped into memory is strobed by each write to it.
        let is_mapped = |target: &&str| {
            enables.is_empty() && !target.starts_with(char::is_lowercase) && names::is_lcd(target)
        };
        let change = |it: &SimpleStatement| match names::pin_change(it.text) {
            Some(PinChange::Enable { may_rise }) => (may_rise
                && it.names().any(|name| enables.contains(name)))
            .then_some(PinChange::Enable { may_rise }),
            Some(rs) => Some(rs),
            None => it.target().filter(is_mapped).map(|_| PinChange::Enable { may_rise: true }),
        };
        let all =
            self.index.bodies().filter(|_| !inside.is_empty()).flat_map(|it| self.statements(it));
        all.filter_map(|it| Some((it.start, change(&it)?))).collect()
    }
}
