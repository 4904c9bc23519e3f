//! A logic analyser's file, while it is being read and once it has been.

use gloo::file::File;
use lcdlab_diagnosis::Problem;
use lcdlab_timeline::Recording;
use lcdlab_wasm_messages::{CaptureFile, Channels};
use std::sync::Arc;

/// A file, and how its channels are to be taken.
#[derive(Clone, PartialEq)]
pub struct Reading {
    pub file: File,
    /// As for `lcdlab run --map`.
    pub map: String,
    /// If the user is to choose them first.
    pub choosing: Option<Channels>,
}

impl Reading {
    pub fn new(file: File) -> Self {
        Self { file, map: String::new(), choosing: None }
    }

    pub fn for_worker(&self) -> CaptureFile {
        let blob: &web_sys::Blob = self.file.as_ref();
        CaptureFile { blob: blob.clone(), map: self.map.clone() }
    }
}

pub struct Captured {
    pub reading: Reading,
    pub setup: String,
    pub channels: Channels,
    pub problems: Vec<Problem>,
    pub recording: Arc<Recording>,
}
