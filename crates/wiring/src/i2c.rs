//! The write transactions on an I²C bus, sorted by address, and what they look like.
//!
//! It does not recognise ten-bit addresses, and does not follow reads. It takes a driver that moves
//! other port bits as E falls for one that does not strobe.

use lcdlab_core::pcf8574::{Backpack, PinMap};
use lcdlab_core::{Pin, Pins};

/// Of the bytes to one address, this many are kept.
const MAX_BYTES: usize = 600;

/// What OLED and native I²C controllers take before instructions and data.
const CONTROL_BYTES: [u8; 4] = [0x00, 0x40, 0x80, 0xC0];
/// The registers through which drivers set up and write a port.
const MCP23008: [u8; 5] = [0x00, 0x05, 0x06, 0x09, 0x0A];
const MCP23017: [u8; 10] = [0x00, 0x01, 0x05, 0x0A, 0x0C, 0x0D, 0x12, 0x13, 0x14, 0x15];
/// The two nibbles of one byte.
const MIN_STROBES: usize = 2;
/// With eight bits to choose from, chance needs more strobes against it.
const MIN_STROBES_OF_ANY_BIT: usize = 4;
/// A driver takes two to four bytes for a strobe, and a few more for its backlight.
const MAX_BYTES_PER_STROBE: usize = 6;
/// Two transactions of a register and its value.
const MIN_BYTES: usize = 4;
/// The transactions that must open as a chip's do. The others may be probes.
const MIN_FITTING_PERCENT: usize = 80;
/// A scan or two calls an address less often than this.
const MIN_INSISTENT_CALLS: usize = 3;
/// A driver calls its address more than this many times as often as a scan calls the others.
const INSISTENCE: usize = 2;

/// A display's chip that is not a PCF8574.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OtherChip {
    /// An expander with one port.
    Mcp23008,
    /// An expander with two.
    Mcp23017,
    /// An SSD1306 or an SH1106.
    Oled,
    /// An AiP31068 or an ST7032: a character controller with its own I²C.
    I2cController,
}

/// What was written to one address.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Target<Place> {
    /// In seven bits.
    pub address: u8,
    /// Where it was first called.
    pub first: Place,
    /// How many calls it acknowledged.
    pub answered: usize,
    /// How many it did not.
    pub unanswered: usize,
    /// Where it first failed to answer after it had taken bytes.
    pub dropped_out: Option<Place>,
    /// The first bytes, each with whether it opens a transaction.
    bytes: Vec<(u8, bool)>,
}

impl<Place> Target<Place> {
    pub(crate) fn has_bytes(&self) -> bool {
        !self.bytes.is_empty()
    }

    /// How often the port bit `e` falls while the others stay, which is how every driver strobes.
    pub fn strobes_on(&self, e: u8) -> usize {
        self.bytes
            .windows(2)
            .filter(|pair| pair[0].0 & e != 0 && pair[0].0 ^ pair[1].0 == e)
            .count()
    }

    /// Whether the bytes are those of a driver whose E is the port bit `e`.
    pub fn is_strobed_by(&self, e: u8) -> bool {
        let strobes = self.strobes_on(e);
        strobes >= MIN_STROBES && strobes * MAX_BYTES_PER_STROBE >= self.bytes.len()
    }

    /// The known wiring that the bytes are for.
    pub fn map(&self) -> Option<&'static PinMap> {
        let suited = PinMap::ALL.iter().rev().filter(|map| self.is_strobed_by(map.e));
        suited.max_by_key(|map| self.strobes_on(map.e))
    }

    /// The expander with registers that the bytes are for, if any.
    pub fn expander(&self) -> Option<OtherChip> {
        match self.address {
            0x20..=0x27 if self.opens_with(&MCP23008) => Some(OtherChip::Mcp23008),
            0x20..=0x27 if self.opens_with(&MCP23017) => Some(OtherChip::Mcp23017),
            _ => None,
        }
    }

    /// The controller with its own I²C interface that the bytes are for, if any.
    pub fn controller(&self) -> Option<OtherChip> {
        match self.address {
            _ if !self.opens_with(&CONTROL_BYTES) || self.map().is_some() => None,
            0x3C | 0x3D => Some(OtherChip::Oled),
            0x3E => Some(OtherChip::I2cController),
            _ => None,
        }
    }

    /// The port bit that the bytes strobe, on a board of any wiring.
    pub fn enable_bit(&self) -> Option<u8> {
        let strobed = (0..8).filter(|bit| {
            self.is_strobed_by(1 << bit) && self.strobes_on(1 << bit) >= MIN_STROBES_OF_ANY_BIT
        });
        strobed.max_by_key(|bit| self.strobes_on(1 << bit))
    }

    pub(crate) fn is_for_a_display(&self) -> bool {
        let is_backpack = Backpack::can_have(self.address) && self.enable_bit().is_some();
        is_backpack || self.controller().or(self.expander()).is_some()
    }

    /// Whether nearly every transaction has several bytes, the first of which is one of `firsts`.
    fn opens_with(&self, firsts: &[u8]) -> bool {
        let all = self.bytes.iter().filter(|(_, opens)| *opens).count();
        let fits = |pair: &&[(u8, bool)]| pair[0].1 && !pair[1].1 && firsts.contains(&pair[0].0);
        let fitting = self.bytes.windows(2).filter(fits).count();
        self.bytes.len() >= MIN_BYTES && fitting * 100 >= all * MIN_FITTING_PERCENT
    }
}

/// Follows a bus, from its transactions or from its two lines. A `Place` is whatever the caller
/// knows a point in the traffic by.
#[derive(Clone, Debug, Default)]
pub struct Listener<Place> {
    /// In the order in which they were first called.
    pub targets: Vec<Target<Place>>,
    /// The target of the write that is under way, and whether a byte has been sent to it.
    open: Option<(usize, bool)>,
    /// SCL and SDA.
    lines: Option<(bool, bool)>,
    /// The bits since a start or a whole byte, after a leading 1; 0 while the bus is idle.
    shift: u16,
    awaits_address: bool,
}

impl<Place: Copy + Default> Listener<Place> {
    /// A write to `address` begins.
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

    /// Whether a write is under way.
    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// A byte of that write.
    pub fn write(&mut self, byte: u8) {
        let Some((index, has_begun)) = &mut self.open else { return };
        let bytes = &mut self.targets[*index].bytes;
        let opens = !std::mem::replace(has_begun, true);
        if bytes.len() < MAX_BYTES {
            bytes.push((byte, opens));
        }
    }

    /// It ends.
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

    /// What was written to `address`, if it was called.
    pub fn target(&self, address: u8) -> Option<&Target<Place>> {
        self.targets.iter().find(|it| it.address == address)
    }

    /// The address to which a display's driver talks in vain. A scan tries many addresses alike,
    /// and sends them nothing that strobes.
    pub fn unheard(&self, is_display_served: bool) -> Option<&Target<Place>> {
        let silent = || self.targets.iter().filter(|it| it.answered == 0);
        let insists = |target: &&Target<Place>| {
            let others = silent().filter(|it| it.address != target.address);
            likely_address(target.address).is_some()
                && (target.has_bytes() || target.unanswered >= MIN_INSISTENT_CALLS)
                && others
                    .filter(|it| likely_address(it.address).is_some())
                    .all(|it| it.unanswered * INSISTENCE < target.unanswered)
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
