//! A logic analyser's file, while it is being read and once it has been.

use crate::browser::LocalFile;
use lcdlab_capture::ChannelMap;
use lcdlab_diagnosis::Problem;
use lcdlab_script::Settings;
use lcdlab_script::syntax::Setting;
use lcdlab_timeline::Recording;
use lcdlab_wasm_messages::{CaptureFile, Channels};
use std::sync::Arc;

/// A file, and how its channels are to be taken.
#[derive(Clone, PartialEq)]
pub struct Reading {
    pub file: LocalFile,
    pub map: ChannelMap,
    /// If the user is to choose them first.
    pub choosing: Option<Channels>,
}

impl Reading {
    pub fn new(file: LocalFile) -> Self {
        Self { file, map: ChannelMap::default(), choosing: None }
    }

    pub fn for_worker(&self) -> CaptureFile {
        CaptureFile { blob: self.file.blob().clone(), map: self.map.to_string() }
    }
}

pub struct Captured {
    pub reading: Reading,
    /// The module and the bus that it seems to be of.
    pub guess: Settings,
    pub channels: Channels,
    pub problems: Vec<Problem>,
    pub recording: Arc<Recording>,
}

impl Captured {
    /// `chosen` over the guess, without what the chosen module cannot have.
    pub(super) fn settings_with(&self, chosen: &Settings) -> Settings {
        let mut all = chosen.over(&self.guess);
        let script = all.script();
        for setting in [Setting::Bus, Setting::Selects] {
            if script.errors().iter().any(|error| error.span == script.setting(setting)) {
                all.remove(setting);
            }
        }
        all
    }
}
