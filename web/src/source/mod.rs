//! Pasted source code: having it read, and the script that comes of it.

mod listing;
mod translating;

pub use listing::Listing;
pub use translating::use_translation;
