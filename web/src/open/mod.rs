//! The Open dialog.

mod dialog;
mod download_all;
mod summary;

pub use dialog::Open;
