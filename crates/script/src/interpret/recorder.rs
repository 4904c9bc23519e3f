//! Where the interpreter's steps go.

use super::notice::Notice;
use crate::{Run, Script};
use lcdlab_core::{Event, Nanos, Op, Stamp};
use lcdlab_diagnosis::{Origin, Place};
use lcdlab_timeline::{Limit, OpRecorder, Timeline};

/// The interpreter knows its recorder only as this, so a program links the checks and their
/// messages only if it makes a recorder that has them.
pub trait Recorder {
    /// The next steps come from `origin`.
    fn begin(&mut self, origin: Origin);
    /// Sets whether strobes wait for the chip, and gives whether they did.
    fn set_paced(&mut self, paced: bool) -> bool;
    /// Does `op`, and gives what the chips made of it.
    fn send(&mut self, op: Op) -> Result<&[(Stamp, Event)], Limit>;
    fn wait(&mut self, duration: Nanos) -> Result<(), Limit>;
    fn timeline(&self) -> &Timeline;
    /// Where the run has come to.
    fn place(&self) -> Place;
    fn report(&mut self, notice: Notice);
    /// Ends the run of `script`.
    fn finish(self: Box<Self>, script: &Script) -> Run;
}

/// It keeps the steps, and judges nothing.
impl Recorder for OpRecorder {
    fn begin(&mut self, origin: Origin) {
        self.line = origin.line;
    }

    fn set_paced(&mut self, paced: bool) -> bool {
        std::mem::replace(&mut self.paced, paced)
    }

    fn send(&mut self, op: Op) -> Result<&[(Stamp, Event)], Limit> {
        OpRecorder::send(self, op)?;
        Ok(self.events())
    }

    fn wait(&mut self, duration: Nanos) -> Result<(), Limit> {
        OpRecorder::wait(self, duration)
    }

    fn timeline(&self) -> &Timeline {
        OpRecorder::timeline(self)
    }

    fn place(&self) -> Place {
        let mut place = Place::default();
        place.step = Some(self.timeline().step_count());
        place.time = self.timeline().end().host().now();
        place
    }

    fn report(&mut self, _: Notice) {}

    fn finish(self: Box<Self>, _: &Script) -> Run {
        OpRecorder::finish(*self).into()
    }
}
