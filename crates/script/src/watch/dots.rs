//! Mistakes that a graphic controller accepts gladly.

use super::{Findings, Place};
use crate::{Code, Diagnostic};
use lcdlab_core::ks0108::Instruction;
use lcdlab_core::{Event, Lcd};

/// What has been written to one chip.
#[derive(Default)]
pub struct Dots<'a> {
    ever_on: bool,
    first_write: Option<Place<'a>>,
}

impl<'a> Dots<'a> {
    pub fn observe(&mut self, event: Event, place: Place<'a>, findings: &mut Findings) {
        match event {
            Event::Wrote(_) => self.first_write = self.first_write.or(Some(place)),
            Event::Executed(code) => match Instruction::decode(code) {
                Some(instruction) => self.ever_on |= instruction == Instruction::Display(true),
                None => findings.add(Code::UnknownInstruction, 0, place, &|| {
                    let message =
                        format!("The KS0108 has no instruction {code:02X}, so nothing happens.");
                    Diagnostic::new(Code::UnknownInstruction, message)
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
        findings.add(Code::DisplayOff, 0, place, &|| {
            let side = ["left", "right"][chip];
            let message = format!(
                "The {side} chip is never turned on, so what is written to it stays hidden."
            );
            let help = "Each chip needs its own display on instruction, `3F`.";
            Diagnostic::new(Code::DisplayOff, message).help(help).fix(place.insert("display on"))
        });
    }
}
