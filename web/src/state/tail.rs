//! A line at the end of the script that a control keeps rewriting, as one step of the history.

use super::{Action, Author, Store};
use lcdlab_script::edit;
use std::rc::Rc;

#[derive(Clone, Default, PartialEq)]
pub struct Tail {
    /// The script without the line, and with it.
    scripts: Option<(Rc<str>, Rc<str>)>,
}

impl Tail {
    /// Whether something else has changed the script since.
    pub fn is_stale(&self, store: &Store) -> bool {
        self.scripts.as_ref().is_some_and(|(_, with)| *with != store.document.text)
    }

    pub fn write(&mut self, store: &Store, line: Option<String>) {
        if let Some(reason) = store.document.blocked() {
            return store.dispatch(Action::Notify(Some(reason.into())));
        }
        let going_on = self.scripts.clone().filter(|_| !self.is_stale(store));
        let author = if going_on.is_some() { Author::Stroke } else { Author::Control };
        let before = going_on.map_or(store.document.text.clone(), |(before, _)| before);
        let with = line.map_or(before.to_string(), |line| edit::append_content(&before, &line));
        if *with != *store.document.text {
            self.scripts = Some((before, with.as_str().into()));
            store.dispatch(Action::Edit(with, author));
        }
    }
}
