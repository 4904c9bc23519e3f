//! The module and the bus that a capture seems to be of.

use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Bus, Pin};
use lcdlab_diagnosis::guess;
use lcdlab_timeline::Recording;
use std::sync::Arc;

pub fn guess(recording: &Arc<Recording>, mapping: &[(Pin, usize)]) -> String {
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
    format!("module {module}\n{}\n", statement(bus))
}

pub fn statement(bus: Bus) -> String {
    match bus {
        Bus::I2c(Backpack { address, map }) => format!("bus i2c 0x{address:02X} {}", map.names[0]),
        Bus::FourBit => "bus 4bit".into(),
        _ => "bus 8bit".into(),
    }
}
