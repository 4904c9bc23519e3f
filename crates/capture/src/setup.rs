//! The module and the bus that a capture seems to be of.

use lcdlab_core::pcf8574::{Backpack, PinMap};
use lcdlab_core::{Bus, Op, Pin, Setup};
use lcdlab_script::{Recording, Replay};
use std::cell::Cell;
use std::sync::Arc;

pub fn guess(recording: &Arc<Recording>, mapping: &[(Pin, usize)]) -> String {
    let has = |pin| mapping.iter().any(|&(other, _)| other == pin);
    let bus = if has(Pin::Sda) {
        backpack(recording)
    } else if has(Pin::Db(0)) {
        Bus::EightBit
    } else {
        Bus::FourBit
    };
    let module = match (has(Pin::Db(0)) && (has(Pin::Cs1) || has(Pin::Cs2)), has(Pin::E2)) {
        (true, _) => "BG12864A",
        (_, true) => "40x4",
        _ => size(recording, bus),
    };
    format!("module {module}\n{}\n", statement(bus))
}

/// A driver for four rows gives itself away by going to the start of the third or the fourth.
fn size(recording: &Arc<Recording>, bus: Bus) -> &'static str {
    let (mut setup, looks) = (Setup::default(), Cell::new(0));
    setup.bus = bus;
    let mut replay = Replay::new(recording.clone(), setup);
    // Its start is enough: some 130,000 changes.
    replay.advance(&|| looks.replace(looks.get() + 1) < 31);
    let run = replay.stop();
    let sent = |code| run.steps().iter().any(|step| step.op == Some(Op::Command(code)));
    // A marquee writes beyond the glass too.
    let still = ![0x05, 0x07, 0x18, 0x1C].into_iter().any(sent);
    match [0x94, 0xD4, 0x90, 0xD0].map(|code| still && sent(code)) {
        [true, ..] | [_, true, ..] => "20x4",
        [.., true, true] => "16x4",
        _ => "16x2",
    }
}

pub fn statement(bus: Bus) -> String {
    match bus {
        Bus::I2c(Backpack { address, map }) => format!("bus i2c 0x{address:02X} {}", map.names[0]),
        Bus::FourBit => "bus 4bit".into(),
        _ => "bus 8bit".into(),
    }
}

/// The address and the wiring under which the traffic makes most sense. Other chips may share the bus.
fn backpack(recording: &Recording) -> Bus {
    let fit = |backpack: &Backpack| {
        let mut setup = Setup::default();
        (setup.bus, setup.resolution) = (Bus::I2c(*backpack), recording.resolution);
        recording.fit(setup)
    };
    // Of equals the last is taken, so the common ones go last.
    let addresses =
        (0x38..=0x3F).chain(0x20..=0x27).map(|address| Backpack { address, ..Backpack::COMMON });
    let heard =
        addresses.flat_map(|it| [2, 3, 0].map(|map| Backpack { map: &PinMap::ALL[map], ..it }));
    Bus::I2c(heard.max_by_key(fit).unwrap_or(Backpack::COMMON))
}
