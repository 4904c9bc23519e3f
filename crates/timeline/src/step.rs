//! One bus step.

use lcdlab_core::{Nanos, Op};

/// One thing on the bus, or a wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// When it ends.
    pub time: Nanos,
    /// The line that it comes from; 0 in a recording.
    pub line: u32,
    /// What it does; `None` for a wait.
    pub op: Option<Op>,
    pub(crate) pace: Pace,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    Auto,
    Manual,
    /// In a recording, the chip was busy and ignored it.
    Lost,
}

impl Step {
    /// Whether its strobes waited for the chip.
    pub fn is_paced(&self) -> bool {
        self.pace == Pace::Auto
    }

    /// Whether it comes from a recording, and the chip was busy and ignored it.
    pub fn is_lost(&self) -> bool {
        self.pace == Pace::Lost
    }
}
