//! Changes to a script's text, as the playground's controls make them.
//!
//! Each takes the text and gives the new text. Whatever it does not concern stays as written.

mod glyphs;
mod statements;

pub(crate) use glyphs::{art_block, block, redraw, remove_glyph, unused_name};
pub use glyphs::{glyph, rename};
pub use lcdlab_script::text::{append, print, quote};
pub(crate) use lcdlab_script::text::{remove, replace};
pub(crate) use statements::animation;
pub use statements::{append_content, bitmap, set, set_module};
