//! What a run did that the display might have seen.

use super::cells::Cell;
use super::effects::Effects;
use super::value::Value;
use crate::names::Role;
use std::ops::Range;
use std::rc::Rc;

pub enum Event {
    /// `value` is the whole port, of which the bits in `mask` were written.
    Write {
        port: Cell,
        value: Value,
        mask: u8,
    },
    Read(Cell),
    /// A call of a routine whose name stands in for its body.
    Named {
        name: Rc<str>,
        role: Role,
        argument: Value,
    },
    /// A branch on an unknown value, with what its two ways might do.
    Guess {
        effects: Rc<Effects>,
        is_taken: bool,
        /// Whether registers keep the values of the way that is taken, and so may be sent later.
        keeps_values: bool,
        /// If it ends a loop, the count of entries when that began.
        wait_start: Option<usize>,
    },
    Lost(Loss),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Loss {
    Instruction,
    Routine,
    Target,
    ReturnAddress,
}

pub struct Entry {
    pub event: Event,
    pub step: usize,
    /// The index of the innermost call that was under way.
    pub call: Option<usize>,
    pub nanoseconds: u64,
}

pub struct Call {
    pub step: usize,
    pub caller: Option<usize>,
    pub entries: Range<usize>,
}

/// A loop that the program never leaves. Its numbers count entries.
pub struct EndlessLoop {
    pub head: usize,
    pub start: usize,
    pub turn_ends: Vec<usize>,
    /// Whether it has a way out, which a board at rest does not take.
    pub is_wait: bool,
}

pub enum Ending {
    Stop,
    Loop(EndlessLoop),
    /// At this step, and perhaps in a loop that has no end.
    Limit(usize, Option<EndlessLoop>),
}

pub struct Log {
    pub entries: Vec<Entry>,
    pub calls: Vec<Call>,
    pub ending: Ending,
    /// What a port's latch holds after a reset.
    pub port_at_reset: Value,
}
