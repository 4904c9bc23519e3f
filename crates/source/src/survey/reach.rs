//! Which code can reach the display, though it may not be run.

use super::exits::Exits;
use super::index::{Index, each_expression, use_of_object};
use super::platform::is_of_platform;
use super::stand_ins::StandIns;
use crate::board::board_call;
use crate::libraries;
use crate::names::{is_delay, is_lcd};
use crate::syntax::{Expression, Form, Kind, Manner, Statement};
use crate::value::Name;

/// A platform calls these by their names.
const HOOKS: [&str; 3] = ["IRQHandler", "Callback", "serialEvent"];

pub struct Survey<'a> {
    pub index: &'a Index<'a>,
    pub stand_ins: StandIns<'a>,
    /// For each function, whether it can reach the display.
    pub reaches: Vec<bool>,
}

impl<'a> Survey<'a> {
    /// `strobers` are the functions that have been seen to move E.
    pub fn new(index: &'a Index<'a>, stand_ins: StandIns<'a>, strobers: &[usize]) -> Self {
        let functions = &index.program.functions;
        let mut survey = Self { index, stand_ins, reaches: vec![false; functions.len()] };
        let mut own: Vec<bool> = functions.iter().map(|it| survey.can_reach(&it.body)).collect();
        strobers.iter().chain(survey.stand_ins.defined.keys()).for_each(|&id| own[id] = true);
        survey.reaches = index.with_callers(own);
        survey
    }

    /// Whether something other than the program's own calls may run this function.
    pub fn is_handler(&self, id: usize) -> bool {
        let function = self.index.function(id);
        let name = &*function.name;
        let is_callback = function.class.is_none()
            || self.index.program.is_python && function.manner != Manner::Property;
        function.is_handler
            || HOOKS.iter().any(|it| name.ends_with(it)) && !self.index.called.contains(name)
            || is_callback && self.index.mentioned.contains(name)
    }

    pub fn exits(&self, statement: &Statement) -> Exits {
        Exits::of(statement, &|callee| {
            self.index.targets(callee).iter().any(|&id| self.index.hangs[id])
        })
    }

    pub fn can_reach(&self, statement: &Statement) -> bool {
        let mut found = false;
        statement.walk(&mut |it| {
            found |= match &it.kind {
                Kind::Unreadable(names, _) => self.names_reach(names),
                Kind::Expression(Expression { form: Form::Call(callee, _), .. }) => {
                    self.is_stranger(callee)
                }
                _ => false,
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
        names.iter().any(|name| match self.index.named(name) {
            [] => self.is_display_name(name) || self.stand_ins.missing.contains_key(&**name),
            ids => ids.iter().any(|&id| self.reaches[id]),
        })
    }

    pub fn is_display_name(&self, name: &str) -> bool {
        self.index.displays.contains_key(name) || is_lcd(name)
    }

    /// Whether it may be a function of a file of the project that is not given.
    pub fn is_stranger(&self, callee: &Expression) -> bool {
        let Form::Name(name) = &callee.form else { return false };
        let program = self.index.program;
        // A compiler would have wanted a header for it. A sketch's tabs need none.
        let has_main = ["main", "app_main"].iter().any(|it| !self.index.named(it).is_empty());
        let is_complete = has_main && !program.lacks_header;
        let is_imported = |name: &str| program.aliases.contains_key(name);
        let may_be_defined = match program.is_python {
            true => is_imported(name) || is_imported("*") || program.aliases.is_empty(),
            false => !is_complete,
        };
        let is_class = program.is_python && name.starts_with(char::is_uppercase);
        self.index.targets(callee).is_empty()
            && may_be_defined
            && !is_class
            && !is_of_platform(name)
            && !is_delay(name)
            && !name.ends_with("toa")
            && board_call(name).is_none()
    }

    pub fn is_display_call(&self, expression: &Expression) -> bool {
        let is_python = self.index.program.is_python;
        let is_display =
            |it: &Expression| it.name().is_some_and(|it| self.index.displays.contains_key(&**it));
        let use_of_object = use_of_object(expression, is_python);
        if let Some((name, call)) = use_of_object.and_then(|(it, call)| Some((it.name()?, call))) {
            let is_known = || libraries::all(is_python).iter().any(|it| it.acts(&call).is_some());
            if self.is_display_name(name) && (!call.ends_with('=') || is_known()) {
                return true;
            }
        }
        let Form::Call(callee, arguments) = &expression.form else {
            return matches!(&expression.form, Form::Binary("<<", parts) if is_display(&parts[0]));
        };
        let is_driver = |name: &Name| {
            is_lcd(name) && !is_delay(name) || self.stand_ins.missing.contains_key(&**name)
        };
        let is_printed = self.index.prints_through(callee).any(|id| self.reaches[id]);
        match self.index.targets(callee) {
            [] if is_printed => true,
            [] => {
                let is_sink = |it: &Expression| {
                    callee.name().is_some_and(|it| &**it == "printf")
                        && it.name().is_some_and(is_driver)
                };
                callee.name().is_some_and(is_driver)
                    || arguments.iter().any(|it| is_display(&it.value) || is_sink(&it.value))
            }
            ids => ids.iter().any(|&id| self.reaches[id]),
        }
    }
}
