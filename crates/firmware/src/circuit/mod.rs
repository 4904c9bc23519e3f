//! What an engine is plugged into.

mod i2c;
mod notes;
mod pins;
mod review;
mod size;
mod state;
mod trials;
mod verdict;

pub use pins::Processor;
pub use review::Review;
pub use state::Circuit;
