//! What is wrong with the script or the capture.

mod list;
mod run_progress;

pub use list::Problems;
