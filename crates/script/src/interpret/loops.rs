//! Counts a loop's turns, and refuses one that is heading far past the step limit now, not
//! minutes from now.

use crate::limits;
use lcdlab_timeline::Limit;

/// More than a loop can spend before it settles into its own cost.
const STEADY_STEPS: usize = 30_000;

pub struct Loop {
    count: u64,
    begun: u64,
    /// How many more times the loops around it will run it.
    again: u64,
    /// The turn and the step from which its cost is being measured.
    mark: (u64, usize),
}

impl Loop {
    /// For a loop that starts after `step` steps.
    pub fn new(count: u32, outer: Option<&Self>, step: usize) -> Self {
        let again = outer.map_or(0, Self::turns_ahead);
        Self { count: count.into(), begun: 0, again, mark: (0, step) }
    }

    pub fn has_begun(&self) -> bool {
        self.begun > 0
    }

    fn turns_ahead(&self) -> u64 {
        self.again.saturating_mul(self.count).saturating_add(self.count - self.begun)
    }

    /// Begins a turn after `step` steps, if any is left.
    pub fn next(&mut self, step: usize) -> Result<bool, Limit> {
        let turns = self.begun - self.mark.0;
        let steps = step - self.mark.1;
        if steps >= STEADY_STEPS {
            let ahead = (steps as u64).saturating_mul(self.turns_ahead()) / turns;
            // The first stretch is no guide, since redrawing the same picture costs nothing.
            if self.mark.0 > 0 && ahead > limits::STEPS as u64 * 11 / 10 {
                return Err(Limit::Steps);
            }
            self.mark = (self.begun, step);
        }
        let more = self.begun < self.count;
        self.begun += u64::from(more);
        Ok(more)
    }
}
