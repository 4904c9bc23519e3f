//! One file of a project.

use std::rc::Rc;

/// One file of a project.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SourceFile {
    /// With its folders, as in `lib/lcd.py`.
    pub name: Rc<str>,
    /// With `\n` as its line end.
    pub text: Rc<str>,
}

impl SourceFile {
    /// A file with this name and this text.
    pub fn new(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: text.into() }
    }
}
