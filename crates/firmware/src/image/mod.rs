//! A program for an AVR, from a `.hex` or an `.elf`.

mod calls;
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

pub use calls::{Calls, is_constructor, is_handler};
pub use chip::Chip;
pub use lines::{Frame, SourceLines};
pub use owners::{Owner, Owners};
pub use read::{Image, MAX_BYTES};
