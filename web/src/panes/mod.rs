//! Views into the chip, at the chosen moment.

mod bus;
mod flags;
mod instructions;
mod memory;
mod pages;
mod rom;
mod tabs;
mod transfers;
mod vcd;

pub use flags::Flags;
pub use tabs::Panes;
