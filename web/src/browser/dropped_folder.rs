//! The files and folders in a folder that has been dropped.

use super::local_file::LocalFile;
use js_sys::{Array, Promise};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{DataTransfer, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry};

const UNREADABLE: &str = "The browser cannot read it.";

/// A file or a folder on the user's disk.
pub struct DiskEntry(FileSystemEntry);

/// The folders among what is dropped. They can be had only while the event lasts.
pub fn dropped_folders(transfer: &DataTransfer) -> Vec<DiskEntry> {
    let items = transfer.items();
    let entries =
        (0..items.length()).filter_map(|index| items.get(index)?.webkit_get_as_entry().ok()?);
    entries.map(DiskEntry).filter(DiskEntry::is_folder).collect()
}

async fn settled(promise: Promise) -> Result<JsValue, String> {
    JsFuture::from(promise).await.map_err(|_| UNREADABLE.into())
}

impl DiskEntry {
    pub fn name(&self) -> String {
        self.0.name()
    }

    pub fn is_folder(&self) -> bool {
        self.0.is_directory()
    }

    /// What is in a folder; not all of it, if that is more than `limit`.
    pub async fn children(&self, limit: usize) -> Result<Vec<Self>, String> {
        let reader = self.0.unchecked_ref::<FileSystemDirectoryEntry>().create_reader();
        let mut children = Vec::new();
        // Each call gives some more, and the last gives none.
        while children.len() <= limit {
            let more = settled(Promise::new(&mut |resolve, reject| {
                reader.read_entries_with_callback_and_callback(&resolve, &reject).ok();
            }));
            let more: Array = more.await?.unchecked_into();
            if more.length() == 0 {
                break;
            }
            children.extend(more.iter().map(|entry| Self(entry.unchecked_into())));
        }
        Ok(children)
    }

    pub async fn file(&self) -> Result<LocalFile, String> {
        let entry = self.0.unchecked_ref::<FileSystemFileEntry>();
        let file = settled(Promise::new(&mut |resolve, reject| {
            entry.file_with_callback_and_callback(&resolve, &reject);
        }));
        Ok(LocalFile::new(&self.name(), file.await?.unchecked_into()))
    }
}
