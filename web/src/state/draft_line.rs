//! A line at the end of the script that a control keeps rewriting, as one step of the history.

use super::action::Action;
use super::document::{Author, Document};
use lcdlab_editing::edit;
use std::rc::Rc;

#[derive(Clone, Default, PartialEq)]
pub struct DraftLine {
    /// The script without the line, and with it.
    scripts: Option<(Rc<str>, Rc<str>)>,
}

impl DraftLine {
    /// Whether something else has changed the script since.
    pub fn is_stale(&self, document: &Document) -> bool {
        self.scripts.as_ref().is_some_and(|(_, with)| *with != document.text)
    }

    /// What makes the script end with `line`, in place of the last one given. Dispatch it at once.
    pub fn rewrite(&mut self, document: &Document, line: Option<String>) -> Option<Action> {
        if let Some(reason) = document.blocked() {
            return Some(Action::Notify(Some(reason.into())));
        }
        let going_on = self.scripts.clone().filter(|_| !self.is_stale(document));
        let author = if going_on.is_some() { Author::Stroke } else { Author::Control };
        let before = going_on.map_or(document.text.clone(), |(before, _)| before);
        let with = line.map_or(before.to_string(), |line| edit::append_content(&before, &line));
        if *with == *document.text {
            return None;
        }
        self.scripts = Some((before, with.as_str().into()));
        Some(Action::Edit(with, author))
    }
}
