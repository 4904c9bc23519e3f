//! A logic analyser's file, while it is being read and once it has been.

use gloo::file::File;
use lcdlab_core::Pin;
use lcdlab_messages::CaptureFile;
use lcdlab_timeline::Recording;
use std::sync::Arc;
use yew::AttrValue;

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

#[derive(Clone, PartialEq)]
pub struct Channels {
    pub names: Vec<AttrValue>,
    pub mapping: Vec<(Pin, usize)>,
    /// Why they would not do as they are.
    pub problem: Option<AttrValue>,
}

pub struct Captured {
    pub reading: Reading,
    pub setup: String,
    pub channels: Channels,
    pub recording: Arc<Recording>,
}
