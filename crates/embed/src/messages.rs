//! What crosses to and from `web/embed`. `web/wasm.d.ts` has the same types in TypeScript.

use lcdlab_core::{Pin, Pins, Select};
use lcdlab_render::{Colour, Crop, Look};
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Transfer {
    Commands(Vec<u8>),
    Data(Vec<u8>),
    ReadStatus,
    ReadData,
    Select(Chips),
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Chips {
    None,
    First,
    Second,
    Both,
}

impl From<Chips> for Select {
    fn from(chips: Chips) -> Self {
        match chips {
            Chips::None => Self::None,
            Chips::First => Self::First,
            Chips::Second => Self::Second,
            Chips::Both => Self::Both,
        }
    }
}

/// The levels of some pins, or of all.
#[derive(Serialize, Deserialize)]
pub struct Levels {
    rs: Option<bool>,
    rw: Option<bool>,
    e: Option<bool>,
    e2: Option<bool>,
    cs1: Option<bool>,
    cs2: Option<bool>,
    rst: Option<bool>,
    scl: Option<bool>,
    sda: Option<bool>,
    db: Option<u8>,
}

impl Levels {
    /// `pins`, with the levels that are given here in place of its own.
    pub fn over(&self, pins: Pins) -> Pins {
        let lines = [
            (Pin::Rs, self.rs),
            (Pin::Rw, self.rw),
            (Pin::E, self.e),
            (Pin::E2, self.e2),
            (Pin::Cs1, self.cs1),
            (Pin::Cs2, self.cs2),
            (Pin::Rst, self.rst),
            (Pin::Scl, self.scl),
            (Pin::Sda, self.sda),
        ];
        let pins = self.db.map_or(pins, |byte| pins.with_db(byte));
        lines
            .into_iter()
            .fold(pins, |pins, (pin, level)| level.map_or(pins, |high| pins.with(pin, high)))
    }
}

impl From<Pins> for Levels {
    fn from(pins: Pins) -> Self {
        let level = |pin| Some(pins.get(pin));
        Self {
            rs: level(Pin::Rs),
            rw: level(Pin::Rw),
            e: level(Pin::E),
            e2: level(Pin::E2),
            cs1: level(Pin::Cs1),
            cs2: level(Pin::Cs2),
            rst: level(Pin::Rst),
            scl: level(Pin::Scl),
            sda: level(Pin::Sda),
            db: Some(pins.db()),
        }
    }
}

/// What the element's attributes say of its looks.
#[derive(Deserialize)]
pub struct Appearance {
    glass: bool,
    lit: bool,
    contrast: u8,
    paper: String,
    ink: String,
}

impl Appearance {
    pub fn look(&self) -> Look {
        let mut look = Look::default();
        (look.contrast, look.backlight) = (self.contrast, self.lit);
        (look.paper, look.ink) = (Colour::parse(&self.paper), Colour::parse(&self.ink));
        look
    }

    pub fn crop(&self) -> Crop {
        if self.glass { Crop::Glass } else { Crop::Board }
    }
}

/// The drawing that the dots lie over.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Board {
    pub svg: String,
    /// In the units of the SVG.
    pub glass_width: i32,
    pub glass_height: i32,
}
