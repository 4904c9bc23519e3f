//! What crosses to and from `web/packages/element`. `cargo xtask types` declares it for TypeScript.
//!
//! What comes in is read through typed imports. Serde's messages for a wrong type would bring in
//! the formatting of floats, which is a tenth of the download.

use lcdlab_core::{Pin, Pins, Select};
use lcdlab_render::{Colour, Crop, Look};
use lcdlab_script::{Code, Diagnostic, Severity};
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// Which controllers the strobes go to.
#[wasm_bindgen]
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Chips {
    None = "none",
    First = "first",
    Second = "second",
    Both = "both",
}

#[wasm_bindgen]
extern "C" {
    /// The levels of some pins.
    #[wasm_bindgen(typescript_type = "Partial<Levels>")]
    pub type SomeLevels;
    #[wasm_bindgen(method, structural, indexing_getter)]
    fn line(this: &SomeLevels, name: &str) -> Option<bool>;
    #[wasm_bindgen(method, getter)]
    fn db(this: &SomeLevels) -> Option<u8>;

    /// What the element's attributes say of its looks.
    #[wasm_bindgen(typescript_type = "Appearance")]
    pub type Appearance;
    #[wasm_bindgen(method, getter)]
    fn glass(this: &Appearance) -> bool;
    #[wasm_bindgen(method, getter)]
    fn lit(this: &Appearance) -> bool;
    #[wasm_bindgen(method, getter)]
    fn contrast(this: &Appearance) -> u8;
    #[wasm_bindgen(method, getter)]
    fn paper(this: &Appearance) -> String;
    #[wasm_bindgen(method, getter)]
    fn ink(this: &Appearance) -> String;
}

// Nothing can be derived from an imported type, so keep this in step with the getters above.
#[wasm_bindgen(typescript_custom_section)]
const APPEARANCE: &str = "
/** What the element's attributes say of its looks. */
export interface Appearance {
    /** The glass alone, rather than the whole board. */
    glass: boolean;
    lit: boolean;
    contrast: number;
    /** Colours; the module's own if they are empty. */
    paper: string;
    ink: string;
}";

impl From<Chips> for Select {
    fn from(chips: Chips) -> Self {
        match chips {
            Chips::First => Self::First,
            Chips::Second => Self::Second,
            Chips::Both => Self::Both,
            _ => Self::None,
        }
    }
}

/// The levels of all pins.
#[derive(Serialize)]
#[cfg_attr(feature = "types", derive(tsify::Tsify))]
pub struct Levels {
    rs: bool,
    rw: bool,
    e: bool,
    e2: bool,
    cs1: bool,
    cs2: bool,
    rst: bool,
    scl: bool,
    sda: bool,
    db: u8,
}

impl SomeLevels {
    /// `pins`, with the levels that are given here in place of its own.
    pub fn over(&self, pins: Pins) -> Pins {
        let lines = [
            (Pin::Rs, "rs"),
            (Pin::Rw, "rw"),
            (Pin::E, "e"),
            (Pin::E2, "e2"),
            (Pin::Cs1, "cs1"),
            (Pin::Cs2, "cs2"),
            (Pin::Rst, "rst"),
            (Pin::Scl, "scl"),
            (Pin::Sda, "sda"),
        ];
        let pins = self.db().map_or(pins, |byte| pins.with_db(byte));
        lines.into_iter().fold(pins, |pins, (pin, name)| {
            self.line(name).map_or(pins, |high| pins.with(pin, high))
        })
    }
}

impl From<Pins> for Levels {
    fn from(pins: Pins) -> Self {
        let level = |pin| pins.get(pin);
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
            db: pins.db(),
        }
    }
}

impl Appearance {
    pub fn look(&self) -> Look {
        let mut look = Look::default();
        look.contrast = self.contrast();
        look.backlight = self.lit();
        look.paper = Colour::parse(&self.paper());
        look.ink = Colour::parse(&self.ink());
        look
    }

    pub fn crop(&self) -> Crop {
        if self.glass() { Crop::Glass } else { Crop::Board }
    }
}

/// The drawing that the dots lie over.
#[derive(Serialize)]
#[cfg_attr(feature = "types", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct BoardPicture {
    pub svg: String,
    /// In the units of the SVG.
    pub glass_width: i32,
    pub glass_height: i32,
}

/// A diagnostic, as the element lists it.
#[derive(Serialize)]
#[cfg_attr(feature = "types", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Problem {
    line: u32,
    text: String,
    is_note: bool,
    is_unmet_expect: bool,
}

impl From<&Diagnostic> for Problem {
    fn from(found: &Diagnostic) -> Self {
        Self {
            line: found.line().unwrap_or(1),
            text: found.text().replace('`', ""),
            is_note: found.severity() == Severity::Note,
            is_unmet_expect: found.code == Code::ExpectFailed,
        }
    }
}
