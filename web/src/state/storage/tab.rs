//! What a tab comes back to after a reload. It is in session storage, which has room of its own.

use super::entries::{self, Entry};
use crate::browser::Storage;
use crate::state::work::{Origin, Work};

/// The key of this tab's work: that of an entry, or one of those below.
const TAB_KEY: &str = "lcdlab.tab";
/// An example, a file or a link that has not been changed.
const UNEDITED_KEY: &str = "lcdlab.unedited";
/// Before a number: the works that could not be given entries.
const UNSAVED_PREFIX: &str = "lcdlab.unsaved.";

fn unsaved_key(number: usize) -> String {
    format!("{UNSAVED_PREFIX}{number}")
}

/// `current` is the first of `unsaved`, if it is one of them.
pub fn remember(session: &dyn Storage, current: &Work, unsaved: &[&Work], now: f64) {
    for key in session.keys().iter().filter(|key| key.starts_with(UNSAVED_PREFIX)) {
        session.remove(key);
    }
    for (number, work) in unsaved.iter().enumerate() {
        session.set(&unsaved_key(number), &entries::encode(work, now)).ok();
    }
    let outcome = match &current.origin {
        Origin::Stored(key) => session.set(TAB_KEY, key),
        Origin::New => session.set(TAB_KEY, &unsaved_key(0)),
        Origin::Borrowed => session
            .set(UNEDITED_KEY, &entries::encode(current, now))
            .and_then(|()| session.set(TAB_KEY, UNEDITED_KEY)),
    };
    if outcome.is_err() {
        session.remove(TAB_KEY);
    }
}

fn held(session: &dyn Storage, key: &str, origin: Origin) -> Option<Work> {
    Some(Work { origin, ..Entry::read(session, key)?.work })
}

/// The work that was in the editor.
pub fn recall(session: &dyn Storage, local: &dyn Storage) -> Option<Work> {
    let key = session.get(TAB_KEY)?;
    match key.as_str() {
        UNEDITED_KEY => held(session, &key, Origin::Borrowed),
        _ if key.starts_with(UNSAVED_PREFIX) => held(session, &key, Origin::New),
        _ => Some(Entry::read(local, &key)?.work),
    }
}

/// The unsaved works that were not in the editor.
pub fn recall_others(session: &dyn Storage) -> Vec<Work> {
    let current = session.get(TAB_KEY);
    let is_other =
        |key: &&String| key.starts_with(UNSAVED_PREFIX) && Some(*key) != current.as_ref();
    session
        .keys()
        .iter()
        .filter(is_other)
        .filter_map(|key| held(session, key, Origin::New))
        .collect()
}
