//! The Open dialog.

mod dialog;

pub use dialog::Open;
