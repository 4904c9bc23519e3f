//! Loops that never end, and add to the display's text in every turn.

use super::state::{Flow, Machine, Outcome};
use crate::syntax::{Expression, Form, Loop, Statement};

/// The characters that the chip holds.
const CELLS: usize = 80;

const STUCK: &str =
    "This loop's condition never changes, so it goes on writing and fills the display.";
const WAITS: &str = "At rest, with no key down and no interrupt, the program stays in this loop and \
                     goes on writing. A real display fills up with that text.";

/// Whether it looks at an item of a string, which no key or interrupt is likely to change.
pub fn is_on_text(condition: &Expression) -> bool {
    let mut has_item = false;
    let mut has_call = false;
    condition.walk(&mut |it| {
        has_item |= matches!(it.form, Form::Unary("*", _) | Form::Index(..));
        has_call |= matches!(it.form, Form::Call(..));
    });
    has_item && !has_call
}

impl<'a> Machine<'a> {
    /// Ends the run in this loop, once it has written to every cell.
    pub fn flood(&mut self, statement: &'a Statement, it: &'a Loop) -> Outcome<Flow<'a>> {
        let start = self.traffic.mark();
        for _ in 0..CELLS {
            self.execute(&it.body)?;
            it.step.iter().try_for_each(|step| self.evaluate(step).map(drop))?;
            if self.traffic.since(start).iter().filter(|it| it.0.is_text()).count() >= CELLS {
                break;
            }
        }
        self.traffic.assume(statement.span, STUCK.into());
        self.stay()
    }

    pub fn note_flood(&mut self, statement: &Statement) {
        self.traffic.assume(statement.span, WAITS.into());
    }
}
