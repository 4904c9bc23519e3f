//! Statements, one after another.

use super::state::{Flow, Halt, Machine, Outcome};
use crate::memory::{Block, Shape};
use crate::names::PinChange;
use crate::syntax::{Argument, Expression, Form, Kind, Statement};
use crate::value::{Name, Type, Value};

impl<'a> Machine<'a> {
    pub fn execute(&mut self, statement: &'a Statement) -> Outcome<Flow<'a>> {
        self.here = statement.span;
        self.step(|it| match &statement.kind {
            Kind::Block(body) => it.in_scope(|it| it.run_from(body, 0)),
            Kind::If(arms) => it.branch(statement, arms),
            Kind::Switch(subject, body) => it.in_scope(|it| it.switch(statement, subject, body)),
            Kind::Loop(parts) => it.in_loop(statement, |it| it.repeat(statement, parts)),
            Kind::Each(parts, body) => it.in_loop(statement, |it| it.each(parts, body)),
            Kind::Break => Ok(Flow::Break),
            Kind::Continue => Ok(Flow::Continue),
            Kind::Return(None) => Ok(Flow::Return(Value::Nothing)),
            Kind::Return(Some(value)) => it.evaluate(value).map(Flow::Return),
            Kind::Goto(label) => Ok(Flow::Goto(label)),
            _ => it.simple(statement).map(|()| Flow::Next),
        })
    }

    fn simple(&mut self, statement: &'a Statement) -> Outcome<()> {
        match &statement.kind {
            Kind::Expression(expression) => {
                return self.expression_statement(statement, expression);
            }
            Kind::Declare(declarations) => {
                return declarations.iter().try_for_each(|it| self.declare(it));
            }
            Kind::Class(name, body) => return self.define_class(name, body),
            Kind::Global(names) => self.frame_mut().globals.clone_from(names),
            Kind::Raise => {
                self.leave_out(
                    statement.span,
                    "exceptions are not followed, so the program ends here",
                );
                return Err(Halt::End);
            }
            Kind::Unreadable(names) => {
                if self.can_reach(statement) {
                    self.leave_out(statement.span, "it cannot be read");
                }
                names.iter().for_each(|name| self.forget_variable(name));
            }
            _ => {}
        }
        Ok(())
    }

    fn expression_statement(
        &mut self,
        statement: &'a Statement,
        expression: &'a Expression,
    ) -> Outcome<()> {
        match self.survey.driver.pin_changes.get(&statement.span.start) {
            Some(&PinChange::Rs(level)) => {
                self.rs = Some(level);
                return Ok(());
            }
            Some(PinChange::Enable { .. }) => {
                self.strobe(statement.span);
                return Ok(());
            }
            None => {}
        }
        let value = self.evaluate(expression)?;
        match &expression.form {
            Form::Call(callee, arguments) if value == Value::Unknown => {
                let is_dealt_with = self.survey.is_display_call(expression);
                let is_own = callee.name().is_some_and(|name| self.variable(name).is_some());
                if self.survey.is_stranger(callee) && !is_dealt_with && !is_own {
                    self.leave_out(
                        expression.span,
                        "it is defined elsewhere, and might reach the display",
                    );
                }
                self.forget_results(callee, arguments);
            }
            // A macro from a header, such as `LCD_LINE_2;`.
            Form::Name(name) if value == Value::Unknown && self.survey.is_display_name(name) => {
                self.leave_out(expression.span, "it is defined elsewhere");
            }
            _ => {}
        }
        Ok(())
    }

    /// `sensor.read(x)` gives its result through a reference.
    pub fn forget_results(&mut self, callee: &Expression, arguments: &[Argument]) {
        let reads = match &callee.form {
            Form::Member(_, name) => name.starts_with("read") || name.starts_with("get"),
            _ => false,
        };
        if reads && !self.is_python() && self.survey.index.targets(callee).is_empty() {
            arguments
                .iter()
                .filter_map(|it| it.value.root())
                .for_each(|name| self.forget_variable(name));
        }
    }

    /// Runs a block's statements, from the one at `index`.
    pub fn run_from(&mut self, body: &'a [Statement], mut index: usize) -> Outcome<Flow<'a>> {
        while let Some(statement) = body.get(index) {
            index = match self.execute(statement)? {
                Flow::Next => index + 1,
                Flow::Goto(label) => {
                    self.steps += body.len() / 8;
                    match body
                        .iter()
                        .position(|it| matches!(&it.kind, Kind::Label(name) if name == label))
                    {
                        Some(at) if at < index && matches!(statement.kind, Kind::Goto(_)) => {
                            return self.never_leave();
                        }
                        Some(at) => at,
                        None => return Ok(Flow::Goto(label)),
                    }
                }
                flow => return Ok(flow),
            };
        }
        Ok(Flow::Next)
    }

    pub fn never_leave<T>(&mut self) -> Outcome<T> {
        self.traffic.is_cut_short = true;
        Err(Halt::End)
    }

    /// Forgets the names that `work` declares, once it is done.
    pub fn in_scope<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let count = self.frame().shadowed.len();
        let outcome = work(self);
        let frame = self.frame_mut();
        for (name, before) in frame.shadowed.drain(count..).rev() {
            match before {
                Some(address) => frame.variables.insert(name, address),
                None => frame.variables.remove(&name),
            };
        }
        outcome
    }

    /// A class's attributes become the fields of a record that has its name.
    fn define_class(&mut self, name: &Name, body: &'a [Statement]) -> Outcome<()> {
        self.frames.push(Default::default());
        let outcome = self.run_from(body, 0);
        let attributes = self.frames.pop().unwrap_or_default().variables;
        let (fields, cells) =
            attributes.into_iter().map(|(name, at)| (name, Value::Pointer(at))).unzip();
        let shape = Shape::Record { class: name.clone(), fields };
        let record = Value::Pointer(self.memory.add(Block { cells, shape, ..Block::default() }));
        let variable = self.memory.variable(Type::Any, record);
        self.frames[0].variables.insert(name.clone(), variable);
        outcome.map(drop)
    }
}
