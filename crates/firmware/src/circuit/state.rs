//! A circuit from one run of its program to the next: trials, until the module can be attached.

use crate::found::FoundWiring;
use crate::image::Image;
use crate::live::AttachedModule;
use crate::names::PinNames;
use crate::ports::{LineSet, PORTS, Ports};
use crate::sites::Sites;
use crate::trial::{Conditions, WiringTrial};
use lcdlab_capture::ChannelMap;
use lcdlab_script::syntax::Setting;
use lcdlab_script::{Choice, Script, Settings};
use lcdlab_wiring::{Size, SizeClues};

/// I²C has the fewest.
const MIN_BUS_LINES: u32 = 2;
/// Another look waits until the traffic has grown this many times, so that looks stay few.
const GROWTH: usize = 2;
/// Fewer changes than this hold no transfer to go on.
const MIN_NEW_CHANGES: usize = 16;

pub(super) enum Phase {
    Trying(Box<WiringTrial>),
    Live(Box<AttachedModule>),
}

/// What a run starts without.
#[derive(Default)]
pub(super) struct Activity {
    pub ports: Ports,
    /// The lines that I²C hardware has taken from their port.
    pub bus_lines: LineSet,
    /// The lines that the user's switches hold, and those of them that are high.
    pub switched: LineSet,
    pub switched_high: LineSet,
    pub has_read: bool,
    /// The lines whose levels have changed, and the number of changes.
    pub moved: LineSet,
    pub changes: usize,
}

/// A microcontroller's pins, and what is on them.
///
/// The program is run from its start until [`Circuit::end_trial`] gives `true`, and then once more.
pub struct Circuit {
    /// The names of its pins.
    pub names: PinNames,
    pub(super) sites: Option<Sites>,
    map: ChannelMap,
    /// What the user has chosen.
    overrides: Settings,
    /// What the program itself says of its module.
    stated_size: Option<Size>,
    /// Those made, and then those to come.
    trials: Vec<Conditions>,
    made: usize,
    /// Whether the trials have been made again for text beyond the glass.
    has_revisited_size: bool,
    pub(super) wiring: FoundWiring,
    pub(super) script: Script,
    pub(super) phase: Phase,
    pub(super) activity: Activity,
}

impl Circuit {
    /// For an AVR's `image`, or else for MicroPython. `map` names the lines that are not to be
    /// found from the traffic, and `overrides` hold whatever set-up the traffic suits.
    pub fn new(image: Option<Image>, map: ChannelMap, overrides: Settings) -> Self {
        Self {
            names: image.as_ref().map(|it| PinNames::of(it.chip)).unwrap_or_default(),
            sites: image.and_then(Sites::new),
            map,
            overrides,
            stated_size: None,
            trials: vec![Conditions::FIRST],
            made: 0,
            has_revisited_size: false,
            wiring: FoundWiring::default(),
            script: Script::default(),
            phase: Phase::Trying(WiringTrial::new(Conditions::FIRST).into()),
            activity: Activity::default(),
        }
    }

    /// Goes back to the first trial, as for a longer look at the program.
    pub fn restart_trials(&mut self) {
        self.has_revisited_size |= self.has_outgrown_guess();
        self.trials = vec![Conditions::FIRST];
        self.made = 0;
        self.wiring = FoundWiring::default();
        self.enter(Phase::Trying(WiringTrial::new(Conditions::FIRST).into()));
    }

    fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.activity = Activity::default();
    }

    /// Whether the trial under way can take no more.
    pub fn has_seen_enough(&self) -> bool {
        matches!(&self.phase, Phase::Trying(trial) if trial.is_full())
    }

    /// Gives whether the module is now attached. If not, the next run is another trial.
    ///
    /// # Errors
    /// If the map or the set-up is wrong.
    pub fn end_trial(&mut self) -> Result<bool, String> {
        let Phase::Trying(trial) = &self.phase else { return Ok(true) };
        let (wiring, next) =
            FoundWiring::judge(trial, &self.names, &self.map, self.activity.has_read)?;
        if self.made == 0 || next.is_none() || wiring.rank() > self.wiring.rank() {
            self.wiring = wiring;
        }
        self.made += 1;
        if let Some(mut next) = next {
            next.retain(|conditions| !self.trials.contains(conditions));
            self.trials.splice(self.made..self.made, next);
            if let Some(&conditions) = self.trials.get(self.made) {
                self.enter(Phase::Trying(WiringTrial::new(conditions).into()));
                return Ok(false);
            }
        }
        self.script = self.settings().script();
        if let Some(error) = self.script.errors().first() {
            return Err(format!(
                "The set-up is wrong, or does not suit the wiring. {}",
                error.text()
            ));
        }
        self.enter(Phase::Live(
            AttachedModule::new(*self.script.setup(), &self.wiring.wires).into(),
        ));
        Ok(true)
    }

    /// What the trials have found.
    pub fn wiring(&self) -> &FoundWiring {
        &self.wiring
    }

    /// Takes note that the program has told its driver of a module with this many cells.
    pub fn note_size(&mut self, columns: u8, rows: u8) {
        self.stated_size.get_or_insert(Size { columns, rows });
    }

    /// How the module is set up.
    pub fn settings(&self) -> Settings {
        let mut guess = self.wiring.settings.clone();
        let has_one_chip = guess.script().setup().module.glass.chips() == 1;
        if let Some(size) = self.stated_size.filter(|_| has_one_chip) {
            guess.set(Choice::Module(size.module()));
        }
        self.overrides.over(&guess)
    }

    /// Whether the module is taken to be of the usual size, and what it now holds suggests another.
    fn has_outgrown_guess(&self) -> bool {
        let Phase::Live(live) = &self.phase else { return false };
        let [chip] = live.lcd().hd44780() else { return false };
        let Some(Choice::Module(guessed)) = self.wiring.settings.get(Setting::Module) else {
            return false;
        };
        Size::of(guessed) == Size::USUAL
            && SizeClues::of_chip(chip.registers()).guess() != Size::USUAL
    }

    /// Whether the wiring or the module's size is in doubt, and the program has since done enough
    /// to be worth another look.
    pub fn has_more_to_go_on(&self) -> bool {
        let is_open = self.wiring.wires.is_empty() || self.wiring.doubt.is_some();
        let moved: u32 = (0..PORTS).map(|port| self.activity.moved[port].count_ones()).sum();
        let changes = self.activity.changes;
        let seen = self.wiring.changes;
        is_open && moved >= MIN_BUS_LINES && changes > GROWTH * seen + MIN_NEW_CHANGES
            || changes > seen && !self.has_revisited_size && self.has_outgrown_guess()
    }

    /// The bits of each `Change` on the module's pins since the last call. Before the first, none
    /// are kept.
    pub fn take_changes(&mut self) -> Vec<u64> {
        match &mut self.phase {
            Phase::Live(live) => live.fresh.replace(Vec::new()).unwrap_or_default(),
            Phase::Trying(_) => Vec::new(),
        }
    }
}
