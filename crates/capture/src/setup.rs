//! The module and the bus that a capture seems to be of.

use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Bus, Pin};
use lcdlab_diagnosis::{Code, Problem, guess, wiring};
use lcdlab_timeline::Recording;
use std::sync::Arc;

pub fn guess(
    recording: &Arc<Recording>,
    mapping: &[(Pin, usize)],
    notes: &mut Vec<Problem>,
) -> String {
    let has = |pin| mapping.iter().any(|&(other, _)| other == pin);
    let bus = if has(Pin::Sda) {
        Bus::I2c(guess::backpack(recording))
    } else if has(Pin::Db(0)) {
        Bus::EightBit
    } else {
        Bus::FourBit
    };
    let module = match (has(Pin::Db(0)) && (has(Pin::Cs1) || has(Pin::Cs2)), has(Pin::E2)) {
        (true, _) => "BG12864A",
        (_, true) => "40x4",
        _ => guess::size(recording, bus),
    };
    let mut setup = format!("module {module}\n{}\n", statement(bus));
    if module == "BG12864A" && wiring::selects_are_active_high(recording) {
        setup += "selects active-high\n";
        let note = Problem::new(Code::Assumption, "The selects are taken to be active-high.");
        notes.push(note.help("If the halves are the wrong way round, set `selects active-low`."));
    }
    setup
}

pub fn statement(bus: Bus) -> String {
    match bus {
        Bus::I2c(Backpack { address, map }) => format!("bus i2c 0x{address:02X} {}", map.names[0]),
        Bus::FourBit => "bus 4bit".into(),
        _ => "bus 8bit".into(),
    }
}
