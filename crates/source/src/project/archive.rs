//! Reads a ZIP file as a folder.

use super::folder::{Folder, is_hidden, is_text};
use lcdlab_script::limits;
use std::io::{Read, Seek};
use zip::ZipArchive;

/// What sigrok and Saleae put in theirs.
const CAPTURE_FILES: [&str; 2] = ["metadata", "meta.json"];

fn damaged(error: impl std::fmt::Display) -> String {
    format!("It cannot be read as a ZIP file: {error}.")
}

impl Folder {
    /// What a ZIP file holds; `None` if it is a logic analyser's. If it has a file called `manifest`,
    /// that is taken too, and no folder is left out for its name.
    ///
    /// # Errors
    /// If it is damaged, or past a limit.
    pub fn of_zip(file: impl Read + Seek, manifest: Option<&str>) -> Result<Option<Self>, String> {
        let mut zip = ZipArchive::new(file).map_err(damaged)?;
        if CAPTURE_FILES.iter().any(|name| zip.index_for_name(name).is_some()) {
            return Ok(None);
        }
        let manifest = manifest.filter(|name| zip.index_for_name(name).is_some());
        let mut folder = Self::default();
        for index in 0..zip.len() {
            let Some(name) = zip.name_for_index(index) else { continue };
            let path = name.map_err(damaged)?.replace('\\', "/");
            let path = path.trim_start_matches("./").trim_start_matches('/');
            let is_listed =
                manifest.is_some_and(|it| it == path || is_text(path) && !is_hidden(path));
            if !is_listed && !folder.wants(path)? || path.ends_with('/') {
                continue;
            }
            let entry = zip.by_index(index).map_err(damaged)?;
            if entry.is_symlink() {
                folder.left_out.push(path.into());
                continue;
            }
            // One byte past the limit is enough to leave it out.
            let mut bytes = Vec::new();
            entry.take(limits::SCRIPT_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(damaged)?;
            folder.add(path, &bytes)?;
        }
        Ok(Some(folder))
    }
}
