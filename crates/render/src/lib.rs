//! Dots and millimetres to pictures.
//!
//! A [`still`] or [`animated`] picture is one self-contained SVG, in the colours of a [`Look`].
//! A live display is an SVG [`board`] with a [`Painter`]'s pixels over it.

mod block;
mod board;
mod escaping;
mod html;
mod layout;
mod lettering;
mod painter;
mod palette;
mod scenes;
mod svg;
mod terminal;
mod waves;

pub use block::Block;
pub use board::board;
pub use escaping::escape;
pub use html::element_content;
pub use layout::{Crop, Layout, Rect};
pub use painter::Painter;
pub use palette::{Colour, Look, Palette};
pub use scenes::{animated, still};
pub use terminal::{for_terminal, shown_for_terminal};
pub use waves::{Label, Track, Waves};
