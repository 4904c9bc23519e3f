//! What a piece of code might change, for when it is not followed.

use super::index::{Index, each_expression};
use crate::names::has_word;
use crate::syntax::{Expression, Form, Kind, Statement};
use crate::value::Name;
use std::collections::HashSet;

#[derive(Default)]
pub struct Effects<'a> {
    /// Variables that get new values.
    pub assigned: HashSet<&'a Name>,
    /// The file's own variables that get new values in the functions that are called.
    pub globals: HashSet<&'a Name>,
    /// Variables whose items or fields may.
    pub touched: HashSet<&'a Name>,
    /// The fields that may.
    pub fields: HashSet<&'a str>,
    /// Whether a function that is called changes what its own variables point to.
    pub writes_through: bool,
    /// How much code was looked at.
    pub size: usize,
}

impl<'a> Effects<'a> {
    pub fn of(statement: &'a Statement, index: &Index<'a>) -> Self {
        let mut effects = Self::of_calls(index.calls_in(statement), index);
        effects.gather(statement);
        effects
    }

    /// What calls of these functions might change, other than their own variables.
    pub fn of_calls(mut waiting: Vec<usize>, index: &Index<'a>) -> Self {
        let mut all = Self::default();
        let mut seen = HashSet::new();
        while let Some(id) = waiting.pop() {
            if !seen.insert(id) {
                continue;
            }
            let function = index.function(id);
            let mut own = Self::default();
            own.gather(&function.body);
            let mut locals: HashSet<&Name> =
                function.parameters.iter().map(|it| &it.name).collect();
            let mut globals = HashSet::new();
            function.body.walk(&mut |it| match &it.kind {
                Kind::Declare(declared) => locals.extend(declared.iter().map(|it| &it.name)),
                Kind::Global(names) => globals.extend(names),
                _ => {}
            });
            if index.program.is_python {
                locals.extend(own.assigned.difference(&globals));
            } else if function.class.is_some() {
                all.fields.extend(own.assigned.union(&own.touched).map(|name| &***name));
            }
            all.globals.extend(own.assigned.difference(&locals));
            all.touched.extend(own.touched.difference(&locals));
            all.fields.extend(own.fields);
            all.writes_through |= !own.touched.is_disjoint(&locals);
            all.size += own.size;
            waiting.extend(&index.callees[id]);
        }
        all
    }

    /// Whether a function of this name leaves its arguments as they are.
    pub fn only_reads(name: &str) -> bool {
        const READERS: &str = "print println printf write send putstr puts string len strlen \
                               strcmp length range format join enumerate create custom transmit \
                               log";
        has_word(name, READERS) && !has_word(name, "read get to")
    }

    fn gather(&mut self, statement: &'a Statement) {
        statement.walk(&mut |it| match &it.kind {
            Kind::Each(parts, _) => self.assign(&parts[0]),
            Kind::Unreadable(names) => self.assigned.extend(names),
            _ => self.size += 1,
        });
        each_expression(statement, &mut |it| {
            self.size += 1;
            match &it.form {
                Form::Assign(_, parts) => self.assign(&parts[0]),
                Form::AfterStep(_, target) => self.assign(target),
                Form::Unary("&", target) => self.assign(target),
                Form::Call(callee, arguments) => {
                    let name = callee.name().map_or("", |name| name);
                    if Self::only_reads(name) {
                        return;
                    }
                    if let Form::Member(object, _) = &callee.form {
                        self.touch(object);
                    }
                    // Of the standard functions' arguments, only the buffer is written to.
                    let count = if name.contains("printf") || name.starts_with("str") {
                        1
                    } else {
                        arguments.len()
                    };
                    arguments.iter().take(count).for_each(|it| self.touch(&it.value));
                }
                _ => {}
            }
        });
    }

    fn assign(&mut self, target: &'a Expression) {
        match &target.form {
            Form::Name(name) => drop(self.assigned.insert(name)),
            Form::List(items) => items.iter().for_each(|it| self.assign(&it.value)),
            _ => self.touch(target),
        }
    }

    fn touch(&mut self, target: &'a Expression) {
        self.touched.extend(target.root());
        target.walk(&mut |it| {
            if let Form::Member(_, field) = &it.form {
                self.fields.insert(field);
            }
        });
    }
}
