//! Dots and millimetres to pictures.
//!
//! A [`still`] or [`animated`] picture is one self-contained SVG, in the colours of a [`Look`].

mod board;
mod layout;
mod lettering;
mod painter;
mod palette;
mod scenes;
mod svg;
mod waves;

pub use layout::Crop;
pub use palette::{Colour, Look};
pub use scenes::{animated, still};

// What is hidden serves lcdlab's own page and crates. It is no part of the API.
// A live display is an SVG `board` with a `Painter`'s pixels over it.
#[doc(hidden)]
pub use {
    board::board,
    layout::{Layout, Rect},
    painter::Painter,
    palette::Palette,
    svg::escape,
    waves::{Label, Track, Waves},
};
