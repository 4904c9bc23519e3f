//! A program for an AVR, from a `.hex` or an `.elf`.

mod chip;
mod dwarf;
mod elf;
mod hex;
mod lines;
mod memories;
mod read;
mod stabs;

pub use chip::Chip;
pub use lines::{Frame, SourceLines};
pub use read::{Image, MAX_BYTES};
