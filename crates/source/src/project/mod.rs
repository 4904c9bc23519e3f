//! The files that are read together.

mod source_file;

pub use source_file::SourceFile;
