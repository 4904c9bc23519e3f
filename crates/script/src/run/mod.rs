//! Running a script: statements become actions, actions become bus steps, and steps are kept.

mod action;
mod bench;
mod character;
mod graphic;
mod interpreter;
mod loops;
mod moment;
mod recording;
mod replay;
mod runner;
mod size;
mod spare;
mod start;
mod waveform;

pub use action::{Action, Trace};
pub use moment::{Moment, Step};
pub use recording::{Change, Recording};
pub use replay::Replay;
pub use runner::Runner;
pub(crate) use size::check_size;
pub use waveform::Sample;

use crate::watch::Unwatched;
use crate::{Diagnostic, Script, Severity};
use bench::Bench;
use interpreter::Interpreter;
use lcdlab_core::{Nanos, Observer, Start};
use std::sync::Arc;

/// Steps between the moments that are kept whole. The others are replayed from those.
const CHECKPOINT_STEPS: usize = 1024;

/// What a script or a recording did.
#[derive(Clone, Debug)]
pub struct Run {
    steps: Vec<Step>,
    checkpoints: Vec<Moment>,
    end: Moment,
    reads: Vec<u8>,
    diagnostics: Vec<Diagnostic>,
    /// What it was played from, if not a script, and the state that this started in.
    recording: Option<(Arc<Recording>, Start)>,
}

impl Run {
    /// Runs `script`. One with errors does nothing, and reports them.
    pub fn new(script: &Script) -> Self {
        Self::refused(script).unwrap_or_else(|| Self::despite_errors(script))
    }

    /// Like [`Run::new`], but it does not look for mistakes on the bus, which makes for a smaller program.
    #[doc(hidden)]
    pub fn unwatched(script: &Script) -> Self {
        Self::refused(script)
            .unwrap_or_else(|| Interpreter::new(script, Box::new(Unwatched), None).run())
    }

    fn refused(script: &Script) -> Option<Self> {
        (!script.errors.is_empty()).then(|| Self {
            diagnostics: script.errors.clone(),
            ..Bench::new(script.setup, Box::new(Unwatched)).finish()
        })
    }

    /// Runs the statements of `script` that could be read, and does not report the others.
    pub fn despite_errors(script: &Script) -> Self {
        let mut runner = Runner::new(script);
        runner.advance(&|| true);
        runner.stop()
    }

    /// Every step, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The state at the end.
    pub fn end(&self) -> &Moment {
        &self.end
    }

    /// The state after `count` steps, or at the end if there are fewer.
    pub fn moment(&self, count: usize) -> Moment {
        if count >= self.steps.len() {
            return self.end.clone();
        }
        let mut moment = self.checkpoints[count / CHECKPOINT_STEPS].clone();
        for step in &self.steps[count - count % CHECKPOINT_STEPS..count] {
            self.redo(&mut moment, step, &mut |_, _| {});
        }
        moment
    }

    pub(crate) fn redo(&self, moment: &mut Moment, step: &Step, observer: &mut dyn Observer) {
        let Some((recording, _)) = &self.recording else { return moment.replay(step, observer) };
        for &change in recording.changes[moment.changes..]
            .iter()
            .take_while(|change| change.time() <= step.time)
        {
            moment.apply(change, observer);
        }
    }

    /// The state that the module started in.
    pub fn start(&self) -> Start {
        self.recording.as_ref().map_or(Start::PowerOn, |(_, start)| *start)
    }

    /// The time after `count` steps.
    pub fn time_after(&self, count: usize) -> Nanos {
        self.steps[..count.min(self.steps.len())].last().map_or(0, |step| step.time)
    }

    /// How many steps have ended by `time`.
    pub fn steps_by(&self, time: Nanos) -> usize {
        self.steps.partition_point(|step| step.time <= time)
    }

    /// The byte that each `read` returned.
    pub fn reads(&self) -> &[u8] {
        &self.reads
    }

    /// What went wrong, in the order in which it happened.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether there is a diagnostic at least as grave as `severity`.
    pub fn has(&self, severity: Severity) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity() <= severity)
    }

    /// Puts a diagnostic from reading the file before the others.
    #[doc(hidden)]
    pub fn add_note(&mut self, note: Diagnostic) {
        self.diagnostics.insert(0, note);
    }
}

/// Runs `script` with every strobe paced, and tells `listener` what it does, loops and all.
/// This is what a translation into another language works from.
pub fn trace(script: &Script, listener: &mut dyn FnMut(Trace)) -> Run {
    Run::refused(script)
        .unwrap_or_else(|| Interpreter::new(script, Box::new(Unwatched), Some(listener)).run())
}
