//! What a program is given, in a run whose wiring is not known yet.

use crate::parts::Part;
use crate::ports::{LineSet, Ports};
use lcdlab_core::Pin;
use lcdlab_core::pcf8574::Backpack;

/// What an input reads while nothing is known to be on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answers {
    /// Low if it has been an output, as a busy flag that is over; otherwise as its pull-up has it.
    Usual,
    /// High, as an idle I²C bus is.
    High,
    /// Low, for a busy flag that is polled before the first write.
    Low,
}

/// What sets one trial apart from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conditions {
    pub answers: Answers,
    /// The lines of SCL and SDA, if they are known from the start.
    pub bus: Option<[usize; 2]>,
    pub part: Option<Part>,
}

impl Default for Conditions {
    fn default() -> Self {
        Self { answers: Answers::Usual, bus: None, part: Some(Part::USUAL) }
    }
}

impl Conditions {
    /// What the inputs read with no module. `driven` are the lines that have been outputs.
    pub fn answer(&self, ports: &Ports, driven: &LineSet) -> LineSet {
        let mut levels: LineSet = std::array::from_fn(|port| match self.answers {
            Answers::Usual => ports[port].highs & !driven[port],
            Answers::High => 0xFF,
            Answers::Low => 0x00,
        });
        if self.answers != Answers::Low {
            let port = Part::USUAL.ports().start;
            levels[port] = usual_backpack(ports[port].highs);
        }
        levels
    }
}

/// What the usual board gives a PCF8574's pins, by which drivers recognise it: the backlight's
/// transistor holds one low, and a module that is read is not busy.
fn usual_backpack(port: u8) -> u8 {
    let map = Backpack::COMMON.map;
    let (pins, _) = map.pins(port);
    let data = if pins.get(Pin::E) && pins.get(Pin::Rw) { 0x0F << map.db4 } else { 0 };
    !(map.backlight | data)
}
