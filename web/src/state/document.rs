//! The script, and what running it gives.

use super::capture::Captured;
use crate::browser;
use lcdlab_script::{Diagnostic, Run, Runner, Script};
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
    /// While a line is half typed, this is still the last good script's.
    pub run: Rc<Run>,
    /// Whether that is the whole run. A long one goes on between frames.
    pub finished: bool,
    pub revision: u32,
    pub author: Author,
    /// The revision with which the current step of the history began.
    pub began: u32,
    /// If the run is a recording's. The text is then only its set-up.
    pub capture: Option<Rc<Captured>>,
}

impl Document {
    pub fn new(text: Rc<str>) -> Self {
        Self::running(Script::parse(&text), text)
    }

    fn running(script: Script, text: Rc<str>) -> Self {
        let mut runner = Runner::new(&script);
        let finished = runner.advance(&browser::time_slice());
        let (run, author) = (runner.stop().into(), Author::Control);
        let script = script.into();
        Self { text, script, run, finished, revision: 0, author, began: 0, capture: None }
    }

    /// `None` if it is a capture, and more than its set-up would change.
    pub fn changed(&self, text: Rc<str>, author: Author) -> Option<Self> {
        let script = Script::parse(&text);
        let mut next = if author == Author::Editor && !script.errors().is_empty() {
            Self { text, script: script.into(), finished: true, capture: None, ..self.clone() }
        } else {
            Self::running(script, text)
        };
        if self.capture.is_some() && author != Author::Editor {
            (next.capture, next.finished) = (self.capture.clone(), false);
            if !next.run.steps().is_empty() {
                return None;
            }
        }
        let revision = self.revision + 1;
        let began = if author == Author::Stroke { self.began } else { revision };
        Some(Self { revision, author, began, ..next })
    }

    pub fn hidden_by(&self, mut capture: Captured) -> Self {
        capture.hides = self.capture.as_ref().map_or(&self.text, |other| &other.hides).clone();
        let (revision, setup) = (self.revision + 1, Self::new(capture.setup.as_str().into()));
        Self { capture: Some(capture.into()), finished: false, revision, began: revision, ..setup }
    }

    pub fn is_broken(&self) -> bool {
        !self.script.errors().is_empty()
    }

    /// Why the controls cannot add to the script just now.
    pub fn blocked(&self) -> Option<String> {
        if self.capture.is_some() {
            return Some("A capture cannot be changed. Convert it to a script first.".into());
        }
        let line = self.script.errors().first()?.line()?;
        Some(format!("Mend the error on line {line} of the script first."))
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        // What a run says at its end would be wrong of its middle.
        if self.is_broken() || !self.finished {
            self.script.errors()
        } else {
            self.run.diagnostics()
        }
    }
}
