//! The CGRAM slots at one moment, and what a glyph designer does to them.
//!
//! Every change gives the script's new text.

mod frames;
mod picture;
mod table;

pub use picture::Picture;

pub use table::Slots;
