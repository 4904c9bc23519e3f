//! Mistakes that a graphic controller accepts gladly.

use crate::findings::Findings;
use crate::{Code, Place, Problem, Remedy, Subject};
use lcdlab_core::ks0108::Instruction;
use lcdlab_core::{Event, Lcd};

/// What has been written to one chip.
#[derive(Clone, Debug, Default)]
pub struct DotsCheck {
    ever_on: bool,
    first_write: Option<Place>,
}

impl DotsCheck {
    pub fn observe(&mut self, event: Event, place: Place, findings: &mut Findings) {
        match event {
            Event::Wrote(_) => self.first_write = self.first_write.or(Some(place)),
            Event::Executed(code) => match Instruction::decode(code) {
                Some(instruction) => self.ever_on |= instruction == Instruction::Display(true),
                None => findings.add(Code::UnknownInstruction, Subject::Any, place, &|| {
                    let message =
                        format!("The KS0108 has no instruction {code:02X}, so nothing happens.");
                    Problem::new(Code::UnknownInstruction, message)
                        .help("It knows 3E, 3F, 40–7F, B8–BF and C0–FF.")
                }),
            },
            _ => {}
        }
    }

    pub fn finish(&self, chip: usize, lcd: &Lcd, findings: &mut Findings) {
        let Some(place) =
            self.first_write.filter(|_| !self.ever_on && !lcd.ks0108()[chip].registers().on)
        else {
            return;
        };
        findings.add(Code::DisplayOff, Subject::Any, place, &|| {
            let side = ["left", "right"][chip];
            let message = format!(
                "The {side} chip is never turned on, so what is written to it stays hidden."
            );
            let help = "Each chip needs its own display on instruction, `3F`.";
            Problem::new(Code::DisplayOff, message).help(help).remedies([Remedy::TurnOn])
        });
    }
}
