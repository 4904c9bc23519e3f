//! A program for an AVR, from a `.hex` or an `.elf`.

mod chip;
mod code;
mod dwarf;
mod elf;
mod family;
mod hex;
mod identify;
mod lines;
mod memories;
mod owners;
mod read;
mod stabs;
mod survey;

pub use chip::Chip;
pub(crate) use code::{absolute, relative, word};
pub use lines::{Frame, SourceLines};
pub use owners::{Owner, Owners};
pub use read::{Image, MAX_BYTES};
