//! Takes the source code and the scripts out of a folder, wherever that is kept.
//!
//! It knows a maker's SDK and a build's output by the usual names of their folders alone.

use super::source_file::SourceFile;
use crate::Language;
use lcdlab_script::{Diagnostic, decode_source};

const MAX_FILES: usize = 2000;
const MAX_BYTES: usize = 32 << 20;
const TOO_MANY_ENTRIES: &str = "It holds more than the limit of 20,000 files and folders.";
const TOO_LARGE: &str = "It holds more than the limit of 2,000 source files, or of 32 MiB of text.";

/// In lower case. Of `Drivers`, only the maker's folders go, because people keep their own there too.
const FOREIGN_FOLDERS: &str = "cmsis middlewares build cmakefiles managed_components pico-sdk esp-idf \
                               freertos freertos-kernel node_modules venv site-packages __pycache__";
const FOREIGN_ENDINGS: [&str; 3] = ["_hal_driver", "_stdperiph_driver", "_stdperiph_lib"];

/// What has been taken from a folder or a ZIP file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Folder {
    /// Its source code and its scripts, each named by its path in it, and in the order of those.
    pub files: Vec<SourceFile>,
    /// The paths of the rest, but for what is hidden. A whole folder ends in `/`.
    pub left_out: Vec<String>,
    /// On the first file whose encoding had to be guessed.
    pub note: Option<Diagnostic>,
    entries: usize,
    bytes: usize,
}

/// What systems and editors leave in a folder, unseen.
pub(super) fn is_hidden(path: &str) -> bool {
    path.split('/').any(|part| part.starts_with('.') && part != "." || part == "__MACOSX")
}

pub(super) fn is_text(path: &str) -> bool {
    Language::of_file(path).is_some() || path.to_ascii_lowercase().ends_with(".lcd")
}

/// The outermost folder in `path` that holds an SDK or a build's output.
fn foreign_folder(path: &str) -> Option<&str> {
    let mut folders = path.match_indices('/').map(|(slash, _)| &path[..=slash]);
    folders.find(|folder| {
        let name = folder.rsplit('/').nth(1).unwrap_or_default().to_ascii_lowercase();
        FOREIGN_FOLDERS.split(' ').any(|it| it == name)
            || FOREIGN_ENDINGS.iter().any(|ending| name.ends_with(ending))
            || name.starts_with("cmake-build-")
    })
}

impl Folder {
    /// How many files and folders it may have, outside those that are not entered.
    pub const MAX_ENTRIES: usize = 20_000;

    /// Whether the file at `path` is to be read, or the folder, whose path ends in `/`, to be entered.
    ///
    /// # Errors
    /// If it has been asked about too many.
    pub fn wants(&mut self, path: &str) -> Result<bool, &'static str> {
        if is_hidden(path) {
            return Ok(false);
        }
        if let Some(folder) = foreign_folder(path) {
            if !self.left_out.iter().rev().any(|it| it == folder) {
                self.count_entry()?;
                self.left_out.push(folder.into());
            }
            return Ok(false);
        }
        self.count_entry()?;
        let is_wanted = path.ends_with('/') || is_text(path);
        if !is_wanted {
            self.left_out.push(path.into());
        }
        Ok(is_wanted)
    }

    fn count_entry(&mut self) -> Result<(), &'static str> {
        self.entries += 1;
        if self.entries > Self::MAX_ENTRIES { Err(TOO_MANY_ENTRIES) } else { Ok(()) }
    }

    /// Takes a file, or leaves it out if it is no text.
    ///
    /// # Errors
    /// If it now holds too much.
    pub fn add(&mut self, path: &str, bytes: &[u8]) -> Result<(), &'static str> {
        self.bytes += bytes.len();
        if self.bytes > MAX_BYTES || self.files.len() >= MAX_FILES {
            return Err(TOO_LARGE);
        }
        let Ok((text, note)) = decode_source(bytes) else {
            self.left_out.push(path.into());
            return Ok(());
        };
        if let (None, Some(mut note)) = (&self.note, note) {
            note.message = format!("{path}: {}", note.message);
            self.note = Some(note);
        }
        // Systems list them in any order, and a sketch's tabs are joined in that of their names.
        let position = self.files.partition_point(|file| *file.name < *path);
        self.files.insert(position, SourceFile::new(path, &text));
        Ok(())
    }
}
