//! What driven dots look like. The colours are chosen by eye: the datasheets only name them.

use lcdlab_core::{Dot, Lcd, Panel};
use std::fmt;

/// A colour in sRGB. It prints as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    /// From `#rgb` or `#rrggbb`; the `#` may be left out.
    pub fn parse(text: &str) -> Option<Self> {
        let digits = text.strip_prefix('#').unwrap_or(text).as_bytes();
        let width = [3, 6].contains(&digits.len()).then_some(digits.len() / 3)?;
        let digit = |at: usize| char::from(digits[at]).to_digit(16);
        let channel = |index: usize| {
            Some((digit(index * width)? * 16 + digit((index + 1) * width - 1)?) as u8)
        };
        Some(Self([channel(0)?, channel(1)?, channel(2)?]))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(out, "#{:06x}", u32::from_be_bytes([0, red, green, blue]))
    }
}

/// The things on the bench that change a module's looks, and that no script controls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Look {
    /// The contrast trimmer, 0 to 100. It is well set at 50.
    pub contrast: u8,
    /// Whether the backlight has a supply.
    pub backlight: bool,
    /// Whether the module has one.
    pub powered: bool,
    /// A colour for the glass, in place of the module's own.
    pub paper: Option<Colour>,
    /// A colour for the dots, in place of the module's own.
    pub ink: Option<Colour>,
}

impl Default for Look {
    fn default() -> Self {
        Self { contrast: 50, backlight: true, powered: true, paper: None, ink: None }
    }
}

/// The colours of one glass under one [`Look`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Palette {
    /// The glass between the dots.
    pub paper: Colour,
    /// A fully driven dot.
    pub ink: Colour,
    /// Whether light comes from behind.
    pub lit: bool,
    contrast: Option<u8>,
}

const fn rgb(hex: u32) -> Colour {
    let [_, red, green, blue] = hex.to_be_bytes();
    Colour([red, green, blue])
}

impl Palette {
    /// The colours of `lcd` as it now stands.
    pub fn new(lcd: &Lcd, look: Look) -> Self {
        let lit = look.powered && look.backlight && lcd.backlight();
        let (paper, ink) = match (lcd.setup().module.panel, lit) {
            (Panel::Blue, true) => (0x1f4be8, 0xeef5ff),
            (Panel::Blue, false) => (0x111a4e, 0x2f3d7e),
            (Panel::Grey, true) => (0xcfdcd8, 0x18265c),
            (Panel::Grey, false) => (0x8f9c92, 0x1a2548),
            (Panel::Reflective, _) => (0x9aa95c, 0x16241f),
            (_, true) => (0xa6d21e, 0x14290c),
            (_, false) => (0x78893f, 0x15221a),
        };
        Self {
            paper: look.paper.unwrap_or(rgb(paper)),
            ink: look.ink.unwrap_or(rgb(ink)),
            lit,
            contrast: look.powered.then_some(look.contrast.min(100)),
        }
    }

    /// How much of the ink shows in `dot`, out of 255.
    ///
    /// The trimmer raises the voltage across every scanned dot alike, and the liquid crystal
    /// answers along an S-curve: too little shows nothing, and too much shows every dot.
    pub fn level(&self, dot: Dot) -> u8 {
        let bias = match dot {
            Dot::On => 43,
            Dot::Overdriven => 8,
            Dot::Off => -36,
            _ => return 0,
        };
        let Some(contrast) = self.contrast else { return 0 };
        let drive = (bias + i32::from(contrast) * 2 - 50).clamp(0, 100);
        (drive * drive * (300 - 2 * drive) * 255 / 1_000_000) as u8
    }
}
