//! A circuit from one run of its program to the next.

use super::review_history::Reviews;
use super::size_signs::SizeSigns;
use super::trial_queue::Trials;
use crate::conditions::Conditions;
use crate::found::FoundWiring;
use crate::image::Image;
use crate::live::AttachedModule;
use crate::names::PinNames;
use crate::parts::{Expander, Part};
use crate::sites::Sites;
use crate::slower_clock::Clock;
use crate::trial::Trial;
use lcdlab_capture::ChannelMap;
use lcdlab_core::{Bus, Nanos};
use lcdlab_script::{Choice, Script, Settings};

/// A microcontroller's pins, and what is on them.
///
/// The program is run from its start until [`Circuit::end_trial`] gives `true`, and then with the
/// module attached. [`Circuit::review`] says whether that run must start again.
pub struct Circuit {
    /// The names of its pins.
    pub names: PinNames,
    pub(super) sites: Option<Sites>,
    pub(super) map: ChannelMap,
    /// What the user has chosen.
    pub(super) overrides: Settings,
    pub(super) clock: Option<Clock>,
    pub(super) size: SizeSigns,
    pub(super) trials: Trials,
    pub(super) reviews: Reviews,
    pub(super) wiring: FoundWiring,
    pub(super) script: Script,
    /// The run under way, and the module if it is attached.
    pub(super) trial: Trial,
    pub(super) module: Option<Box<AttachedModule>>,
}

impl Circuit {
    /// For an AVR's `image`, or else for MicroPython. `map` names the lines that are not to be
    /// found from the traffic, and `overrides` hold whatever set-up the traffic suits.
    pub fn new(image: Option<Image>, map: ChannelMap, overrides: Settings) -> Self {
        let mut circuit = Self {
            names: image.as_ref().map(|it| PinNames::of(it.chip)).unwrap_or_default(),
            sites: image.and_then(Sites::new),
            map,
            overrides,
            clock: None,
            size: SizeSigns::default(),
            trials: Trials::default(),
            reviews: Reviews::default(),
            wiring: FoundWiring::default(),
            script: Script::default(),
            trial: Trial::new(Conditions::default()),
            module: None,
        };
        circuit.start_trials();
        circuit
    }

    /// Says that all of the program's times from `start` on are counted in cycles of this clock.
    pub fn set_clock(&mut self, hertz: u32, start: Nanos) {
        self.clock = Some(Clock { hertz, start });
    }

    /// Starts a run with the module attached, as it is now taken to be wired.
    ///
    /// # Errors
    /// If the set-up is wrong.
    pub fn attach(&mut self) -> Result<(), String> {
        self.script = self.settings().script();
        if let Some(error) = self.script.errors().first() {
            return Err(format!(
                "The set-up is wrong, or does not suit the wiring. {}",
                error.text()
            ));
        }
        let setup = *self.script.setup();
        let mut conditions = self.wiring.conditions;
        if let Bus::I2c(backpack) = setup.bus {
            conditions.part = Some(Part::OnBus(Expander::Pcf8574, backpack.address));
        }
        self.trial = Trial::new(conditions);
        self.trial.trace.muted = self.reviews.noise;
        self.module = Some(AttachedModule::new(setup, &self.wiring.wires).into());
        Ok(())
    }

    /// What the trials have found.
    pub fn wiring(&self) -> &FoundWiring {
        &self.wiring
    }

    /// How the module is set up.
    pub fn settings(&self) -> Settings {
        let mut guess = self.wiring.settings.clone();
        if let Some(size) = self.size.over(guess.script().setup().module) {
            guess.set(Choice::Module(size.module()));
        }
        self.overrides.over(&guess)
    }

    /// The bits of each `Change` on the module's pins since the last call. Before the first, none
    /// are kept.
    pub fn take_changes(&mut self) -> Vec<u64> {
        self.module.as_mut().and_then(|it| it.fresh.replace(Vec::new())).unwrap_or_default()
    }
}
