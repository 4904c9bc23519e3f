//! The write transactions on an I²C bus, sorted by address, and what they look like.

use crate::Place;
use lcdlab_core::pcf8574::{Backpack, PinMap};
use lcdlab_core::{Pin, Pins};

/// Of the bytes to one address, this many are kept.
const MAX_BYTES: usize = 600;

/// What OLED and native I²C controllers take before instructions and data.
const CONTROL_BYTES: [u8; 4] = [0x00, 0x40, 0x80, 0xC0];
/// The registers through which drivers set up and write a port.
const MCP23008: [u8; 5] = [0x00, 0x05, 0x06, 0x09, 0x0A];
const MCP23017: [u8; 10] = [0x00, 0x01, 0x05, 0x0A, 0x0C, 0x0D, 0x12, 0x13, 0x14, 0x15];

/// What was written to one address.
#[derive(Clone, Debug, Default)]
pub struct Target {
    pub address: u8,
    pub first: Place,
    pub answered: usize,
    pub unanswered: usize,
    /// Where it first failed to answer after it had taken bytes.
    pub dropped_out: Option<Place>,
    /// The first bytes, each with whether it opens a transaction.
    bytes: Vec<(u8, bool)>,
}

impl Target {
    pub fn has_bytes(&self) -> bool {
        !self.bytes.is_empty()
    }

    /// How often the port bit `e` falls while the others stay, which is how every driver strobes.
    pub fn strobes_on(&self, e: u8) -> usize {
        self.bytes
            .windows(2)
            .filter(|pair| pair[0].0 & e != 0 && pair[0].0 ^ pair[1].0 == e)
            .count()
    }

    /// Whether the bytes are those of a driver whose E is the port bit `e`. That takes two to four
    /// bytes for a strobe.
    pub fn is_strobed_by(&self, e: u8) -> bool {
        let strobes = self.strobes_on(e);
        strobes >= 2 && strobes * 6 >= self.bytes.len()
    }

    /// The known wiring that the bytes are for.
    pub fn map(&self) -> Option<&'static PinMap> {
        let suited = PinMap::ALL.iter().rev().filter(|map| self.is_strobed_by(map.e));
        suited.max_by_key(|map| self.strobes_on(map.e))
    }

    /// The expander with registers that the bytes are for, if any.
    pub fn expander(&self) -> Option<&'static str> {
        match self.address {
            0x20..=0x27 if self.opens_with(&MCP23008) => Some("an MCP23008, as Adafruit's has"),
            0x20..=0x27 if self.opens_with(&MCP23017) => {
                Some("an MCP23017, as Adafruit's RGB shield has")
            }
            _ => None,
        }
    }

    /// The controller with its own I²C interface that the bytes are for, if any.
    pub fn controller(&self) -> Option<&'static str> {
        match self.address {
            _ if !self.opens_with(&CONTROL_BYTES) || self.map().is_some() => None,
            0x3C | 0x3D => Some("an SSD1306 or SH1106 OLED"),
            0x3E => Some("an AiP31068 or ST7032, as Grove's LCD has"),
            _ => None,
        }
    }

    /// The port bit that the bytes strobe, on a board of any wiring.
    pub fn enable_bit(&self) -> Option<u8> {
        let strobed =
            (0..8).filter(|bit| self.is_strobed_by(1 << bit) && self.strobes_on(1 << bit) >= 4);
        strobed.max_by_key(|bit| self.strobes_on(1 << bit))
    }

    pub fn is_for_a_display(&self) -> bool {
        let is_backpack = Backpack::can_have(self.address) && self.enable_bit().is_some();
        is_backpack || self.controller().or(self.expander()).is_some()
    }

    /// Whether nearly every transaction has several bytes, the first of which is one of `firsts`.
    fn opens_with(&self, firsts: &[u8]) -> bool {
        let all = self.bytes.iter().filter(|(_, opens)| *opens).count();
        let fits = |pair: &&[(u8, bool)]| pair[0].1 && !pair[1].1 && firsts.contains(&pair[0].0);
        self.bytes.len() >= 4 && self.bytes.windows(2).filter(fits).count() * 5 >= all * 4
    }
}

