//! The top bar.

mod bar;
mod examples;
mod navigation;
mod setup;

pub use bar::Header;
