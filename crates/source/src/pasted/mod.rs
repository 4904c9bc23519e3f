//! Takes off what a web page, a chat or a handout has put on a source, and finds its places again.
//!
//! No line is added or taken away, so only a span's bytes move.

mod cleaned;
mod edits;
mod entities;
mod fences;
mod margin;
mod times_sign;

pub use cleaned::{Origins, clean};
pub use fences::fenced_script;
