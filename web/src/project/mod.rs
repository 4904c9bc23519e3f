//! A project's files: their tabs, and the dialog that adds, renames, replaces and removes them.

mod dialog;
mod tabs;

pub use tabs::FileTabs;
