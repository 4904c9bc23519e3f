//! How a document follows the editor, the workers and a long run.

use super::capture::Captured;
use super::firmware::{Firmware, FirmwareEvent, RunOptions};
use super::mode::Mode;
use super::model::{Document, Progress};
use super::translation::Translation;
use crate::browser::{Clock, LocalFile};
use crate::state::project::Usage;
use crate::state::work::Content;
use lcdlab_script::{Run, Runner, Script, Settings};
use std::rc::Rc;

pub enum DocumentAction {
    /// Puts a capture in front of the editor.
    ShowCapture(Captured),
    /// Runs an AVR's file, in front of the editor.
    Flash(LocalFile, RunOptions),
    Translated(Translation),
    /// The run of this revision has come to its end.
    Finished(u32, Rc<Run>),
    /// Starts the firmware again.
    Restart(RunOptions),
    Stop,
    Resume,
    /// From the worker of this start.
    Firmware(u32, FirmwareEvent),
}

impl Document {
    /// A document with nothing of an earlier one in it.
    pub fn new(content: &Content, revision: u32, clock: Clock) -> Self {
        let mode = match content.clone() {
            Content::Script(text) => return Self::running(Mode::Script, text, revision, clock),
            Content::Project(project) if project.usage == Usage::Run => {
                Mode::Python { project, firmware: Firmware::new(revision) }
            }
            Content::Project(project) => Mode::Source { project, translation: None },
        };
        Self::running(mode, "".into(), revision, clock)
    }

    fn running(mode: Mode, text: Rc<str>, revision: u32, clock: Clock) -> Self {
        let script = Script::parse(&text);
        Self::of_script(mode, text, script, revision, clock)
    }

    fn of_script(mode: Mode, text: Rc<str>, script: Script, revision: u32, clock: Clock) -> Self {
        let mut runner = Runner::new(&script);
        let has_ended = runner.advance(&clock.time_slice());
        let run = runner.stop().into();
        let progress = if has_ended { Progress::Finished } else { Progress::Unfinished };
        Self { mode, text, script: script.into(), run, progress, revision }
    }

    fn in_mode(&self, mode: Mode) -> Self {
        Self { mode, revision: self.revision + 1, ..self.clone() }
    }

    /// After a change to the work in the editor. The last picture stays until there is a new one.
    pub fn edited(&self, content: &Content, is_typed: bool, clock: Clock) -> Self {
        let revision = self.revision + 1;
        match (&self.mode, content.clone()) {
            (Mode::Script, Content::Script(text)) => {
                let script = Script::parse(&text);
                if is_typed && !script.errors().is_empty() {
                    let script = script.into();
                    return Self {
                        text,
                        script,
                        progress: Progress::Stale,
                        revision,
                        ..self.clone()
                    };
                }
                Self::of_script(Mode::Script, text, script, revision, clock)
            }
            (Mode::Source { translation, .. }, Content::Project(project))
                if project.usage != Usage::Run =>
            {
                self.in_mode(Mode::Source { project, translation: translation.clone() })
            }
            (Mode::Python { firmware, .. }, Content::Project(project))
                if project.usage == Usage::Run =>
            {
                let firmware = firmware.restarted(firmware.options.clone(), revision);
                self.in_mode(Mode::Python { project, firmware })
            }
            _ => Self::new(content, revision, clock),
        }
    }

    /// The file in front of the editor, with other settings.
    pub fn with_settings(&self, settings: Rc<Settings>) -> Option<Self> {
        match self.mode.clone() {
            Mode::Capture { capture, .. } => Some(self.showing(capture, settings)),
            Mode::Binary { file, firmware, .. } => {
                let firmware = firmware.restarted(firmware.options.clone(), self.revision + 1);
                Some(self.in_mode(Mode::Binary { file, settings, firmware }))
            }
            _ => None,
        }
    }

    /// Its steps are still to be played.
    fn showing(&self, capture: Rc<Captured>, settings: Rc<Settings>) -> Self {
        let all = capture.settings_with(&settings);
        let script = all.script();
        Self {
            mode: Mode::Capture { capture, settings },
            text: all.to_string().into(),
            run: Run::new(&script).into(),
            script: script.into(),
            progress: Progress::Unfinished,
            revision: self.revision + 1,
        }
    }

    /// `None` if `action` comes too late, or changes nothing.
    pub fn after(&self, action: DocumentAction, clock: Clock) -> Option<Self> {
        let revision = self.revision + 1;
        match action {
            DocumentAction::ShowCapture(capture) => {
                // The same file with other pins keeps what the user has chosen for it.
                let is_same = self.mode.file_in_front() == Some(&capture.reading.file);
                let settings = self.mode.settings().filter(|_| is_same).cloned();
                Some(self.showing(capture.into(), settings.unwrap_or_default()))
            }
            DocumentAction::Flash(file, options) => {
                let firmware = Firmware { options, ..Firmware::new(revision) };
                let mode = Mode::Binary { file, settings: Rc::default(), firmware };
                Some(Self::running(mode, "".into(), revision, clock))
            }
            DocumentAction::Translated(translation) => self.translated(translation, clock),
            DocumentAction::Finished(of, run) => (of == self.revision).then(|| Self {
                run,
                progress: Progress::Finished,
                ..self.clone()
            }),
            DocumentAction::Restart(options) => self.restarted(options),
            DocumentAction::Stop => self.stopped(true),
            DocumentAction::Resume => self.stopped(false),
            DocumentAction::Firmware(start, event) => self.with_event(start, event),
        }
    }

    fn translated(&self, translation: Translation, clock: Clock) -> Option<Self> {
        let project = self.mode.untranslated().filter(|project| **project == translation.of)?;
        let script = translation.script.clone();
        let mode = Mode::Source { project: project.clone(), translation: Some(translation.into()) };
        Some(match script {
            Some(script) => Self::running(mode, script, self.revision + 1, clock),
            None if self.run.step_count() == 0 => self.in_mode(mode),
            None => Self { progress: Progress::Stale, ..self.in_mode(mode) },
        })
    }

    fn restarted(&self, options: RunOptions) -> Option<Self> {
        let mut next = self.in_mode(self.mode.clone());
        let firmware = next.mode.firmware_mut()?;
        *firmware = firmware.restarted(options, next.revision);
        Some(next)
    }

    fn stopped(&self, is_stopped: bool) -> Option<Self> {
        self.mode.firmware().filter(|firmware| firmware.is_stopped != is_stopped)?;
        let mut next = self.clone();
        next.mode.firmware_mut()?.is_stopped = is_stopped;
        Some(next)
    }

    fn with_event(&self, start: u32, event: FirmwareEvent) -> Option<Self> {
        let before = self.mode.firmware().filter(|firmware| firmware.start == start)?;
        let mut next = self.clone();
        match &event {
            FirmwareEvent::Wired(wired, script) => {
                next.text = wired.setup.as_str().into();
                next.script = script.clone();
                next.run = Run::new(&next.script).into();
                next.revision += 1;
            }
            FirmwareEvent::Played { run: Some(run), .. } => next.run = run.clone(),
            _ => {}
        }
        let firmware = next.mode.firmware_mut()?;
        firmware.take(event, self.mode.project());
        // The editor is marked again at each revision, which a mere stretch of the run is no reason for.
        if !firmware.spans().eq(before.spans()) {
            next.revision += 1;
        }
        Some(next)
    }
}
