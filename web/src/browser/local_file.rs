//! A file that the user has chosen. It stays on the disk.

use gloo::file::{Blob, File, futures::read_as_bytes};
use std::rc::Rc;

#[derive(Clone)]
pub struct LocalFile {
    name: Rc<str>,
    blob: Rc<web_sys::Blob>,
}

/// The same file that is chosen twice is two files, since it may have changed meanwhile.
impl PartialEq for LocalFile {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.blob, &other.blob)
    }
}

impl From<&File> for LocalFile {
    fn from(file: &File) -> Self {
        Self::new(&file.name(), AsRef::<web_sys::Blob>::as_ref(file).clone())
    }
}

impl LocalFile {
    pub fn new(name: &str, blob: web_sys::Blob) -> Self {
        Self { name: name.into(), blob: blob.into() }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn blob(&self) -> &web_sys::Blob {
        &self.blob
    }

    /// Its first bytes, up to `length` of them.
    pub async fn head(&self, length: usize) -> Result<Vec<u8>, String> {
        let head = Blob::from(self.blob().clone()).slice(0, length as u64);
        read_as_bytes(&head).await.map_err(|error| error.to_string())
    }
}
