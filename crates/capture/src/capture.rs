//! What a capture holds.

use crate::Preview;
use lcdlab_core::{Pin, Setup};
use lcdlab_diagnosis::{PinMonitor, Problem};
use lcdlab_script::{Run, Settings};
use lcdlab_timeline::Recording;
use lcdlab_wiring::Opening;
use std::sync::Arc;

/// A capture that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Capture {
    /// The names of all its channels.
    pub channels: Vec<String>,
    /// The channel of each pin that it has.
    pub mapping: Vec<(Pin, usize)>,
    /// The changes of those pins.
    pub recording: Arc<Recording>,
    /// The module and the bus that it seems to be of.
    pub settings: Settings,
    /// The same, as statements.
    pub setup: String,
    /// How its channels were told apart, and what is wrong with them.
    pub problems: Vec<Problem>,
    /// Of the channels that were followed: at most 64, with the mapped ones among them.
    pub previews: Vec<Preview>,
    /// Whether a program's pins have so far been too alike to tell apart, as an RS that is still low is
    /// from other low pins. The glass is right for now. Search again once the program has done more.
    pub is_provisional: bool,
}

impl Capture {
    /// Plays it into a module. If the file was cut short, the run has a warning that says so.
    pub fn run(&self, setup: Setup) -> Run {
        self.play(setup, false)
    }

    /// The same, where nobody has named the module, so that its size is only the guess in
    /// [`Capture::settings`]. See [`PinMonitor::guessing_size`].
    pub fn run_guessing_size(&self, setup: Setup) -> Run {
        // A file of our own states its module.
        self.play(setup, !self.recording.from_power_on)
    }

    fn play(&self, setup: Setup, is_size_guessed: bool) -> Run {
        let mut monitor = PinMonitor::new(self.recording.clone(), setup)
            .knowing(self.problems.clone())
            .guessing_size(is_size_guessed);
        monitor.advance(&|| true);
        monitor.finish().into()
    }

    /// The same steps, and no diagnostics. It links no checks.
    pub fn run_unchecked(&self, setup: Setup) -> Run {
        let opening = Opening::of(&self.recording, setup);
        let mut recorder = opening.recorder(self.recording.clone(), setup);
        while recorder.play_next() == Ok(true) {}
        recorder.finish().into()
    }
}
