//! Skips the middle turns of a loop that only counts.
//!
//! It does not recognise a count in steps other than one, or one that ends other than at zero. Such
//! a loop is run turn by turn.

use super::cells::{self, Cell};
use super::memory::Memory;
use super::steps::{Action, Place};
use super::value::{Operator, Value};
use std::collections::BTreeMap;

/// The turns that are left to run, so that a test for 1 or for FF is not passed over.
const LAST_TURNS: u32 = 3;

/// Whether it treats all counts alike, except those next to zero.
pub fn only_counts(action: &Action, memory: &mut Memory) -> bool {
    let is_accumulator_zero = memory.stored(cells::ACCUMULATOR).known() == Some(0);
    let is_plain = |place: &Place| !matches!(place, Place::Pointed(_) | Place::Bit(..));
    let is_step = |(operator, place): &(Operator, Place)| match (operator, place) {
        (Operator::Add | Operator::Subtract, Place::Number(step)) => {
            matches!(step.bits, 0 | 1 | 0xFF)
        }
        (Operator::Add | Operator::Subtract, Place::Cell(cells::CARRY)) => true,
        // A PIC carries a borrow to the next byte by subtracting a W of zero.
        (Operator::Subtract, Place::Cell(cells::ACCUMULATOR)) => is_accumulator_zero,
        (Operator::Right, Place::Number(count)) => count.bits == 8,
        (Operator::Or, _) => is_plain(place),
        _ => false,
    };
    match action {
        Action::Assign { from, .. } => is_plain(&from.first) && from.rest.iter().all(is_step),
        Action::Branch { test, .. } => is_plain(test) && *test != Place::Cell(cells::NEGATIVE),
        Action::JumpBy(_) => false,
        _ => true,
    }
}

/// The one cell that the turn read and then left changed, with what it held before.
fn counter(memory: &mut Memory, first_access: usize) -> Option<(Cell, Value)> {
    let mut firsts = BTreeMap::new();
    for access in memory.accesses.get(first_access..)? {
        firsts.entry(access.cell).or_insert((access.before, access.is_write));
    }
    let carried = firsts.into_iter().filter(|(_, (_, is_write))| !is_write);
    let mut changed = carried.filter(|&(cell, (before, _))| memory.stored(cell) != before);
    let (cell, (before, _)) = changed.next()?;
    changed.next().is_none().then_some((cell, before))
}

/// The last turn began at `first_access`. Gives the number of turns that were skipped.
pub fn skip_turns(memory: &mut Memory, first_access: usize) -> Option<u32> {
    let (cell, before) = counter(memory, first_access)?;
    let now = memory.stored(cell);
    let count = now.known()?;
    let (turns, end) = match count.wrapping_sub(before.known()?) as i8 {
        -1 => (count.saturating_sub(LAST_TURNS), LAST_TURNS),
        1 => ((0xFF - LAST_TURNS).saturating_sub(count), 0xFF - LAST_TURNS),
        _ => return None,
    };
    if turns > 0 {
        memory.write(cell, u8::MAX, Value { bits: end, ..now });
    }
    Some(turns)
}
