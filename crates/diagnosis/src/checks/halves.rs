//! A module with two chips, one of which is never used.

use crate::{Code, Place, Problem, Remedy};
use lcdlab_core::{Event, Lcd, Ram};

#[derive(Clone, Debug, Default)]
pub struct HalvesCheck {
    is_initialised: [bool; 2],
    first_write: [Option<Place>; 2],
}

impl HalvesCheck {
    pub fn trust_the_past(&mut self) {
        self.is_initialised = [true; 2];
    }

    #[inline]
    pub fn observe(&mut self, event: Event, chip: usize, place: Place) {
        match event {
            // A function set, or a KS0108's display on or off.
            Event::Executed(0x20..=0x3F) => self.is_initialised[chip] = true,
            Event::Wrote(access)
                if access.ram != Ram::Cgram && self.first_write[chip].is_none() =>
            {
                self.first_write[chip] = Some(place);
            }
            _ => {}
        }
    }

    /// A half that is written to has its own warning if it is not initialised.
    pub fn finish(&self, lcd: &Lcd) -> Option<Problem> {
        let glass = lcd.setup().module.glass;
        let is_unused =
            |&chip: &usize| !self.is_initialised[chip] && self.first_write[chip].is_none();
        let chip = (0..2).find(is_unused).filter(|_| glass.chips() == 2)?;
        let place = self.first_write[1 - chip].filter(|_| self.is_initialised[1 - chip])?;
        let (side, pin, help) = if glass.is_graphic() {
            let help = "Each half has its own chip. Select both for `3F`, and check that wire.";
            (["left", "right"][chip], ["CS1", "CS2"][chip], help)
        } else {
            let help = "A 40x4 is two 40x2 displays, each with its own E. Initialise both, and \
                        check that wire.";
            (["top", "bottom"][chip], ["E1", "E2"][chip], help)
        };
        let message = format!(
            "The {side} half is never initialised or written to, so it stays blank. Nothing \
             reaches it through {pin}."
        );
        Some(
            Problem::new(Code::UnusedChip, message)
                .help(help)
                .remedies([Remedy::InitialiseFirst])
                .at(place),
        )
    }
}
