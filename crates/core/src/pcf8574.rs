//! The PCF8574 I²C port expander, and the LCD backpacks that are built on it.
//!
//! ```text
//!         ┌─────────┐
//! SCL ───►│ PCF8574 │◄─► P0–P7: RS, R/W, E, DB4–7 and the backlight
//! SDA ◄──►│         │
//!         └─────────┘
//! ```
//!
//! Not modelled: I²C timing limits, and the interrupt output.

use crate::{Pin, Pins};

/// Which port bit of a backpack drives which pin.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PinMap {
    /// Its names in scripts: the makers whose boards have it.
    pub names: &'static [&'static str],
    /// The mask of RS.
    pub rs: u8,
    /// The mask of R/W.
    pub rw: u8,
    /// The mask of E.
    pub e: u8,
    /// The port bit of DB4; DB5–7 follow it.
    pub db4: u8,
    /// The mask of the backlight's switch.
    pub backlight: u8,
    /// Whether a high bit lights it.
    pub backlight_high: bool,
}

const COMMON: PinMap = PinMap {
    names: &["ywrobot", "dfrobot", "sainsmart"],
    rs: 0x01,
    rw: 0x02,
    e: 0x04,
    db4: 4,
    backlight: 0x08,
    backlight_high: true,
};
const MJKDZ: PinMap = PinMap {
    names: &["mjkdz", "gy-i2clcd"],
    rs: 0x40,
    rw: 0x20,
    e: 0x10,
    db4: 0,
    backlight: 0x80,
    backlight_high: false,
};

impl PinMap {
    /// Every map, the commonest first.
    pub const ALL: &[Self] = &[
        COMMON,
        Self { names: &["lcm1602"], backlight_high: false, ..COMMON },
        MJKDZ,
        Self { names: &["lcdxio"], rs: 0x10, e: 0x40, ..MJKDZ },
    ];

    /// The map with this name, in any case.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|map| map.names.iter().any(|known| known.eq_ignore_ascii_case(name)))
    }

    /// The port byte that gives these levels.
    pub fn port(&self, pins: Pins, backlight: bool) -> u8 {
        let bit = |mask, high| if high { mask } else { 0 };
        let control = bit(self.rs, pins.get(Pin::Rs))
            | bit(self.rw, pins.get(Pin::Rw))
            | bit(self.e, pins.get(Pin::E));
        control | pins.db() >> 4 << self.db4 | bit(self.backlight, backlight == self.backlight_high)
    }

    /// The levels that a port byte gives, and whether the backlight is lit.
    pub fn pins(&self, port: u8) -> (Pins, bool) {
        let control =
            Pins::IDLE.with(Pin::Rs, port & self.rs != 0).with(Pin::Rw, port & self.rw != 0);
        let pins = control.with(Pin::E, port & self.e != 0).with_db(port >> self.db4 << 4 | 0x0F);
        (pins, (port & self.backlight != 0) == self.backlight_high)
    }
}

/// A backpack board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backpack {
    /// Its 7-bit address.
    pub address: u8,
    /// Its wiring.
    pub map: &'static PinMap,
}

impl Backpack {
    /// The board that most people have.
    pub const COMMON: Self = Self { address: 0x27, map: &COMMON };

    /// Whether a PCF8574 or a PCF8574A can be strapped to `address`.
    pub const fn can_have(address: u8) -> bool {
        matches!(address, 0x20..=0x27 | 0x38..=0x3F)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Idle,
    Address,
    Writing,
    Reading,
}

/// One expander, from power-on, when its port is weakly high.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pcf8574 {
    address: u8,
    port: u8,
    phase: Phase,
    /// Clocks so far in this byte; the ninth is the acknowledge.
    clocks: u8,
    shift: u8,
    scl: bool,
    sda: bool,
    pulls_sda: bool,
}

impl Pcf8574 {
    /// A chip strapped to `address`.
    pub fn new(address: u8) -> Self {
        Self {
            address,
            port: 0xFF,
            phase: Phase::Idle,
            clocks: 0,
            shift: 0,
            scl: true,
            sda: true,
            pulls_sda: false,
        }
    }

    /// What was last written to its port.
    pub fn port(&self) -> u8 {
        self.port
    }

    /// Whether it is holding SDA low.
    pub fn pulls_sda(&self) -> bool {
        self.pulls_sda
    }

    /// Takes the levels of the bus, and gives whether the port was written. `levels` gives the
    /// real levels of the port's pins, for a read.
    pub fn set_pins(&mut self, scl: bool, sda: bool, levels: impl FnOnce() -> u8) -> bool {
        let was_scl = self.scl;
        let was_sda = self.sda;
        self.scl = scl;
        self.sda = sda;
        match (was_scl, scl, self.phase) {
            (true, true, _) if sda != was_sda => {
                self.phase = if sda { Phase::Idle } else { Phase::Address };
                self.clocks = 0;
                self.pulls_sda = false;
            }
            (_, _, Phase::Idle) => {}
            (false, true, _) if self.clocks == 8 => return self.acknowledge(sda, levels),
            (false, true, _) => {
                self.shift = self.shift << 1 | u8::from(sda);
                self.clocks += 1;
            }
            (true, false, Phase::Reading) => self.pulls_sda = self.clocks < 8 && self.shift < 0x80,
            (true, false, phase) => {
                self.pulls_sda = self.clocks == 8
                    && (phase == Phase::Writing || self.shift >> 1 == self.address);
            }
            _ => {}
        }
        false
    }

    fn acknowledge(&mut self, sda: bool, levels: impl FnOnce() -> u8) -> bool {
        let written = self.phase == Phase::Writing;
        self.clocks = 0;
        self.phase = match self.phase {
            Phase::Address if self.shift >> 1 != self.address => Phase::Idle,
            Phase::Address if self.shift & 1 == 0 => Phase::Writing,
            Phase::Address => Phase::Reading,
            Phase::Reading if sda => Phase::Idle,
            phase => phase,
        };
        if written {
            self.port = self.shift;
        } else if self.phase == Phase::Reading {
            self.shift = levels();
        }
        written
    }
}
