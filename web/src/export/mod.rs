//! The Export dialog.

mod art;
mod choice;
mod dialog;
mod listing;
mod program;

pub use dialog::Export;
