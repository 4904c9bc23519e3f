//! What an engine is plugged into.

mod i2c;
mod pins;
mod state;
mod verdict;

pub use pins::Processor;
pub use state::Circuit;
