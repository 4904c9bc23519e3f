//! The module and the bus that a capture seems to be of.

use lcdlab_core::{Bus, Module, Pin};
use lcdlab_diagnosis::{Code, Problem};
use lcdlab_script::{Choice, Settings};
use lcdlab_timeline::Recording;
use lcdlab_wiring::SizeClues;
use std::sync::Arc;

pub fn guess(
    recording: &Arc<Recording>,
    mapping: &[(Pin, usize)],
    notes: &mut Vec<Problem>,
) -> Settings {
    let has = |pin| mapping.iter().any(|&(other, _)| other == pin);
    let bus = if has(Pin::Sda) {
        Bus::I2c(lcdlab_wiring::backpack(recording))
    } else if has(Pin::Db(0)) {
        Bus::EightBit
    } else {
        Bus::FourBit
    };
    let is_graphic = has(Pin::Db(0)) && (has(Pin::Cs1) || has(Pin::Cs2));
    let module = match (is_graphic, has(Pin::E2)) {
        (true, _) => Module::named("BG12864A"),
        (_, true) => Module::named("40x4"),
        _ => Some(SizeClues::of_recording(recording, bus).guess().module()),
    };
    let mut settings: Settings =
        module.map(Choice::Module).into_iter().chain([Choice::Bus(bus)]).collect();
    if is_graphic && lcdlab_wiring::selects_are_active_high(recording) {
        settings.set(Choice::SelectsHigh(true));
        let note = Problem::new(Code::Assumption, "The selects are taken to be active-high.");
        notes.push(note.help("If the halves are the wrong way round, set `selects active-low`."));
    }
    settings
}
