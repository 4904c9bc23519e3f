//! The files that are read together: which of a folder's they are, and where a span lies in them.
//!
//! Nothing here calls the reader, so a program can link this alone.

#[cfg(feature = "zip")]
mod archive;
mod bare_code;
mod folder;
mod gathering;
mod layout;
mod left_out;
mod listing;
mod members;
mod outline;
mod source_file;

pub(crate) use bare_code::bare_code;
pub use folder::Folder;
pub use gathering::Program;
pub use layout::{Layout, Place};
pub use left_out::LeftOut;
pub use outline::imports;
pub use source_file::SourceFile;
