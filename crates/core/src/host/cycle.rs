//! The shortest bus cycle that a timing table allows.

use crate::{BusTiming, Nanos};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle {
    set_up: Nanos,
    high: Nanos,
    hold: Nanos,
    period: Nanos,
    next_rise: Nanos,
}

impl Cycle {
    pub fn new(table: BusTiming) -> Self {
        Self {
            set_up: table.t_as.into(),
            high: table.pw_eh.into(),
            hold: table.t_ah.max(table.t_h).into(),
            period: table.t_cyc_e.max(table.pw_eh + table.pw_el).into(),
            next_rise: 0,
        }
    }

    /// When the lines are set, E rises and E falls, in a cycle from `start`.
    #[inline]
    pub fn times(&self, start: Nanos) -> [Nanos; 3] {
        let rise = (start + self.set_up).max(self.next_rise);
        [start, rise, rise + self.high]
    }

    /// Notes that a cycle has had these times, and gives when its lines may change.
    #[inline]
    pub fn end(&mut self, [_, rise, fall]: [Nanos; 3]) -> Nanos {
        self.next_rise = rise + self.period;
        fall + self.hold
    }
}
