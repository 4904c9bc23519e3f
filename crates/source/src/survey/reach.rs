//! Which code can reach the display. Code that cannot is followed only for its values.

use super::driver::Driver;
use super::effects::Effects;
use super::index::{Index, each_expression, use_of_object};
use crate::libraries;
use crate::names::{PinChange, is_delay, is_harmless, is_lcd};
use crate::syntax::{Expression, Form, Function, Kind, Program, Statement};
use crate::value::Name;
use std::collections::HashSet;

pub struct Survey<'a> {
    pub index: Index<'a>,
    pub driver: Driver<'a>,
    /// For each function, whether it can reach the display.
    pub reaches: Vec<bool>,
    /// The functions that something other than the program's own calls may run, at any time.
    pub handlers: Vec<usize>,
    /// The variables that those change.
    pub volatile: HashSet<Name>,
}

impl<'a> Survey<'a> {
    pub fn new(program: &'a Program, source: &str) -> Self {
        let index = Index::new(program);
        let driver = Driver::find(&index, source);
        let mut survey = Self {
            index,
            driver,
            reaches: vec![false; program.functions.len()],
            handlers: Vec::new(),
            volatile: HashSet::new(),
        };
        // One that polls the busy flag strobes E, and changes nothing.
        let own = |(function, primitive): (&Function, &Option<_>)| {
            primitive.is_some()
                || survey.statement_reaches(&function.body, !is_delay(&function.name))
        };
        let own = program.functions.iter().zip(&survey.driver.defined).map(own).collect();
        survey.reaches = survey.index.with_callers(own);
        let is_handler = |&id: &usize| {
            let function = survey.index.function(id);
            let name = &*survey.index.function(id).name;
            let is_hook = ["IRQHandler", "Callback"].iter().any(|it| name.ends_with(it))
                || ["putch", "putchar", "fputc", "__io_putchar", "_write", "serialEvent"]
                    .contains(&name);
            function.is_handler
                || is_hook && !survey.index.called.contains(name)
                || function.class.is_none() && survey.index.mentioned.contains(name)
        };
        survey.handlers = (0..program.functions.len()).filter(is_handler).collect();
        let effects = Effects::of_calls(survey.handlers.clone(), &survey.index);
        survey.volatile = effects.globals.into_iter().cloned().collect();
        survey
    }

    pub fn can_reach(&self, statement: &Statement) -> bool {
        self.statement_reaches(statement, true)
    }

    fn statement_reaches(&self, statement: &Statement, by_pins: bool) -> bool {
        let mut found = false;
        statement.walk(&mut |it| {
            found |= match &it.kind {
                Kind::Unreadable(names) => self.names_reach(names),
                Kind::Expression(Expression { form: Form::Call(callee, _), .. })
                    if self.is_stranger(callee) =>
                {
                    true
                }
                _ => {
                    by_pins
                        && matches!(
                            self.driver.pin_changes.get(&it.span.start),
                            Some(PinChange::Enable { .. })
                        )
                }
            };
        });
        each_expression(statement, &mut |it| found = found || self.is_display_call(it));
        found
    }

    pub fn expression_reaches(&self, expression: &Expression) -> bool {
        let mut found = false;
        expression.walk(&mut |it| found = found || self.is_display_call(it));
        found
    }

    /// Whether code with these names in it might reach the display.
    pub fn names_reach(&self, names: &[Name]) -> bool {
        names.iter().any(|name| {
            self.is_display_name(name)
                || self.driver.imported.contains_key(&**name)
                || self.index.named(name).iter().any(|&id| self.reaches[id])
        })
    }

    pub fn is_display_name(&self, name: &str) -> bool {
        self.index.displays.contains_key(name) || is_lcd(name)
    }

    /// Whether it is a function of another file, whose name does not rule the display out.
    pub fn is_stranger(&self, callee: &Expression) -> bool {
        let Form::Name(name) = &callee.form else { return false };
        let is_standard =
            ["str", "mem", "sprintf", "snprintf", "dtostr"].iter().any(|it| name.starts_with(it))
                || name.ends_with("toa");
        let is_class = self.index.program.is_python && name.starts_with(char::is_uppercase);
        self.index.targets(callee).is_empty() && !is_standard && !is_harmless(name) && !is_class
    }

    pub fn is_display_call(&self, expression: &Expression) -> bool {
        let is_python = self.index.program.is_python;
        if let Some((name, call)) =
            use_of_object(expression, is_python).and_then(|(it, call)| Some((it.name()?, call)))
        {
            let is_known = || libraries::all(is_python).iter().any(|it| it.acts(&call).is_some());
            let is_other = self.index.others.contains(&**name)
                || ["Serial", "Wire", "EEPROM", "SPI"].iter().any(|it| name.starts_with(it))
                || self.index.program.aliases.contains_key(name);
            if self.is_display_name(name) && (!call.ends_with('=') || is_known())
                || !is_other && is_known()
            {
                return true;
            }
        }
        let Form::Call(callee, arguments) = &expression.form else { return false };
        let targets = self.index.targets(callee);
        let is_display = |name: &Name| self.index.displays.contains_key(&**name);
        targets.iter().any(|&id| self.reaches[id])
            || targets.is_empty()
                && (callee.name().is_some_and(|name| {
                    is_lcd(name) && !is_delay(name) || self.driver.imported.contains_key(&**name)
                }) || arguments.iter().any(|it| it.value.name().is_some_and(is_display)))
    }
}
