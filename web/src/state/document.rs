//! The script, and what running it gives.

use super::capture::Captured;
use super::firmware::Firmware;
use super::source::{Dialect, Source, Translation};
use crate::browser;
use lcdlab_script::{Diagnostic, Run, Runner, Script};
use lcdlab_wasm_messages::firmware::Options;
use std::rc::Rc;

/// Who changed the text.
#[derive(Clone, Copy, PartialEq)]
pub enum Author {
    /// The user, in the editor.
    Editor,
    /// One of the page's controls.
    Control,
    /// A control, going on with its last change: the two are undone together.
    Stroke,
}

#[derive(Clone)]
pub struct Document {
    pub text: Rc<str>,
    pub script: Rc<Script>,
    pub run: Rc<Run>,
    /// Whether that is the whole run. A long one goes on between frames.
    pub finished: bool,
    pub revision: u32,
    pub author: Author,
    /// The revision with which the current step of the history began.
    pub began: u32,
    /// If the run is a recording's. The text is then only its set-up.
    pub capture: Option<Rc<Captured>>,
    /// If the run is a program's. The text is then only its set-up too.
    pub firmware: Option<Rc<Firmware>>,
    /// If the editor holds source code. The text is then the script that was last made of it.
    pub source: Option<Source>,
    /// The latest, which may be of an earlier text.
    pub translation: Option<Rc<Translation>>,
    /// Whether the run is that of an earlier text, because this one has an error.
    pub is_stale: bool,
}

impl Document {
    /// Source code has an empty script until the worker has read it.
    pub fn new(text: Rc<str>, dialect: Option<Dialect>) -> Self {
        match dialect {
            Some(dialect) => {
                let options = Options { setup: dialect.setup.to_string(), ..Options::default() };
                let firmware = dialect.is_run.then(|| Firmware::new(None, options));
                Self {
                    source: Some(Source { text, dialect }),
                    firmware,
                    ..Self::new("".into(), None)
                }
            }
            None => Self::running(Script::parse(&text), text),
        }
    }

    /// `next`, as the revision after this one.
    pub fn followed_by(&self, next: Self, author: Author) -> Self {
        let revision = self.revision + 1;
        let began = if author == Author::Stroke { self.began } else { revision };
        Self { revision, author, began, ..next }
    }

    fn running(script: Script, text: Rc<str>) -> Self {
        let mut runner = Runner::new(&script);
        let finished = runner.advance(&browser::time_slice());
        let run = runner.stop().into();
        let author = Author::Control;
        let script = script.into();
        let (capture, firmware, source, translation, is_stale) = Default::default();
        Self {
            text,
            script,
            run,
            finished,
            revision: 0,
            author,
            began: 0,
            capture,
            firmware,
            source,
            translation,
            is_stale,
        }
    }

    /// What the editor holds.
    pub fn typed(&self) -> &Rc<str> {
        self.source.as_ref().map_or(&self.text, |source| &source.text)
    }

    pub fn with_source(&self, source: Source) -> Self {
        let firmware = self.firmware.as_ref().map(|it| it.restarted(it.options.clone()));
        self.followed_by(Self { source: Some(source), firmware, ..self.clone() }, Author::Editor)
    }

    /// Whether the worker has yet to read the source as it now is.
    pub fn awaits_translation(&self) -> bool {
        let is_read = self.source.is_some() && self.firmware.is_none();
        is_read && self.source.as_ref() != self.translation.as_ref().map(|it| &it.of)
    }

    pub fn translated(&self, translation: Translation) -> Self {
        let next = match &translation.script {
            Some(script) => Self::new(script.clone(), None),
            None => Self { is_stale: !self.run.steps().is_empty(), ..self.clone() },
        };
        let source = self.source.clone();
        let translation = Some(translation.into());
        self.followed_by(Self { source, translation, ..next }, Author::Editor)
    }

    /// The editor's line for a line of the script.
    pub fn typed_line(&self, line: u32) -> Option<u32> {
        let Some(translation) = &self.translation else {
            return self.firmware.is_none().then_some(line);
        };
        *translation.lines.get((line as usize).checked_sub(1)?)?
    }

    /// The first line of the script that a line of the editor's makes.
    pub fn script_line(&self, line: u32) -> Option<u32> {
        let Some(translation) = &self.translation else {
            return self.firmware.is_none().then_some(line);
        };
        translation.lines.iter().position(|&it| it == Some(line)).map(|index| index as u32 + 1)
    }

    /// `None` if the script is a source's, or is a capture's and more than its set-up would change.
    pub fn changed(&self, text: Rc<str>, author: Author) -> Option<Self> {
        if self.source.is_some() || self.firmware.is_some() && author != Author::Editor {
            return None;
        }
        let script = Script::parse(&text);
        let mut next = if author == Author::Editor && !script.errors().is_empty() {
            Self {
                text,
                script: script.into(),
                finished: true,
                capture: None,
                firmware: None,
                is_stale: true,
                ..self.clone()
            }
        } else {
            Self::running(script, text)
        };
        if self.capture.is_some() && author != Author::Editor {
            next.capture = self.capture.clone();
            next.finished = false;
            if !next.run.steps().is_empty() {
                return None;
            }
        }
        Some(self.followed_by(next, author))
    }

    pub fn hidden_by(&self, capture: Captured) -> Self {
        let setup = Self::new(capture.setup.as_str().into(), None);
        self.followed_by(
            Self { capture: Some(capture.into()), finished: false, ..setup },
            Author::Control,
        )
    }

    /// Whether a capture or an AVR's file stands in front of the editor.
    pub fn hides_editor(&self) -> bool {
        self.capture.is_some() || self.firmware.as_ref().is_some_and(|it| it.file.is_some())
    }

    /// Whether the run comes from pin changes, and no script says it.
    pub fn is_recorded(&self) -> bool {
        self.capture.is_some() || self.firmware.is_some()
    }

    pub fn is_broken(&self) -> bool {
        !self.script.errors().is_empty()
    }

    /// Why the controls cannot add to the script just now.
    pub fn blocked(&self) -> Option<String> {
        if self.capture.is_some() {
            return Some("A capture cannot be changed. Convert it to a script first.".into());
        }
        if self.firmware.is_some() {
            return Some(
                "The program drives this display. Convert its run to a script first.".into(),
            );
        }
        if self.source.is_some() {
            return Some(
                "This script follows the source. Edit the source, or choose “Edit as a script”."
                    .into(),
            );
        }
        self.first_error()
    }

    pub fn first_error(&self) -> Option<String> {
        let line = self.script.errors().first()?.line()?;
        Some(format!("Mend the error on line {line} of the script first."))
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        if let Some(firmware) = &self.firmware {
            return firmware.diagnostics.as_deref().unwrap_or_default();
        }
        if let Some(translation) = &self.translation {
            return &translation.diagnostics;
        }
        // What a run says at its end would be wrong of its middle.
        if self.is_broken() || !self.finished {
            self.script.errors()
        } else {
            self.run.diagnostics()
        }
    }
}
