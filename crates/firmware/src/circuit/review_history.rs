//! What earlier reviews of a run have seen and tried.

use crate::ports::{LineSet, count};
use crate::trial::Trial;

#[derive(Default)]
pub(super) struct Reviews {
    /// What was last judged: the number of changes, and the lines that had moved.
    pub changes: usize,
    pub moved: LineSet,
    /// How many lines had moved in the trials.
    pub tried_lines: u32,
    pub follow_ups: usize,
    pub repeats: usize,
    pub restarts: usize,
    /// The lines that have filled a trace and shown no display, and whether the trace under way has been looked at for them.
    pub noise: LineSet,
    pub has_looked_for_noise: bool,
}

impl Reviews {
    pub fn start_from(&mut self, trial: &Trial) {
        self.changes = trial.trace.change_count();
        self.moved = trial.moved;
        self.tried_lines = count(&trial.moved);
        self.follow_ups = 0;
    }
}
