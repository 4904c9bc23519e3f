//! The glyph designer: the same script, for someone who never wants to see it.

mod edits;
mod frames;
mod gallery;
mod grid;
mod paste;
mod picture;
mod rom_source;
mod slots;
mod toolbar;
mod view;

pub use slots::SlotEditor;
pub use view::Designer;
