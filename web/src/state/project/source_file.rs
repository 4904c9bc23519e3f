//! One file of a project.

use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub struct SourceFile {
    /// With its folders, as in `lib/lcd.py`.
    pub name: Rc<str>,
    pub text: Rc<str>,
}

impl SourceFile {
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

    pub(super) fn ending(&self) -> &str {
        self.name.rsplit('.').next().unwrap_or_default()
    }

    /// Whether it still has a third of the lines of `older`.
    pub(super) fn resembles(&self, older: &Self) -> bool {
        let own: BTreeSet<&str> = self.text.lines().map(str::trim).collect();
        let old_lines = older.text.lines().map(str::trim).filter(|line| !line.is_empty());
        old_lines.clone().filter(|line| own.contains(line)).count() * 3 >= old_lines.count()
    }

    pub fn is_header(&self) -> bool {
        let name = self.name.to_ascii_lowercase();
        name.ends_with(".h") || name.ends_with(".hpp")
    }
}
