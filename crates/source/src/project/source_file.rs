//! One file of a project.

use crate::Language;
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

    /// With its last slash; empty at the top.
    pub fn folder(&self) -> &str {
        &self.name[..self.name.rfind('/').map_or(0, |slash| slash + 1)]
    }

    /// Without its folder.
    pub fn base_name(&self) -> &str {
        &self.name[self.folder().len()..]
    }

    /// Whether its ending lets it be part of a program in `language`. C and assembly share headers.
    pub fn suits(&self, language: Language) -> bool {
        self.language() == Some(language) || self.is_header() && language != Language::Python
    }

    pub(crate) fn language(&self) -> Option<Language> {
        Language::of_file(&self.name)
    }

    /// Without its folder and its ending.
    pub(crate) fn stem(&self) -> &str {
        self.base_name().rsplit_once('.').map_or(self.base_name(), |(stem, _)| stem)
    }

    fn has_ending(&self, endings: &[&str]) -> bool {
        let ending = self.name.rsplit('.').next().unwrap_or_default();
        endings.iter().any(|it| it.eq_ignore_ascii_case(ending))
    }

    pub(crate) fn is_header(&self) -> bool {
        self.has_ending(&["h", "hpp", "inc"])
    }

    /// Whether it is a tab of an Arduino sketch.
    pub(crate) fn is_tab(&self) -> bool {
        self.has_ending(&["ino", "pde"])
    }
}
