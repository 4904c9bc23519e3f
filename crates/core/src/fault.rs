//! What can be wrong with the wires between a host and a module.

use crate::{Pin, Pins};

/// One wiring fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The two wires are crossed.
    Swap(Pin, Pin),
    /// The module sees this level. A loose data line or R/W is high.
    Stuck(Pin, bool),
    /// A solder bridge: where the two differ, the module sees this level on both.
    Bridge(Pin, Pin, bool),
}

impl Fault {
    /// The levels at the far end of the wires.
    #[inline]
    pub fn apply(self, pins: Pins) -> Pins {
        match self {
            Self::Swap(a, b) => pins.with(a, pins.get(b)).with(b, pins.get(a)),
            Self::Stuck(pin, level) => pins.with(pin, level),
            Self::Bridge(a, b, _) if pins.get(a) == pins.get(b) => pins,
            Self::Bridge(a, b, level) => pins.with(a, level).with(b, level),
        }
    }

    /// The pins that it concerns. A stuck one is given twice.
    pub fn pins(self) -> [Pin; 2] {
        match self {
            Self::Swap(a, b) | Self::Bridge(a, b, _) => [a, b],
            Self::Stuck(pin, _) => [pin; 2],
        }
    }
}

/// The faults of one set of wires, in order from the host to the module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Faults([Option<Fault>; Self::MAX]);

impl Faults {
    /// How many there is room for.
    pub const MAX: usize = 8;

    /// The earlier name of [`Self::MAX`].
    pub const MOST: usize = Self::MAX;

    /// These and `fault`; `None` if there is no room.
    #[must_use]
    pub fn with(mut self, fault: Fault) -> Option<Self> {
        *self.0.iter_mut().find(|place| place.is_none())? = Some(fault);
        Some(self)
    }

    /// Each of them.
    pub fn iter(&self) -> impl Iterator<Item = Fault> {
        self.0.iter().map_while(|&fault| fault)
    }

    /// Whether the wires are sound.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0[0].is_none()
    }

    /// What the module sees when the host drives `pins`.
    #[inline]
    pub(crate) fn forward(&self, pins: Pins) -> Pins {
        self.iter().fold(pins, |pins, fault| fault.apply(pins))
    }

    /// What the host sees when the module's connector has `pins`.
    pub(crate) fn back(&self, pins: Pins) -> Pins {
        self.0.iter().rev().flatten().fold(pins, |pins, fault| fault.apply(pins))
    }
}
