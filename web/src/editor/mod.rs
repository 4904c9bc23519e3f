//! The script's editor.

mod connection;
mod help;
mod pane;

pub use pane::Editor;
