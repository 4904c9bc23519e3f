//! Dots and millimetres to pictures.
//!
//! A [`Layout`] says where things are, and a [`Palette`] what colour. A live display is an SVG
//! [`board`] with a [`Painter`]'s pixels over it. A [`still`] or [`animated`] picture is one self-contained SVG.

mod board;
mod layout;
mod lettering;
mod painter;
mod palette;
mod scenes;
mod svg;
mod waves;

pub use board::board;
pub use layout::{Crop, Layout, Rect};
pub use painter::Painter;
pub use palette::{Colour, Look, Palette};
pub use scenes::{animated, still};
pub use svg::escape;
pub use waves::{Label, Track, Waves};
