//! Plain services of the browser. They know nothing of the state.

mod clipboard;
mod css;
mod download;
mod elements;
mod input;
mod persistence;
mod script_editor;
mod time;
pub mod url;
mod worker;

pub use clipboard::copy;
pub use css::{matches, percent};
pub use download::{download, download_as_png};
pub use elements::{focus, scratch_canvas, scroll_to};
pub use input::{
    arrow, chosen_files, files_of, input_value, pointer_within, selected_index, set_input_value,
};
pub use persistence::ask_to_persist;
pub use script_editor::{ScriptEditor, utf16_offsets};
pub use time::time_slice;
pub use worker::{WorkerJob, use_worker};
