//! The board that a program runs on, at rest: its ports, and the module on them once that is found.

mod arguments;
mod calls;
mod decoder;
mod i2c;
mod ports;
mod registers;
mod search;
mod sensors;
mod serial;
mod trace;

pub use calls::{BoardCall, I2cWrite, Level, board_call};
pub use ports::Board;
pub use registers::{Access, NUMBERED, Register, named_number, register_named};
pub use search::{Candidate, candidates};
