//! Source code as a project: named files, and what is done with them.

mod files;
mod gathering;
mod imports;
mod joined;
mod one_text;
mod source_file;
#[cfg(test)]
mod tests;

pub use files::{MAX_FILES, Project, Usage};
pub use joined::Place;
pub use source_file::SourceFile;