/// Follows a bus, from its transactions or from its two lines.
#[derive(Clone, Debug, Default)]
pub struct Listener {
    pub targets: Vec<Target>,
    /// The target of the write that is under way, and whether a byte has been sent to it.
    open: Option<(usize, bool)>,
    /// SCL and SDA.
    lines: Option<(bool, bool)>,
    /// The bits since a start or a whole byte, after a leading 1; 0 while the bus is idle.
    shift: u16,
    awaits_address: bool,
}

impl Listener {
    pub fn start(&mut self, address: u8, answered: bool, place: Place) {
        let known = self.targets.iter().position(|it| it.address == address);
        let index = known.unwrap_or_else(|| {
            self.targets.push(Target { address, first: place, ..Target::default() });
            self.targets.len() - 1
        });
        let target = &mut self.targets[index];
        if answered {
            target.answered += 1;
        } else {
            target.unanswered += 1;
            let was_there = target.answered > 0 && target.has_bytes();
            target.dropped_out = target.dropped_out.or(was_there.then_some(place));
        }
        self.open = Some((index, false));
    }

    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    pub fn write(&mut self, byte: u8) {
        let Some((index, has_begun)) = &mut self.open else { return };
        let bytes = &mut self.targets[*index].bytes;
        let opens = !std::mem::replace(has_begun, true);
        if bytes.len() < MAX_BYTES {
            bytes.push((byte, opens));
        }
    }

    pub fn stop(&mut self) {
        self.open = None;
    }

    /// Takes the levels of the bus, with the targets' answers among them.
    #[inline]
    pub fn set_pins(&mut self, pins: Pins, place: impl Fn() -> Place) {
        let scl = pins.get(Pin::Scl);
        let sda = pins.get(Pin::Sda);
        match self.lines.replace((scl, sda)) {
            Some((true, was_high)) if scl && sda != was_high => {
                self.shift = u16::from(!sda);
                self.awaits_address = true;
                self.open = None;
            }
            Some((false, _)) if scl && self.shift >= 0x100 => {
                let byte = std::mem::replace(&mut self.shift, 1) as u8;
                match std::mem::take(&mut self.awaits_address) {
                    true if byte & 1 == 0 => self.start(byte >> 1, !sda, place()),
                    true => {}
                    false => self.write(byte),
                }
            }
            Some((false, _)) if scl && self.shift > 0 => {
                self.shift = self.shift << 1 | u16::from(sda)
            }
            _ => {}
        }
    }

    pub fn target(&self, address: u8) -> Option<&Target> {
        self.targets.iter().find(|it| it.address == address)
    }

    /// The address to which a display's driver talks in vain. A scan tries many addresses alike,
    /// and sends them nothing that strobes.
    pub fn unheard(&self, is_display_served: bool) -> Option<&Target> {
        let silent = || self.targets.iter().filter(|it| it.answered == 0);
        let insists = |target: &&Target| {
            let others = silent().filter(|it| it.address != target.address);
            likely_address(target.address).is_some()
                && (target.has_bytes() || target.unanswered >= 3)
                && others
                    .filter(|it| likely_address(it.address).is_some())
                    .all(|it| it.unanswered * 2 < target.unanswered)
        };
        silent()
            .find(|it| it.map().is_some())
            .or(silent().find(insists).filter(|_| !is_display_served))
    }
}

/// Where a backpack probably is, if it is not at `asked`.
pub fn likely_address(asked: u8) -> Option<u8> {
    match asked {
        // A PCF8574 for a PCF8574A with the same straps, or the reverse.
        0x20..=0x27 | 0x38..=0x3F => Some(asked ^ 0x18),
        // Eight bits for seven, or seven for eight.
        0x4E | 0x7E => Some(asked >> 1),
        0x13 | 0x1F => Some(asked << 1 | 1),
        _ => None,
    }
}
