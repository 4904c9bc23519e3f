//! Statements, one after another.

use super::state::{Flow, Halt, Machine, Outcome};
use super::turns::Watch;
use crate::limits;
use crate::syntax::{Expression, Form, Kind, Statement};
use crate::value::{Name, Value};
use lcdlab_script::{Code, Diagnostic, Span};

impl<'a> Machine<'a> {
    pub fn execute(&mut self, statement: &'a Statement) -> Outcome<Flow<'a>> {
        self.here = statement.span;
        self.step(|it| match &statement.kind {
            Kind::Block(body) if it.is_python() => it.run_from(body, 0),
            Kind::Block(body) => it.in_scope(|it| it.run_from(body, 0)),
            Kind::If(arms) => it.branch(statement, arms),
            Kind::Switch(subject, body) => it.in_scope(|it| it.switch(statement, subject, body)),
            Kind::Loop(parts) => it.repeat(statement, parts),
            Kind::Each(parts, body) => it.each(statement, parts, body),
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
            Kind::Expression(expression) => return self.expression_statement(expression),
            Kind::Import(imports) => return imports.iter().try_for_each(|it| self.import(it)),
            Kind::Initialise(name, arguments) => {
                return self.initialise(name, arguments, statement.span);
            }
            Kind::Declare(declarations) => {
                return declarations.iter().try_for_each(|it| self.declare(it));
            }
            Kind::Class(name, body) => return self.define_class(name, body),
            Kind::Global(names) => self.frame_mut().globals.extend_from_slice(names),
            Kind::Raise => {
                self.leave_out(
                    statement.span,
                    "exceptions are not followed, so the program ends here",
                );
                return Err(Halt::End);
            }
            Kind::Unreadable(names, unclosed) => {
                if let Some(quote) = *unclosed {
                    self.report_unclosed(quote);
                } else if self.facts(statement).can_reach {
                    self.leave_out(statement.span, "it cannot be read");
                }
                names.iter().for_each(|name| self.forget_variable(name));
            }
            _ => {}
        }
        Ok(())
    }

    fn report_unclosed(&mut self, quote: Span) {
        self.steps += limits::STEPS_OF_WORDS;
        let message = format!("The quote in `{}` is not closed.", self.quote(quote));
        let help = "Put a matching quote at each end of the text. Until then, this is left out.";
        self.traffic.first_loss.get_or_insert(self.traffic.sent.len());
        self.traffic.fault(Diagnostic::new(Code::Syntax, message).help(help).at(quote));
    }

    fn expression_statement(&mut self, expression: &'a Expression) -> Outcome<()> {
        let value = self.evaluate(expression)?;
        // A macro from a header, such as `LCD_LINE_2;`.
        if let (Form::Name(name), Value::Symbol(_)) = (&expression.form, value)
            && self.survey.is_display_name(name)
        {
            self.leave_out(expression.span, "it is defined elsewhere");
        }
        Ok(())
    }

    /// Runs a block's statements, from the one at `index`.
    pub fn run_from(&mut self, body: &'a [Statement], index: usize) -> Outcome<Flow<'a>> {
        for (at, statement) in body.iter().enumerate().skip(index) {
            let flow = match statement.kind {
                Kind::Label(_) => return self.run_with_jumps(body, at),
                _ => self.execute(statement)?,
            };
            match flow {
                Flow::Next => {}
                Flow::Goto(label) => {
                    return self
                        .find_label(body, label)
                        .map_or(Ok(flow), |at| self.run_with_jumps(body, at));
                }
                _ => return Ok(flow),
            }
        }
        Ok(Flow::Next)
    }

    fn find_label(&mut self, body: &[Statement], label: &Name) -> Option<usize> {
        self.steps += body.len() / 8;
        body.iter().position(|it| matches!(&it.kind, Kind::Label(name) if name == label))
    }

    /// From a label on. Each jump back ends a turn of a loop.
    fn run_with_jumps(&mut self, body: &'a [Statement], mut from: usize) -> Outcome<Flow<'a>> {
        let mut watch = Watch::new(self, true);
        loop {
            let flow = self.turn(&mut watch, |it| it.run_to_jump_back(body, &mut from))?;
            if from >= body.len() || !matches!(flow, Flow::Next) {
                return Ok(flow);
            }
            if watch.is_stuck {
                return self.stay_in(&watch);
            }
        }
    }

    /// Leaves in `from` where to go on.
    fn run_to_jump_back(&mut self, body: &'a [Statement], from: &mut usize) -> Outcome<Flow<'a>> {
        while let Some(statement) = body.get(*from) {
            let to = match self.execute(statement)? {
                Flow::Next => *from + 1,
                Flow::Goto(label) => match self.find_label(body, label) {
                    Some(to) => to,
                    None => return Ok(Flow::Goto(label)),
                },
                flow => return Ok(flow),
            };
            if to <= std::mem::replace(from, to) {
                break;
            }
        }
        Ok(Flow::Next)
    }

    /// Forgets the names that `work` declares, once it is done.
    pub fn in_scope<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let count = self.frame().shadowed.len();
        let is_global = std::mem::take(&mut self.frame_mut().is_global);
        let outcome = work(self);
        let frame = self.frame_mut();
        frame.is_global = is_global;
        for (name, before) in frame.shadowed.drain(count..).rev() {
            match before {
                Some(address) => frame.variables.insert(name, address),
                None => frame.variables.remove(&name),
            };
        }
        outcome
    }
}
