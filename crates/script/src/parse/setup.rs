//! The set-up statements.

use super::{Parsed, Parser, error};
use crate::{Setting, Span};
use lcdlab_core::hd44780::Controller;
use lcdlab_core::{Bus, Module, Rom, Setup};

/// What the script has asked for. Overrides hold wherever the `module` line stands among them.
#[derive(Default)]
pub struct Choices {
    pub forced: Option<&'static Module>,
    controller: Option<Controller>,
    rom: Option<Rom>,
}

impl Parser<'_> {
    pub fn setting(&mut self, setting: Setting, keyword: Span) -> Parsed<()> {
        let mut setup = self.script.setup;
        match setting {
            Setting::Module => {
                let names = Module::all().iter().map(|module| module.name);
                let named = self.name("a module", Module::named, names)?;
                let mut new = Setup::new(self.choices.forced.unwrap_or(named));
                (new.bus, new.osc_hz, new.supply_mv) = (setup.bus, setup.osc_hz, setup.supply_mv);
                setup = new;
            }
            Setting::Controller => {
                let names = Controller::ALL.iter().map(|chip| chip.name());
                self.choices.controller =
                    Some(self.name("a controller", Controller::named, names)?);
            }
            Setting::Rom => {
                let names = Rom::ALL.iter().map(|rom| rom.name());
                self.choices.rom = Some(self.name("a ROM", Rom::named, names)?);
            }
            Setting::Bus => {
                setup.bus = self.choice(&[("8bit", Bus::EightBit), ("4bit", Bus::FourBit)])?
            }
            Setting::Osc => {
                let units = [("hz", 0), ("khz", 3), ("mhz", 6)];
                let (hz, word) = self.quantity("a frequency", &units, "190kHz")?;
                if !(10_000..=2_000_000).contains(&hz) {
                    let help = "Give 10kHz to 2MHz. Real chips run at 190kHz to 350kHz.";
                    return Err(error(word.span, "No controller runs at this frequency.", help));
                }
                setup.osc_hz = hz as u32;
            }
            Setting::Supply => {
                let (mv, word) = self.quantity("a voltage", &[("mv", 0), ("v", 3)], "3.3V")?;
                if !(2700..=5500).contains(&mv) {
                    let message = "The datasheets have no timing for this supply.";
                    return Err(error(word.span, message, "Give 2.7V to 5.5V."));
                }
                setup.supply_mv = mv as u16;
            }
        }
        if self.started {
            let message =
                format!("`{}` is set-up, and the bus is already in use.", setting.keyword());
            return Err(error(keyword, message, "Move it to the top of the script."));
        }
        setup.controller = self.choices.controller.unwrap_or(setup.controller);
        setup.rom = self.choices.rom.unwrap_or(setup.rom);
        self.script.setup = setup;
        self.script.settings.push((setting, keyword.to(self.scanner.last)));
        Ok(())
    }
}
