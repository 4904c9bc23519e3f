//! Any bytes as a `.hex` or an `.elf`: it is refused, or loads, and its line tables can be asked.
#![no_main]

use lcdlab_capture::ChannelMap;
use lcdlab_firmware::{Circuit, Image, Processor};

/// Its stack is the end of the file.
struct Anywhere<'a>(&'a [u8]);

impl Processor for Anywhere<'_> {
    fn counter(&self) -> u32 {
        self.0.len() as u32 % 128
    }

    fn stack(&self) -> Vec<u8> {
        self.0.iter().rev().take(64).copied().collect()
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(image) = Image::read(bytes) else { return };
    let map = ChannelMap::parse("RS=D0,E=D1,DB4=D4,DB5=D5,DB6=D6,DB7=D7");
    let mut circuit = Circuit::new(Some(image), map, Default::default());
    while !circuit.end_trial().unwrap() {}
    // A strobe that is far too short, so that there is a problem to place.
    for (time, highs) in [(1, 0), (2, 2), (3, 0)] {
        circuit.set_port(time, 2, 0xFF, highs, &Anywhere(bytes));
    }
    circuit.run(4, Vec::new()).unwrap();
});
