//! The ways in which a statement can end other than by coming to its end.

use crate::board::{BoardCall, board_call};
use crate::syntax::{Expression, Form, Kind, Statement};

#[derive(Clone, Copy, Default)]
pub struct Exits {
    pub breaks: bool,
    pub continues: bool,
    pub returns: bool,
    /// By a loop that has no end, an exception, or a call that ends the program.
    pub hangs: bool,
}

pub fn is_constant(condition: &Expression) -> bool {
    match &condition.form {
        Form::Constant(_) => true,
        Form::Name(name) => matches!(&**name, "true" | "TRUE"),
        _ => false,
    }
}

impl Exits {
    /// `hangs` says whether a call of this never comes back.
    pub fn of(statement: &Statement, hangs: &dyn Fn(&Expression) -> bool) -> Self {
        let parts = statement.children().map(|it| Self::of(it, hangs));
        let mut all = parts.fold(Self::default(), |a, b| Self {
            breaks: a.breaks || b.breaks,
            continues: a.continues || b.continues,
            returns: a.returns || b.returns,
            hangs: a.hangs || b.hangs,
        });
        match &statement.kind {
            Kind::Break => all.breaks = true,
            Kind::Continue => all.continues = true,
            Kind::Return(_) | Kind::Goto(_) => all.returns = true,
            Kind::Raise => all.hangs = true,
            Kind::Expression(Expression { form: Form::Call(callee, _), .. }) => {
                let call = callee.name().and_then(|name| board_call(name));
                all.hangs = call == Some(BoardCall::Exit) || hangs(callee);
            }
            Kind::Switch(..) => all.breaks = false,
            Kind::Loop(_) | Kind::Each(..) => {
                let is_endless = matches!(&statement.kind, Kind::Loop(it) if it.tests_first && is_constant(&it.condition));
                all.hangs |= is_endless && !all.leaves_loop();
                all.breaks = false;
                all.continues = false;
            }
            _ => {}
        }
        all
    }

    pub fn leaves_loop(self) -> bool {
        self.breaks || self.returns
    }
}
