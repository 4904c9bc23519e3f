//! Source code as a project: named files, and what is done with them.

mod files;
mod imports;
mod one_text;
#[cfg(test)]
mod tests;

pub use files::{MAX_FILES, Project, Usage};
