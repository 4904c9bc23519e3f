//! From a [`Script`] to a [`Run`]: at once, a part at a time, or with a listener.

use crate::interpret::{Interpreter, Trace};
use crate::review::{Replays, Review};
use crate::{Run, Script};
use lcdlab_diagnosis::OpMonitor;
use lcdlab_timeline::OpRecorder;

/// Statements between two looks at the caller's clock.
const STRIDE: usize = 32;

/// Runs the statements of a script that could be read, for a caller that must not be kept waiting.
pub struct Runner<'a> {
    interpreter: Interpreter<'a>,
    review: Option<Box<dyn Review>>,
}

impl<'a> Runner<'a> {
    /// At power-on.
    pub fn new(script: &'a Script) -> Self {
        let interpreter = Interpreter::new(script, Box::new(OpMonitor::new(script.setup)), None);
        Self { interpreter, review: Some(Box::new(Replays::default())) }
    }

    /// Takes the same steps, and gives no diagnostics. A program that runs scripts only in this
    /// way links no checks, none of their messages, and no symptom search.
    pub fn unchecked(script: &'a Script) -> Self {
        let interpreter = Interpreter::new(script, Box::new(OpRecorder::new(script.setup)), None);
        Self { interpreter, review: None }
    }

    /// Goes on while `keep_going` holds, and gives whether it has come to the end.
    pub fn advance(&mut self, keep_going: &dyn Fn() -> bool) -> bool {
        while (0..STRIDE).all(|_| self.interpreter.advance()) {
            if !keep_going() {
                return false;
            }
        }
        self.review.as_mut().is_none_or(|review| review.advance(&self.interpreter, keep_going))
    }

    /// How many steps it has taken.
    pub fn step_count(&self) -> usize {
        self.interpreter.step_count()
    }

    /// The run so far, as if the script ended here.
    pub fn stop(self) -> Run {
        match self.review {
            Some(review) => review.finish(self.interpreter),
            None => self.interpreter.finish(),
        }
    }

    fn finish(mut self) -> Run {
        self.advance(&|| true);
        self.stop()
    }

    fn finish_if_sound(self) -> Run {
        match self.interpreter.script.errors() {
            [] => self.finish(),
            errors => Run { diagnostics: errors.into(), ..self.stop() },
        }
    }
}

impl Run {
    /// Runs `script`. One with errors does nothing, and reports them.
    pub fn new(script: &Script) -> Self {
        Runner::new(script).finish_if_sound()
    }

    /// Runs the statements of `script` that could be read, and does not report the others.
    pub fn despite_errors(script: &Script) -> Self {
        Runner::new(script).finish()
    }

    /// The steps of [`Run::despite_errors`], and no diagnostics. See [`Runner::unchecked`].
    pub fn unchecked(script: &Script) -> Self {
        Runner::unchecked(script).finish()
    }
}

/// Runs `script` with every strobe paced, and tells `listener` what it does, loops and all.
/// This is what a translation into another language works from. It links no symptom search.
pub fn trace(script: &Script, listener: &mut dyn FnMut(Trace)) -> Run {
    let recorder = Box::new(OpMonitor::new(script.setup.as_intended()));
    let interpreter = Interpreter::new(script, recorder, Some(listener));
    Runner { interpreter, review: None }.finish_if_sound()
}

/// Like [`trace`], but its only diagnostics are the script's own errors, and it links no checks.
pub fn trace_unchecked(script: &Script, listener: &mut dyn FnMut(Trace)) -> Run {
    let recorder = Box::new(OpRecorder::new(script.setup.as_intended()));
    let interpreter = Interpreter::new(script, recorder, Some(listener));
    Runner { interpreter, review: None }.finish_if_sound()
}
