//! A program as calls to a small driver, in no language yet.

use crate::constants::Delay;
use crate::drawing::{Figure, Pictures};
use crate::names::Named;
use lcdlab_core::{Cell, Nanos, Select, Setup};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Call {
    Comment(&'static str),
    Command(u8),
    /// One strobe and no wait. On a 4-bit bus only the high nibble of `byte` goes out.
    Strobe {
        rs: bool,
        byte: u8,
    },
    Delay(Delay),
    Wait(Nanos),
    /// ROM codes, which are never zero.
    Text(Vec<u8>),
    Bytes(Vec<u8>),
    /// Indexes [`Plan::glyphs`].
    Show(usize),
    /// Indexes [`Plan::glyphs`] and [`Plan::patterns`].
    Upload(usize, usize),
    Goto(Cell),
    Read {
        rs: bool,
    },
    Select(Select),
    Backlight(bool),
    Reset,
    /// A byte to a backpack's port.
    Port(u8),
    /// A library's whole initialisation.
    Begin,
    /// A call of the frame buffer's drawing functions.
    Draw(Figure),
    Flush,
    Scroll {
        lines: i32,
        absolute: bool,
    },
    Repeat(usize, Vec<Call>),
}

pub struct Plan {
    pub setup: Setup,
    pub init: Vec<Call>,
    pub show: Vec<Call>,
    /// The glyphs' character codes.
    pub glyphs: Vec<Named<u8>>,
    /// Their rows. An animated glyph has several.
    pub patterns: Vec<Named<Vec<u8>>>,
    /// What a driver with a frame buffer needs; `None` if the driver has none.
    pub pictures: Option<Pictures>,
}

impl Plan {
    /// Whether any call, at any depth, passes `test`.
    pub fn uses(&self, test: fn(&Call) -> bool) -> bool {
        fn any(calls: &[Call], test: fn(&Call) -> bool) -> bool {
            calls
                .iter()
                .any(|call| test(call) || matches!(call, Call::Repeat(_, body) if any(body, test)))
        }
        any(&self.init, test) || any(&self.show, test)
    }
}
