//! Getting things in: files that are chosen, dropped or pasted, and the dialog for pictures.

mod choices;
mod conversion;
mod dialog;
mod dropped;
mod files;
mod firmware;
mod packing;
mod pixels;

pub use dialog::ImportDialog;
pub use dropped::use_dropped_files;
pub use files::open_files;
