//! The Share dialog.

mod dialog;
mod embedding;
mod pictures;

pub use dialog::Share;
