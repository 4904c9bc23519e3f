//! What is being run, and what running it gives.

mod capture;
mod firmware;
mod mode;
mod model;
mod reducer;
mod translation;

pub use capture::{Captured, Reading};
pub use firmware::{Firmware, FirmwareEvent, RunOptions};
pub use mode::Mode;
pub use model::{Document, Progress};
pub use reducer::DocumentAction;
pub use translation::Translation;
