//! A program that is being run: an AVR's file, or the Python in the editor.

use gloo::file::File;
use lcdlab_script::{Diagnostic, Run, Span};
use lcdlab_wasm_messages::firmware::{Options, Status, Wired};
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};

/// Of what the program prints, the last this many bytes are shown.
const MAX_SERIAL: usize = 20_000;

#[derive(Clone, Default)]
pub struct Firmware {
    /// An AVR's. It stands in front of the editor.
    pub file: Option<File>,
    pub options: Options,
    /// Each start has its own, so that what an earlier worker still says is not taken.
    pub start: u32,
    pub is_stopped: bool,
    /// The latest, which may be an earlier start's.
    pub wired: Option<Rc<Wired>>,
    /// `None` until the wiring has been found.
    pub status: Option<Rc<Status>>,
    pub serial: Rc<str>,
    /// `None` until they have been looked for.
    pub diagnostics: Option<Rc<[Diagnostic]>>,
}

/// What has come of a start.
pub enum News {
    Wired(Wired),
    Played {
        /// If it has new steps.
        run: Option<Rc<Run>>,
        status: Status,
        serial: String,
        diagnostics: Option<Vec<Diagnostic>>,
    },
    Failed(String),
}

impl Firmware {
    pub fn new(file: Option<File>, options: Options) -> Rc<Self> {
        Self { file, ..Self::default() }.restarted(options)
    }

    pub fn restarted(&self, options: Options) -> Rc<Self> {
        static STARTS: AtomicU32 = AtomicU32::new(0);
        let start = STARTS.fetch_add(1, Ordering::Relaxed);
        let file = self.file.clone();
        let wired = self.wired.clone();
        Self { file, options, start, wired, ..Self::default() }.into()
    }

    pub fn has_ended(&self) -> bool {
        self.status.as_ref().is_some_and(|it| it.has_ended)
    }

    pub fn is_running(&self) -> bool {
        !self.is_stopped && !self.has_ended()
    }

    pub fn print(&mut self, text: &str) {
        if !text.is_empty() {
            let all = format!("{}{}", self.serial, text.replace('\r', ""));
            let start =
                (all.len().saturating_sub(MAX_SERIAL)..).find(|&at| all.is_char_boundary(at));
            self.serial = all[start.unwrap_or(0)..].into();
        }
    }
}

/// The whole of a line of `text`, without its indent.
pub fn line_span(text: &str, line: u32) -> Option<Span> {
    let mut lines = text.split_inclusive('\n');
    let before: usize = lines.by_ref().take((line as usize).checked_sub(1)?).map(str::len).sum();
    let own = lines.next()?.trim_end();
    let end = before + own.len();
    Some(Span { line, start: end - own.trim_start().len(), end })
}
