//! A script on its way to being a [`Run`], for a caller that must not be kept waiting.

use super::Run;
use super::interpreter::Interpreter;
use crate::Script;
use crate::watch::Watch;

/// Statements between two looks at the caller's clock.
const STRIDE: usize = 32;

/// Runs the statements of a script that could be read, a part at a time.
pub struct Runner<'a>(Interpreter<'a, 'static>);

impl<'a> Runner<'a> {
    /// At power-on.
    pub fn new(script: &'a Script) -> Self {
        let watch = Watch::new(&script.setup, script.statements.first());
        Self(Interpreter::new(script, Box::new(watch), None))
    }

    /// Goes on while `patient` holds, and gives whether it has come to the end.
    pub fn advance(&mut self, patient: &dyn Fn() -> bool) -> bool {
        while (0..STRIDE).all(|_| self.0.advance()) {
            if !patient() {
                return false;
            }
        }
        true
    }

    /// How many steps it has taken.
    pub fn step_count(&self) -> usize {
        self.0.bench.step_count()
    }

    /// The run so far, as if the script ended here.
    pub fn stop(self) -> Run {
        self.0.bench.finish()
    }
}
