//! What a run has done with its pins.

use std::ops::Range;

/// A write that has changed a port.
pub struct Change {
    pub port: usize,
    pub levels: u32,
    pub changed: u32,
    /// The function that made it.
    pub function: Option<usize>,
}

/// One argument of a call that has moved pins.
pub struct SeenCall {
    pub function: usize,
    pub byte: u8,
    /// All of its arguments, with `None` in the place of that one.
    pub others: Vec<Option<u8>>,
    /// What it added to the trace.
    pub changes: Range<usize>,
}
