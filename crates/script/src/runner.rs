//! From a [`Script`] to a [`Run`]: at once, a part at a time, or with a listener.

use crate::interpret::{Interpreter, Trace};
use crate::{Run, Script, pacing};
use lcdlab_diagnosis::symptom::Search;

/// Statements between two looks at the caller's clock.
const STRIDE: usize = 32;

/// Runs the statements of a script that could be read, for a caller that must not be kept waiting.
pub struct Runner<'a> {
    interpreter: Interpreter<'a>,
    /// Once it has ended, if the model does not show what was `seen`.
    search: Option<Search>,
}

impl<'a> Runner<'a> {
    /// At power-on.
    pub fn new(script: &'a Script) -> Self {
        Self { interpreter: Interpreter::new(script, None), search: None }
    }

    /// Goes on while `keep_going` holds, and gives whether it has come to the end.
    pub fn advance(&mut self, keep_going: &dyn Fn() -> bool) -> bool {
        while (0..STRIDE).all(|_| self.interpreter.advance()) {
            if !keep_going() {
                return false;
            }
        }
        let Self { interpreter, search } = self;
        if interpreter.first_miss.is_none() || interpreter.is_traced() {
            return true;
        }
        let start = || Search::new(interpreter.monitor.timeline(), interpreter.sightings.clone());
        search.get_or_insert_with(start).advance(keep_going)
    }

    /// How many steps it has taken.
    pub fn step_count(&self) -> usize {
        self.interpreter.step_count()
    }

    /// The run so far, as if the script ended here.
    pub fn stop(self) -> Run {
        let Self { interpreter, search } = self;
        let note = (interpreter.has_ended() && !interpreter.is_traced())
            .then(|| pacing::note(&interpreter));
        let mut outcome = interpreter.monitor.finish();
        if let Some((mut problem, place)) =
            search.and_then(|it| it.problem()).zip(interpreter.first_miss)
        {
            problem.place = place;
            outcome.problems.insert(0, problem);
        }
        let mut run = Run::of(outcome, interpreter.script);
        run.diagnostics.splice(..0, note.flatten());
        run.screens = interpreter.screens;
        run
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
}

/// Runs `script` with every strobe paced, and tells `listener` what it does, loops and all.
/// This is what a translation into another language works from.
pub fn trace(script: &Script, listener: &mut dyn FnMut(Trace)) -> Run {
    Runner { interpreter: Interpreter::new(script, Some(listener)), search: None }.finish_if_sound()
}
