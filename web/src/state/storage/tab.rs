//! What a tab comes back to after a reload. It is in session storage, which has room of its own.

use super::entries::{self, Entry};
use crate::browser::Storage;
use crate::state::work::{Origin, Work};

/// The key of this tab's work: that of an entry, or one of the two below.
const TAB_KEY: &str = "lcdlab.tab";
/// An example, a file or a link that has not been changed.
const UNEDITED_KEY: &str = "lcdlab.unedited";
/// A work that could not be given an entry.
const UNSAVED_KEY: &str = "lcdlab.unsaved";

pub fn remember(session: &dyn Storage, work: &Work, now: f64) {
    let hold = |key: &str| {
        session.set(key, &entries::encode(work, now)).and_then(|()| session.set(TAB_KEY, key))
    };
    let outcome = match &work.origin {
        Origin::Stored(key) => session.set(TAB_KEY, key),
        Origin::Borrowed => hold(UNEDITED_KEY),
        Origin::New => hold(UNSAVED_KEY),
    };
    if outcome.is_err() {
        session.remove(TAB_KEY);
    }
}

pub fn recall(session: &dyn Storage, local: &dyn Storage) -> Option<Work> {
    let key = session.get(TAB_KEY)?;
    let held = |origin| Some(Work { origin, ..Entry::read(session, &key)?.work });
    match key.as_str() {
        UNEDITED_KEY => held(Origin::Borrowed),
        UNSAVED_KEY => held(Origin::New),
        _ => Some(Entry::read(local, &key)?.work),
    }
}
