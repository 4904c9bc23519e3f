//! The Open dialog.

mod dialog;
mod download_all;

pub use dialog::Open;
