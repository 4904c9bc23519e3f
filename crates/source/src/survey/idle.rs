//! Loops that only pass the time, so that most of their turns can be skipped.
//!
//! It does not recognise one that polls a timer, or counts by more than 1.

use super::index::{Index, each_expression};
use crate::board::{BoardCall, board_call};
use crate::names::is_delay;
use crate::syntax::{Expression, Form, Kind, Statement};
use crate::value::Name;

/// How deeply one delay may call another.
const MAX_CALLS: u8 = 3;

/// The variable that a loop counts with.
#[derive(Clone, Copy)]
pub struct Counter<'a> {
    pub name: &'a Name,
    /// What it is compared with; `None` for 0.
    pub limit: Option<&'a Expression>,
}

fn stepped(expression: &Expression) -> Option<&Name> {
    let target = match &expression.form {
        Form::AfterStep(_, target) => target,
        Form::Assign(_, parts) => &parts[0],
        _ => expression,
    };
    if let Form::Name(name) = &target.form { Some(name) } else { None }
}

fn is_pure(expression: &Expression) -> bool {
    let mut is_pure = true;
    expression.walk(&mut |it| {
        is_pure &= !matches!(it.form, Form::Call(..) | Form::Assign(..) | Form::AfterStep(..));
    });
    is_pure
}

impl<'a> Counter<'a> {
    pub fn of(condition: &'a Expression) -> Option<Self> {
        match &condition.form {
            Form::Binary("<" | "<=" | ">" | ">=" | "!=", parts) if is_pure(&parts[1]) => {
                Some(Self { name: stepped(&parts[0])?, limit: Some(&parts[1]) })
            }
            _ => Some(Self { name: stepped(condition)?, limit: None }),
        }
    }
}

/// Whether it does nothing but count and wait.
pub fn is_idle(statement: &Statement, index: &Index) -> bool {
    is_idle_within(statement, index, MAX_CALLS)
}

fn is_idle_within(whole: &Statement, index: &Index, calls: u8) -> bool {
    let mut counters = Vec::new();
    let mut is_plain = true;
    whole.walk(&mut |it| match &it.kind {
        Kind::Loop(it) => match Counter::of(&it.condition) {
            Some(counter) => counters.push(counter.name),
            None => is_plain = false,
        },
        Kind::Block(_) | Kind::Declare(_) | Kind::Expression(_) | Kind::Unreadable(..) => {}
        _ => is_plain = false,
    });
    if !is_plain {
        return false;
    }
    let only_waits = |callee: &Expression| match index.targets(callee) {
        [] => matches!(&callee.form, Form::Name(name)
            if is_delay(name) || matches!(board_call(name), Some(BoardCall::Wait(_)))),
        [id, ..] => calls > 0 && is_idle_within(&index.function(*id).body, index, calls - 1),
    };
    each_expression(whole, &mut |it| {
        is_plain = is_plain
            && match &it.form {
                Form::Assign(..) | Form::AfterStep(..) => {
                    stepped(it).is_some_and(|it| counters.contains(&it))
                }
                Form::Call(callee, _) => only_waits(callee),
                _ => true,
            };
    });
    is_plain
}
