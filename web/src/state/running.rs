//! What firmware's actions do to the state.

use super::document::{Author, Document};
use super::firmware::{Firmware, News, line_span};
use super::page::State;
use lcdlab_script::{Code, Diagnostic, Run, Script};
use lcdlab_wasm_messages::firmware::{Options, Status};
use std::rc::Rc;

impl Document {
    fn with_firmware(&self, firmware: Rc<Firmware>) -> Self {
        self.followed_by(Self { firmware: Some(firmware), ..self.clone() }, Author::Editor)
    }

    /// Starts the firmware again. Python's set-up is kept with its text.
    pub(super) fn with_options(&self, options: Options) -> Option<Self> {
        let mut next = self.with_firmware(self.firmware.as_ref()?.restarted(options.clone()));
        if let Some(source) = &mut next.source {
            source.dialect.setup = options.setup.into();
        }
        Some(next)
    }
}

impl State {
    pub(super) fn stop_firmware(&mut self, is_stopped: bool) {
        if let Some(firmware) = &mut self.document.firmware {
            Rc::make_mut(firmware).is_stopped = is_stopped;
        }
    }

    /// Gives whether the run has changed.
    pub(super) fn take_news(&mut self, mut firmware: Firmware, news: News) -> bool {
        let document = &mut self.document;
        let known = firmware.diagnostics.clone();
        let run = document.run.clone();
        let is_wired = matches!(news, News::Wired(_));
        match news {
            News::Wired(wired) => {
                let script = Script::parse(&wired.setup);
                document.text = wired.setup.as_str().into();
                document.run = Run::new(&script).into();
                document.script = script.into();
                firmware.wired = Some(wired.into());
                firmware.serial = "".into();
            }
            News::Played { run, status, serial, diagnostics } => {
                let text = document.source.as_ref().map(|source| &source.text);
                let in_editor = |mut found: Diagnostic| {
                    found.span =
                        text.zip(found.line()).and_then(|(text, line)| line_span(text, line));
                    found
                };
                let found = diagnostics.map(|all| all.into_iter().map(in_editor).collect());
                firmware.diagnostics = found.or(firmware.diagnostics);
                firmware.status = Some(status.into());
                firmware.print(&serial);
                document.run = run.unwrap_or_else(|| document.run.clone());
            }
            News::Failed(reason) => {
                let status = firmware.status.as_deref().cloned().unwrap_or_default();
                firmware.status = Some(Status { has_ended: true, ..status }.into());
                firmware.diagnostics = Some([Diagnostic::new(Code::Firmware, reason)].into());
            }
        }
        // A revision is stored, and marks the editor, which a mere stretch of the run is no reason for.
        let spans = |all: &Option<Rc<[Diagnostic]>>| {
            all.iter().flat_map(|all| all.iter().filter_map(|it| it.span)).collect::<Vec<_>>()
        };
        if is_wired || spans(&known) != spans(&firmware.diagnostics) {
            *document = document.with_firmware(firmware.into());
        } else {
            document.firmware = Some(firmware.into());
        }
        !Rc::ptr_eq(&run, &document.run)
    }
}
