//! Source code in the editor, whose LCD calls make the script.

use lcdlab_script::{Code, Diagnostic, Language};
use lcdlab_wasm_messages::{Request, Translated};
use std::rc::Rc;

/// How a text is to be read, where it is not a script.
#[derive(Clone, PartialEq)]
pub struct Dialect {
    pub language: Language,
    /// The set-up statements that the user has chosen over what the source implies.
    pub setup: Rc<str>,
    /// Whether it is MicroPython that is run, rather than read for its calls.
    pub is_run: bool,
}

#[derive(Clone, PartialEq)]
pub struct Source {
    pub text: Rc<str>,
    pub dialect: Dialect,
}

impl Source {
    pub fn request(&self) -> Request {
        let Dialect { language, setup, .. } = &self.dialect;
        Request::Source {
            text: self.text.to_string(),
            ending: language.ending().into(),
            setup: setup.to_string(),
        }
    }
}

/// What the worker made of a source.
pub struct Translation {
    pub of: Source,
    /// `None` if it was refused.
    pub script: Option<Rc<str>>,
    /// For each line of the script, the source's.
    pub lines: Vec<Option<u32>>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Translation {
    pub fn new(of: Source, Translated { script, lines, problems }: Translated) -> Self {
        Self {
            of,
            script: script.map(Into::into),
            lines,
            diagnostics: problems.iter().map(Diagnostic::from).collect(),
        }
    }

    pub fn failed(of: Source, reason: &str) -> Self {
        Self {
            of,
            script: None,
            lines: Vec::new(),
            diagnostics: vec![Diagnostic::new(Code::Limit, reason)],
        }
    }
}
