//! The script, and what running it gives.

use crate::capture::Captured;
use lcdlab_script::{Diagnostic, Run, Script};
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
    pub revision: u32,
    pub author: Author,
    /// The revision with which the current step of the history began.
    pub began: u32,
    /// If the run is a recording's. The text is then only its set-up.
    pub capture: Option<Rc<Captured>>,
}

impl Document {
    pub fn new(text: Rc<str>) -> Self {
        let script = Script::parse(&text);
        let run = Rc::new(Run::despite_errors(&script));
        Self {
            text,
            script: Rc::new(script),
            run,
            revision: 0,
            began: 0,
            author: Author::Control,
            capture: None,
        }
    }

    pub fn changed(&self, text: Rc<str>, author: Author) -> Self {
        let script = Script::parse(&text);
        let half_typed = author == Author::Editor && !script.errors().is_empty();
        let run = if half_typed { self.run.clone() } else { Rc::new(Run::despite_errors(&script)) };
        let revision = self.revision + 1;
        let began = if author == Author::Stroke { self.began } else { revision };
        Self { text, script: Rc::new(script), run, revision, author, began, capture: None }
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
        if self.is_broken() { self.script.errors() } else { self.run.diagnostics() }
    }
}
