//! What a datasheet says of a module. The modules themselves are in the catalogue.

use crate::{Bus, Controller, Glass, Rom};

/// A width and a height, in hundredths of a millimetre.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    /// Left to right.
    pub width: u16,
    /// Top to bottom.
    pub height: u16,
}

/// The edge of the board that carries the pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Header {
    /// Above the glass.
    Top,
    /// Below it.
    Bottom,
    /// Both, with the same signals.
    Both,
}

/// A module's mechanical drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Geometry {
    /// The circuit board.
    pub board: Size,
    /// The window in the bezel.
    pub view: Size,
    /// One dot.
    pub dot: Size,
    /// From one dot to the next.
    pub dot_pitch: Size,
    /// From one character to the next.
    pub cell_pitch: Size,
    /// Extra space above the cursor row, in hundredths of a millimetre.
    pub cursor_gap: u16,
    /// Where the pins are.
    pub header: Header,
}

/// The kind of liquid crystal, and what lights it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Panel {
    /// Dark dots on yellow-green, with a yellow-green backlight.
    YellowGreen,
    /// Dark dots on yellow-green, lit by the room alone.
    Reflective,
    /// Dark blue dots on grey, with a white backlight.
    Grey,
    /// White dots on blue; almost unreadable without its backlight.
    Blue,
}

/// A module that can be bought, or a generic size.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Module {
    /// Its name in scripts.
    pub name: &'static str,
    /// Its full order code, if its datasheet gives one.
    pub order_code: Option<&'static str>,
    /// Whether it stands for every module of its size, rather than for a datasheet.
    pub generic: bool,
    /// The controller that it is made with.
    pub controller: Controller,
    /// The ROM that it is made with.
    pub rom: Rom,
    /// Its characters and their wiring.
    pub glass: Glass,
    /// Its millimetres.
    pub geometry: Geometry,
    /// Its colours.
    pub panel: Panel,
    /// The liquid crystal's typical rise and fall times, in milliseconds.
    pub response_ms: [u16; 2],
    /// The lowest and the highest logic supply that its datasheet allows, in millivolts.
    pub supply_mv: Option<[u16; 2]>,
    pub(crate) backlit: bool,
    pub(crate) pins: &'static str,
}

impl Module {
    /// The names of its pins, from pin 1.
    pub fn pins(&self) -> impl Iterator<Item = &'static str> {
        self.pins.split(' ')
    }

    /// Whether it can be wired to `bus`. A KS0108 has no 4-bit mode, and a backpack only one E line.
    pub fn can_use(&self, bus: Bus) -> bool {
        match bus {
            Bus::EightBit => true,
            Bus::FourBit => !self.glass.is_graphic(),
            Bus::I2c(_) => self.glass.chips() == 1,
        }
    }

    /// Whether it has a backlight.
    pub fn has_backlight(&self) -> bool {
        self.backlit
    }
}
