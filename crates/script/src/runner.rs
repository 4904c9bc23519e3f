//! From a [`Script`] to a [`Run`]: at once, a part at a time, or with a listener.

use crate::interpret::{Interpreter, Trace};
use crate::{Run, Script, pacing};

/// Statements between two looks at the caller's clock.
const STRIDE: usize = 32;

/// Runs the statements of a script that could be read, for a caller that must not be kept waiting.
pub struct Runner<'a>(Interpreter<'a>);

impl<'a> Runner<'a> {
    /// At power-on.
    pub fn new(script: &'a Script) -> Self {
        Self(Interpreter::new(script, None))
    }

    /// Goes on while `keep_going` holds, and gives whether it has come to the end.
    pub fn advance(&mut self, keep_going: &dyn Fn() -> bool) -> bool {
        while (0..STRIDE).all(|_| self.0.advance()) {
            if !keep_going() {
                return false;
            }
        }
        true
    }

    /// How many steps it has taken.
    pub fn step_count(&self) -> usize {
        self.0.step_count()
    }

    /// The run so far, as if the script ended here.
    pub fn stop(self) -> Run {
        let note = (self.0.has_ended() && !self.0.is_traced()).then(|| pacing::note(&self.0));
        let mut run = Run::of(self.0.monitor.finish(), self.0.script);
        run.diagnostics.splice(..0, note.flatten());
        run
    }

    fn finish(mut self) -> Run {
        self.advance(&|| true);
        self.stop()
    }

    fn finish_if_sound(self) -> Run {
        match self.0.script.errors() {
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
}

/// Runs `script` with every strobe paced, and tells `listener` what it does, loops and all.
/// This is what a translation into another language works from.
pub fn trace(script: &Script, listener: &mut dyn FnMut(Trace)) -> Run {
    Runner(Interpreter::new(script, Some(listener))).finish_if_sound()
}
