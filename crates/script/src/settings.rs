//! Set-up that is chosen apart from a script: for a capture, for source code, or for firmware.

use crate::syntax::{Kind, Setting};
use crate::{Choice, Diagnostic};
use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Bus, Setup};
use std::fmt;

/// Set-up statements, each of which may be left out, and any `seen` that comes with them.
///
/// It is displayed as a script, a statement to a line. What was parsed keeps its spelling.
///
/// ```
/// use lcdlab_core::{Bus, Module};
/// use lcdlab_script::{Choice, Settings};
///
/// let module = Module::named("16x2").unwrap();
/// let guess = Settings::from_iter([Choice::Module(module), Choice::Bus(Bus::FourBit)]);
/// let both = Settings::parse("osc 190kHz; module 20x4").over(&guess);
/// assert_eq!(both.to_string(), "module 20x4\nbus 4bit\nosc 190kHz\n");
/// assert_eq!(both.script().setup().osc_hz, 190_000);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    /// One for each setting, but any number of faults.
    pub(crate) choices: Vec<(Choice, String)>,
    /// The statements that are not set-up.
    pub(crate) others: Vec<(Kind, String)>,
    /// Text that has an error, with the first of them.
    pub(crate) unread: Vec<(Diagnostic, String)>,
    /// How what could be meant two ways was read.
    pub(crate) notes: Vec<Diagnostic>,
}

impl Settings {
    /// What is chosen for `setting`; for faults, the first.
    pub fn get(&self, setting: Setting) -> Option<Choice> {
        self.choices().find(|choice| choice.setting() == setting)
    }

    /// Makes `choice` in place of any other for its setting. A fault is added to the others.
    pub fn set(&mut self, choice: Choice) {
        self.set_spelt(choice, choice.to_string());
    }

    pub(crate) fn set_spelt(&mut self, choice: Choice, text: String) {
        let setting = choice.setting();
        let earlier = self.choices().position(|other| other.setting() == setting);
        match earlier.filter(|_| setting != Setting::Fault) {
            Some(index) => self.choices[index] = (choice, text),
            None => self.choices.push((choice, text)),
        }
    }

    /// Leaves `setting` open again.
    pub fn remove(&mut self, setting: Setting) {
        self.choices.retain(|(choice, _)| choice.setting() != setting);
    }

    /// These, and what `guess` says of the settings that they leave open.
    #[must_use]
    pub fn over(&self, guess: &Self) -> Self {
        let mut both = guess.clone();
        for (choice, text) in &self.choices {
            both.set_spelt(*choice, text.clone());
        }
        both.others.extend_from_slice(&self.others);
        both.unread.extend_from_slice(&self.unread);
        both.notes.extend_from_slice(&self.notes);
        both
    }

    /// Takes out the `seen` statements, which belong at the end of a run, and gives them.
    pub fn take_seen(&mut self) -> Self {
        let seen = self.others.extract_if(.., |(kind, _)| matches!(kind, Kind::Seen { .. }));
        Self { others: seen.collect(), ..Self::default() }
    }

    /// `setup` with these choices made. A module brings its own controller, ROM and oscillator,
    /// unless those are chosen too. [`Settings::script`] says whether the choices go together.
    pub fn apply(&self, mut setup: Setup) -> Setup {
        if let Some(Choice::Module(module)) = self.get(Setting::Module) {
            let own = Setup::new(module);
            setup.module = module;
            setup.controller = own.controller;
            setup.rom = own.rom;
            setup.osc_hz = own.osc_hz;
        }
        for choice in self.choices() {
            match choice {
                Choice::Module(_) => {}
                Choice::Controller(_) if setup.module.glass.is_graphic() => {}
                Choice::Controller(controller) => setup.controller = controller,
                Choice::Rom(rom) => setup.rom = rom,
                Choice::Bus(bus) => setup.bus = bus,
                Choice::BackpackAt(address) => {
                    setup.bus = Bus::I2c(Backpack { address, ..Backpack::COMMON });
                }
                Choice::Oscillator(hz) => setup.osc_hz = hz,
                Choice::Supply(mv) => setup.supply_mv = mv,
                Choice::SelectsHigh(high) => setup.cs_active_high = high,
                Choice::Fault(fault) => {
                    setup.faults = setup.faults.with(fault).unwrap_or(setup.faults);
                }
                Choice::IdealTiming(ideal) => setup.ideal_timing = ideal,
            }
        }
        setup
    }

    /// The text of each statement, in order.
    pub fn statements(&self) -> impl Iterator<Item = &str> {
        let choices = self.choices.iter().map(|(_, text)| text);
        let others = self.others.iter().map(|(_, text)| text);
        let unread = self.unread.iter().map(|(_, text)| text);
        choices.chain(others).chain(unread).map(String::as_str)
    }

    fn choices(&self) -> impl Iterator<Item = Choice> {
        self.choices.iter().map(|&(choice, _)| choice)
    }
}

impl FromIterator<Choice> for Settings {
    fn from_iter<T: IntoIterator<Item = Choice>>(choices: T) -> Self {
        let mut settings = Self::default();
        choices.into_iter().for_each(|choice| settings.set(choice));
        settings
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.statements().try_for_each(|statement| writeln!(out, "{statement}"))
    }
}
