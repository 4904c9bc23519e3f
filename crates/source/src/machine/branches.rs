//! `if` and `switch`. Where the way cannot be known and may matter, one is chosen and named.

use super::state::{Flow, Machine, Outcome};
use crate::syntax::{Expression, Form, Kind, Statement};
use crate::value::Value;

/// The ways in which a statement can end other than by coming to its end.
#[derive(Clone, Copy, Default)]
pub struct Exits {
    pub breaks: bool,
    pub continues: bool,
    pub returns: bool,
    /// By a loop that has no end.
    pub hangs: bool,
}

pub fn exits(statement: &Statement) -> Exits {
    let mut all = statement.children().map(exits).fold(Exits::default(), |a, b| Exits {
        breaks: a.breaks || b.breaks,
        continues: a.continues || b.continues,
        returns: a.returns || b.returns,
        hangs: a.hangs || b.hangs,
    });
    match &statement.kind {
        Kind::Break => all.breaks = true,
        Kind::Continue => all.continues = true,
        Kind::Return(_) | Kind::Goto(_) => all.returns = true,
        Kind::Switch(..) => all.breaks = false,
        Kind::Loop(it) if matches!(it.condition.form, Form::Constant(_)) && !all.breaks => {
            all.hangs = true;
            all.continues = false;
        }
        Kind::Loop(_) | Kind::Each(..) => {
            all.breaks = false;
            all.continues = false;
        }
        _ => {}
    }
    all
}

/// Whether it asks what time it is, and so will hold sooner or later.
fn waits_for_time(condition: &Expression, source: &str) -> bool {
    let text = source[condition.span.range()].to_ascii_lowercase();
    ["millis", "micros", "tick", "interval"].iter().any(|it| text.contains(it))
        && text.contains('>')
}

impl<'a> Machine<'a> {
    pub fn branch(
        &mut self,
        statement: &'a Statement,
        arms: &'a [(Option<Expression>, Statement)],
    ) -> Outcome<Flow<'a>> {
        for (index, (condition, body)) in arms.iter().enumerate() {
            let Some(condition) = condition else { return self.execute(body) };
            let holds = match self.test(condition)? {
                Some(holds) => holds,
                None => {
                    if let Some(flow) = self.pass_over(statement) {
                        return Ok(flow);
                    }
                    let is_fatal = |it: &Statement| exits(it).hangs || exits(it).returns;
                    let is_only_text = arms.len() == 1 && !self.traffic.has_text;
                    let other_is_fatal =
                        matches!(&arms[index + 1..], [(None, other)] if is_fatal(other));
                    let holds = !is_fatal(body)
                        && (other_is_fatal
                            || is_only_text
                            || waits_for_time(condition, self.source));
                    self.guess(condition.span, &format!("it is taken to be {holds}"));
                    holds
                }
            };
            if holds {
                return self.execute(body);
            }
        }
        Ok(Flow::Next)
    }

    /// Leaves `statement` undone and forgets what it might change, if the display cannot tell.
    fn pass_over(&mut self, statement: &'a Statement) -> Option<Flow<'a>> {
        self.steps += statement.span.range().len() / 32;
        let exits = exits(statement);
        let frame = self.frame();
        let leaves = exits.breaks || exits.continues || exits.returns;
        let may_leave = frame.is_quiet || frame.in_quiet_loop && !exits.returns;
        if leaves && !may_leave || self.can_reach(statement) {
            return None;
        }
        self.forget_effects_of(statement);
        Some(if leaves { Flow::Lost } else { Flow::Next })
    }

    pub fn switch(
        &mut self,
        statement: &'a Statement,
        subject: &'a Expression,
        body: &'a [Statement],
    ) -> Outcome<Flow<'a>> {
        let mut value = self.evaluate(subject)?.int();
        let mut chosen = None;
        self.steps += body.len() / 8;
        for (index, case) in body.iter().enumerate() {
            let (Kind::Case(Some(bounds)), Some(number)) = (&case.kind, value) else { continue };
            match (self.evaluate(&bounds[0])?.int(), self.evaluate(&bounds[1])?.int()) {
                (Some(low), Some(high)) if (low..=high).contains(&number) => {
                    chosen = Some(index);
                    break;
                }
                (Some(_), Some(_)) => {}
                _ => value = None,
            }
        }
        chosen = chosen.or(body.iter().position(|it| matches!(it.kind, Kind::Case(None))));
        if value.is_none() {
            if let Some(flow) = self.pass_over(statement) {
                return Ok(flow);
            }
            self.guess(
                subject.span,
                if chosen.is_some() {
                    "`default` is followed"
                } else {
                    "the first `case` is followed"
                },
            );
            chosen = chosen.or(Some(0));
        }
        Ok(match self.run_from(body, chosen.unwrap_or(body.len()))? {
            Flow::Break => Flow::Next,
            flow => flow,
        })
    }

    pub fn test(&mut self, condition: &'a Expression) -> Outcome<Option<bool>> {
        self.evaluate(condition).map(|value| self.truth(&value))
    }

    pub fn truth(&self, value: &Value) -> Option<bool> {
        Some(match value {
            Value::Unknown | Value::NearDisplay => return None,
            Value::Nothing => false,
            Value::Int(number, _) => *number != 0,
            Value::Float(number) => *number != 0.0,
            Value::Text(text) if self.is_python() => !text.is_empty(),
            Value::Pointer(_) if self.is_python() && self.memory.class_of(value).is_none() => {
                !self.memory.block(value).filter(|it| !it.is_lost)?.cells.is_empty()
            }
            _ => true,
        })
    }
}
