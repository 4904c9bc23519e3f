//! A program that is being run: an AVR's file, or the Python in the editor.

use crate::state::project::Project;
use lcdlab_capture::ChannelMap;
use lcdlab_script::{Code, Diagnostic, Run, Script, Span};
use lcdlab_wasm_messages::firmware::{Status, Wired};
use std::rc::Rc;

/// Of what the program prints, the last this many bytes are shown.
const MAX_SERIAL: usize = 20_000;

/// What is empty has its default.
#[derive(Clone, Default, PartialEq)]
pub struct RunOptions {
    pub map: ChannelMap,
    /// An AVR's, as the user typed it.
    pub clock: String,
    /// How long after power-on the program starts, likewise.
    pub start: String,
    /// Likewise, where the file does not show it.
    pub chip: String,
    /// The `.eep` file that came with it.
    pub eeprom: Rc<[u8]>,
}

#[derive(Clone, Default)]
pub struct Firmware {
    pub options: RunOptions,
    /// The revision at which it started, so that what an earlier worker still says is not taken.
    pub start: u32,
    pub is_stopped: bool,
    /// The latest, which may be an earlier start's.
    pub wired: Option<Rc<Wired>>,
    /// `None` until the wiring has been found.
    pub status: Option<Rc<Status>>,
    /// Whether the worker is looking for the pins, in a run that had begun.
    pub is_searching: bool,
    pub serial: Rc<str>,
    /// `None` until they have been looked for. Their places are in the project's joined text.
    pub diagnostics: Option<Rc<[Diagnostic]>>,
}

/// What the worker has done with a program.
pub enum FirmwareEvent {
    Searching,
    /// With its set-up, parsed.
    Wired(Wired, Rc<Script>),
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
    pub(super) fn new(start: u32) -> Self {
        Self { start, ..Self::default() }
    }

    pub(super) fn restarted(&self, options: RunOptions, start: u32) -> Self {
        Self { options, wired: self.wired.clone(), ..Self::new(start) }
    }

    pub fn has_ended(&self) -> bool {
        self.status.as_ref().is_some_and(|status| status.has_ended)
    }

    pub fn is_running(&self) -> bool {
        !self.is_stopped && !self.has_ended()
    }

    /// The places of its diagnostics.
    pub(super) fn spans(&self) -> impl Iterator<Item = Span> {
        self.diagnostics.iter().flat_map(|all| all.iter()).filter_map(|found| found.span)
    }

    /// `project` is the program, if it is Python.
    pub(super) fn take(&mut self, event: FirmwareEvent, project: Option<&Project>) {
        self.is_searching = matches!(event, FirmwareEvent::Searching);
        match event {
            FirmwareEvent::Searching => {}
            FirmwareEvent::Wired(wired, _) => {
                self.wired = Some(wired.into());
                self.serial = "".into();
            }
            FirmwareEvent::Played { status, serial, diagnostics, .. } => {
                self.status = Some(status.into());
                self.print(&serial);
                if let Some(mut diagnostics) = diagnostics {
                    let text = project.map(Project::joined_text).unwrap_or_default();
                    for found in &mut diagnostics {
                        found.span = found.line().and_then(|line| line_span(&text, line));
                    }
                    self.diagnostics = Some(diagnostics.into());
                }
            }
            FirmwareEvent::Failed(reason) => {
                let status = self.status.as_deref().cloned().unwrap_or_default();
                self.status = Some(Status { has_ended: true, ..status }.into());
                self.diagnostics = Some([Diagnostic::new(Code::Firmware, reason)].into());
            }
        }
    }

    fn print(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        let all = format!("{}{}", self.serial, text.replace('\r', ""));
        let start = (all.len().saturating_sub(MAX_SERIAL)..).find(|&at| all.is_char_boundary(at));
        self.serial = all[start.unwrap_or(0)..].into();
    }
}

/// The whole of a line of `text`, without its indent.
fn line_span(text: &str, line: u32) -> Option<Span> {
    let mut lines = text.split_inclusive('\n');
    let before: usize = lines.by_ref().take((line as usize).checked_sub(1)?).map(str::len).sum();
    let own = lines.next()?.trim_end();
    let end = before + own.len();
    Some(Span { line, start: end - own.trim_start().len(), end })
}
