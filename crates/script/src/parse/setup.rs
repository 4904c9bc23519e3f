//! The set-up statements.

use super::errors::{Parsed, error};
use super::parser::Parser;
use super::spelling::byte_value;
use crate::syntax::{Keyword, Setting};
use crate::{Choice, Code, Diagnostic, Fix, Span};
use lcdlab_core::pcf8574::{Backpack, PinMap};
use lcdlab_core::{Bus, Controller, Module, Rom, Setup, Unknown};

impl Parser<'_> {
    pub fn setting(&mut self, setting: Setting, keyword: Span) -> Parsed<()> {
        let choice = self.value_of(setting, keyword)?;
        if self.started {
            let message =
                format!("`{}` is set-up, and the bus is already in use.", setting.keyword());
            return Err(error(keyword, message, "Move it to the top of the script."));
        }
        let span = keyword.to(self.scanner.last);
        self.chosen.set_spelt(choice, self.scanner.text(span).into());
        self.script.setup = self.chosen.apply(self.forced.map(Setup::new).unwrap_or_default());
        self.script.settings.push((setting, span));
        Ok(())
    }

    fn value_of(&mut self, setting: Setting, keyword: Span) -> Parsed<Choice> {
        Ok(match setting {
            Setting::Module => {
                let named = self.module()?;
                Choice::Module(self.forced.unwrap_or(named))
            }
            Setting::Controller => {
                let names = Controller::CHARACTER.iter().map(|chip| chip.name());
                Choice::Controller(self.name("a controller", Controller::named, names)?)
            }
            Setting::Rom => {
                let names = Rom::ALL.iter().map(|rom| rom.name());
                Choice::Rom(self.name("a ROM", Rom::named, names)?)
            }
            Setting::Bus => Choice::Bus(self.bus()?),
            Setting::Selects => {
                Choice::SelectsHigh(self.choice(&[("active-low", false), ("active-high", true)])?)
            }
            Setting::Fault => Choice::Fault(self.fault(keyword)?),
            Setting::Timing => {
                Choice::IdealTiming(self.choice(&[("ideal", true), ("real", false)])?)
            }
            Setting::Osc => {
                let units = [("hz", 0), ("khz", 3), ("mhz", 6)];
                let (hz, word) = self.quantity("a frequency", &units, "190kHz")?;
                if !(10_000..=2_000_000).contains(&hz) {
                    let help = "Give 10kHz to 2MHz. Real chips run at 190kHz to 350kHz.";
                    return Err(error(word.span, "No controller runs at this frequency.", help));
                }
                Choice::Oscillator(hz as u32)
            }
            Setting::Supply => {
                let (mv, word) = self.quantity("a voltage", &[("mv", 0), ("v", 3)], "3.3V")?;
                if !(2700..=5500).contains(&mv) {
                    let message = "The datasheets have no timing for this supply.";
                    return Err(error(word.span, message, "Give 2.7V to 5.5V."));
                }
                Choice::Supply(mv as u16)
            }
        })
    }

    fn module(&mut self) -> Parsed<&'static Module> {
        let names = Module::all().iter().map(|module| module.name);
        let found = Module::find(self.scanner.peek_word());
        self.name("a module", |_| found.ok(), names).map_err(|wrong| match found {
            Err(Unknown::Font(font)) => error(
                self.scanner.last,
                format!("This order code is for the {font} font, which is not modelled."),
                "Those that are have J (Japanese), E (European) or C (Cyrillic) as the fourth \
                 letter after the part's name.",
            ),
            Err(Unknown::Letter(what)) => error(
                self.scanner.last,
                format!("This order code's letter for {what} is not known."),
                "Give the part's name alone.",
            ),
            _ => wrong,
        })
    }

    fn bus(&mut self) -> Parsed<Bus> {
        let mut backpack = Backpack::COMMON;
        let bus = self.choice(&[
            ("8bit", Bus::EightBit),
            ("4bit", Bus::FourBit),
            ("i2c", Bus::I2c(backpack)),
        ])?;
        if !matches!(bus, Bus::I2c(_)) {
            return Ok(bus);
        }
        if byte_value(self.scanner.peek_word()).is_some() {
            backpack.address = self.byte()?;
            // MicroPython's `scan` lists addresses in decimal.
            if let text @ ("38" | "39") = self.scanner.last_text() {
                let message = format!(
                    "`{text}` is read as hexadecimal. Decimal {text} is the address {:02X}.",
                    backpack.address - 0x12
                );
                self.assume(self.scanner.last, message, "Start it with `0x`.");
            }
            let span = self.scanner.last;
            let halved = backpack.address >> 1;
            if Backpack::can_have(halved) {
                let message = format!(
                    "`{}` has the R/W bit in it, so the address is taken to be {halved:02X}.",
                    self.scanner.last_text()
                );
                self.assume(span, message, "Most drivers take the 7-bit address.");
                backpack.address = halved;
            } else if !Backpack::can_have(backpack.address) {
                let help =
                    "Give the 7-bit address in hexadecimal: 20 to 27, or 38 to 3F for a PCF8574A.";
                return Err(error(span, "No backpack has this address.", help));
            }
        }
        if !self.scanner.at_statement_end() {
            backpack.map = self.name(
                "a backpack board",
                PinMap::named,
                PinMap::ALL.iter().flat_map(|map| map.names).copied(),
            )?;
        }
        Ok(Bus::I2c(backpack))
    }

    /// Checks what could not be known until the last `module` line had been read.
    pub fn check_setup(&mut self) {
        let setup = self.script.setup;
        for (setting, span) in self.script.settings.clone() {
            let keyword = Keyword::named(setting.keyword());
            if let Some(Err(error)) = keyword.map(|keyword| self.check_suits(keyword, span)) {
                self.report(*error);
            } else if setting == Setting::Bus && !setup.module.can_use(setup.bus) {
                let message = format!("The {} cannot be wired this way.", setup.module.name);
                self.report(error(span, message, "").fix(Some(Fix::replace(span, "bus 8bit"))));
                self.script.setup.bus = Bus::EightBit;
            }
        }
        self.check_faults();
        self.check_supply();
    }

    fn check_supply(&mut self) {
        let Setup { module, supply_mv, .. } = self.script.setup;
        let Some((span, [lowest, highest])) =
            self.script.setting(Setting::Supply).zip(module.supply_mv)
        else {
            return;
        };
        if !(lowest..=highest).contains(&supply_mv) {
            let volts = |mv: u16| {
                format!("{}.{:03}", mv / 1000, mv % 1000)
                    .trim_end_matches('0')
                    .trim_end_matches('.')
                    .to_owned()
            };
            let message = format!(
                "The {}'s datasheet allows {} V to {} V, not {} V.",
                module.name,
                volts(lowest),
                volts(highest),
                volts(supply_mv)
            );
            let help = "On less, its glass stays blank unless VO goes below ground. Use 5 V, or a \
                        module that is made for this supply.";
            let warning = Diagnostic::new(Code::SupplyRange, message).at(span).help(help);
            self.script.notes.push(warning.fix(Some(Fix::replace(span, "supply 5V"))));
        }
    }
}
