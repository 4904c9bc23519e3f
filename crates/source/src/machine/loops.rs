//! Loops. One with no end runs once, and so does one whose count cannot be known.

use super::branches::exits;
use super::state::{Flow, Halt, Machine, Outcome};
use crate::limits;
use crate::syntax::{Expression, Form, Loop, Statement};
use crate::value::{Value, Width};
use lcdlab_script::Span;

type Items = Box<dyn Iterator<Item = Value>>;

/// The numbers of Python's `range`.
pub fn range(values: &[Value]) -> Option<Items> {
    let (start, end, step) = match values.iter().map(Value::int).collect::<Option<Vec<_>>>()?[..] {
        [end] => (0, end, 1),
        [start, end] => (start, end, 1),
        [start, end, step] if step != 0 => (start, end, step),
        _ => return None,
    };
    let numbers = std::iter::successors(Some(start), move |it| it.checked_add(step));
    let within = numbers.take_while(move |&it| if step > 0 { it < end } else { it > end });
    Some(Box::new(within.map(|it| Value::Int(it, Width::I64))))
}

/// The variable of a condition such as `running`, `!done` or `mode == 1`.
fn flag(condition: &Expression) -> Option<&Expression> {
    match &condition.form {
        Form::Name(_) | Form::Constant(_) => Some(condition),
        Form::Unary("!", part) => flag(part),
        Form::Binary("==" | "!=", parts)
            if matches!(parts[1].form, Form::Constant(_) | Form::Name(_)) =>
        {
            flag(&parts[0])
        }
        _ => None,
    }
}

impl<'a> Machine<'a> {
    pub fn in_loop(
        &mut self,
        statement: &'a Statement,
        work: impl FnOnce(&mut Self) -> Outcome<Flow<'a>>,
    ) -> Outcome<Flow<'a>> {
        let is_quiet = !self.can_reach(statement);
        let outer = std::mem::replace(&mut self.frame_mut().in_quiet_loop, is_quiet);
        let flow = work(self);
        self.frame_mut().in_quiet_loop = outer;
        Ok(match flow? {
            Flow::Lost => {
                self.forget_effects_of(statement);
                if self.frame().is_quiet && exits(statement).returns {
                    Flow::Lost
                } else {
                    Flow::Next
                }
            }
            Flow::Break | Flow::Continue => Flow::Next,
            flow => flow,
        })
    }

    /// Whether nothing in the loop can change what its condition says.
    fn is_endless(&mut self, statement: &'a Statement, condition: &Expression) -> bool {
        let Some(flag) = flag(condition) else { return false };
        let mut names = Vec::new();
        condition
            .walk(&mut |it| names.extend(it.name().filter(|_| matches!(it.form, Form::Name(_)))));
        matches!(flag.form, Form::Constant(_)) && names.is_empty() || {
            let effects = self.effects(statement);
            !names.iter().any(|name| {
                effects.assigned.contains(name)
                    || effects.globals.contains(name)
                    || effects.fields.contains(&***name)
            })
        }
    }

    fn is_spent(&self, since: usize) -> bool {
        self.frame().in_quiet_loop && self.steps - since > limits::QUIET_LOOP_STEPS
    }

    pub fn repeat(&mut self, statement: &'a Statement, it: &'a Loop) -> Outcome<Flow<'a>> {
        let is_endless = self.is_endless(statement, &it.condition);
        let start = self.steps;
        for turn in 0.. {
            match if turn > 0 || it.tests_first { self.test(&it.condition)? } else { Some(true) } {
                Some(true) => {}
                Some(false) => break,
                None => return self.blind_turn(it.condition.span, (turn == 0).then_some(&it.body)),
            }
            if is_endless && turn == limits::ENDLESS_TURNS && !self.frame().in_quiet_loop {
                return Err(Halt::Limit(limits::TOO_MANY_TURNS));
            }
            // Macros wrap their statements in `do … while (0)`.
            if is_endless && !it.tests_first && turn == 1 && !Self::can_leave(&it.body) {
                return self.never_leave();
            }
            let stores = self.stores;
            let guesses = self.guesses;
            match self.execute(&it.body)? {
                Flow::Next | Flow::Continue => {}
                flow => return Ok(flow),
            }
            if let Some(step) = &it.step {
                self.evaluate(step)?;
            }
            let is_stuck = stores == self.stores || guesses != self.guesses;
            if is_endless && it.tests_first && (is_stuck || turn == 0 && !Self::can_leave(&it.body))
            {
                return self.never_leave();
            }
            if self.is_spent(start) {
                return Ok(Flow::Lost);
            }
        }
        Ok(Flow::Next)
    }

    fn can_leave(body: &Statement) -> bool {
        let exits = exits(body);
        exits.breaks || exits.returns
    }

    /// For a loop whose turns cannot be counted: runs `body`, if it has not run yet and may matter.
    fn blind_turn(&mut self, span: Span, body: Option<&'a Statement>) -> Outcome<Flow<'a>> {
        if self.frame().in_quiet_loop {
            return Ok(Flow::Lost);
        }
        self.guess(
            span,
            if body.is_some() { "the loop is run once" } else { "the loop ends there" },
        );
        Ok(match body.map(|body| self.execute(body)).transpose()? {
            Some(flow @ (Flow::Return(_) | Flow::Goto(_))) => flow,
            _ => Flow::Lost,
        })
    }

    pub fn each(
        &mut self,
        [target, items]: &'a [Expression; 2],
        body: &'a Statement,
    ) -> Outcome<Flow<'a>> {
        let start = self.steps;
        let Some(values) = self.sequence(items)? else {
            self.assign(target, Value::Unknown)?;
            return self.blind_turn(items.span, Some(body));
        };
        for value in values {
            self.assign(target, value)?;
            match self.execute(body)? {
                Flow::Next | Flow::Continue if self.is_spent(start) => return Ok(Flow::Lost),
                Flow::Next | Flow::Continue => {}
                flow => return Ok(flow),
            }
        }
        Ok(Flow::Next)
    }

    /// A `range` is counted through, and never made.
    pub fn sequence(&mut self, items: &'a Expression) -> Outcome<Option<Items>> {
        if let Form::Call(callee, arguments) = &items.form
            && matches!(&callee.form, Form::Name(name) if matches!(&**name, "range" | "xrange"))
        {
            return Ok(range(&self.evaluate_all(arguments)?));
        }
        let value = self.evaluate(items)?;
        self.charge(&value);
        Ok(self.memory.items(&value).map(|items| Box::new(items.into_iter()) as Items))
    }
}
