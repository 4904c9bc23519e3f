//! The strip of a script's screens, and the fields of the one in view.

mod strip;
mod values;

pub use strip::Screens;
