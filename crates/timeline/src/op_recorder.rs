//! Makes a timeline of whole transfers and waits.

use crate::step::Pace;
use crate::{Limit, MAX_STEPS, Moment, Step, Timeline};
use lcdlab_core::{Event, MAX_TIME, Nanos, Op, Setup, Stamp};

/// Does ops one by one, and keeps each as a step.
#[derive(Clone, Debug)]
pub struct OpRecorder {
    timeline: Timeline,
    events: Vec<(Stamp, Event)>,
    /// The line of the source that the next steps come from; 0 for none.
    pub line: u32,
    /// Whether each strobe waits for as long as the datasheet asks.
    pub paced: bool,
}

impl OpRecorder {
    /// At power-on, and paced.
    pub fn new(setup: Setup) -> Self {
        let timeline = Timeline::new(Moment::new(setup));
        Self { timeline, events: Vec::new(), line: 0, paced: true }
    }

    /// Does `op`.
    ///
    /// # Errors
    /// If the timeline is full. Nothing is done then.
    pub fn send(&mut self, op: Op) -> Result<(), Limit> {
        self.step(Some(op), 0)
    }

    /// Lets time pass.
    ///
    /// # Errors
    /// As for [`OpRecorder::send`].
    pub fn wait(&mut self, duration: Nanos) -> Result<(), Limit> {
        self.step(None, self.timeline.end.host().now().saturating_add(duration))
    }

    fn step(&mut self, op: Option<Op>, time: Nanos) -> Result<(), Limit> {
        let Self { timeline, events, .. } = self;
        if timeline.step_count() == MAX_STEPS {
            return Err(Limit::Steps);
        }
        if time > MAX_TIME {
            return Err(Limit::Time);
        }
        let pace = if self.paced { Pace::Auto } else { Pace::Manual };
        let step = Step { time, line: self.line, op, pace };
        events.clear();
        timeline.end.take_step(&step, &mut |stamp, event| events.push((stamp, event)));
        if let Some(byte) = timeline.end.last_read() {
            timeline.reads.push(byte);
        }
        timeline.push(step);
        Ok(())
    }

    /// What the chips made of the last step.
    pub fn events(&self) -> &[(Stamp, Event)] {
        &self.events
    }

    /// The timeline so far.
    pub fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    /// Ends the timeline.
    pub fn finish(self) -> Timeline {
        self.timeline
    }
}
