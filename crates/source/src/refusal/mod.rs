//! What is not read, each with one message that names it and says what to do instead.

mod languages;
mod libraries;

pub use languages::{by_looks, other_language};
pub use libraries::{Missing, missing_library};
