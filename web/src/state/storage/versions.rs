//! Earlier texts of each stored script, so that no edit is beyond recall after a reload.

use super::entries::{self, local};
use js_sys::Date;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// Before the key of the script.
const PREFIX: &str = "lcdlab.versions.of.";

/// Of one script. The newest is kept whatever its size.
const MAX_VERSIONS: usize = 20;
const MAX_BYTES: usize = 300_000;

/// A loss of this much, or of half the text, is worth a version.
const LARGE_LOSS: usize = 80;
const PERIOD_MS: f64 = 600_000.0;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Version {
    pub text: String,
    /// When it was replaced, in milliseconds since 1970.
    pub time: f64,
}

/// Of the script with this key, newest first.
pub fn versions(key: &str) -> Vec<Version> {
    local()
        .and_then(|storage| entries::read(&storage, &format!("{PREFIX}{key}")))
        .unwrap_or_default()
}

pub fn forget(key: &str) {
    local().and_then(|storage| storage.remove_item(&format!("{PREFIX}{key}")).ok());
}

fn add(key: &str, text: &str) {
    let mut all = versions(key);
    all.retain(|other| other.text != text);
    all.insert(0, Version { text: text.into(), time: Date::now() });
    let size = |all: &[Version]| all.iter().map(|it| it.text.len()).sum::<usize>();
    while all.len() > MAX_VERSIONS || all.len() > 1 && size(&all) > MAX_BYTES {
        // The oldest goes, unless it is the longest: that is likeliest to be the work that was lost.
        let last = all.len() - 1;
        let is_longest = all[..last].iter().all(|other| other.text.len() < all[last].text.len());
        all.remove(if is_longest && last > 1 { last - 1 } else { last });
    }
    local().and_then(|storage| entries::write(&storage, &format!("{PREFIX}{key}"), all));
}

/// How much of `old` is not at the start or the end of `new`.
fn loss(old: &str, new: &str) -> usize {
    let start = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    let ends = old.bytes().rev().zip(new.bytes().rev()).take(old.len().min(new.len()) - start);
    old.len() - start - ends.take_while(|(a, b)| a == b).count()
}

/// Follows the edits of one script, and keeps the texts that are worth it.
#[derive(Default)]
pub struct VersionKeeper {
    /// The text before the deletions that are going on, and whether it has been kept.
    before: Option<(Rc<str>, bool)>,
    /// When a version was last kept; never, for a script that has just been opened.
    kept_at: Option<f64>,
}

impl VersionKeeper {
    pub fn follow(&mut self, key: &str, old: &Rc<str>, new: &str, is_stored: bool) {
        let only_deletes = new.len() + loss(old, new) == old.len();
        let going_on = self.before.take().filter(|_| only_deletes);
        let (before, is_kept) = going_on.unwrap_or((old.clone(), false));
        let is_large = !is_kept && loss(&before, new) >= LARGE_LOSS.min(before.len() / 2).max(8);
        let is_due = self.kept_at.map_or(is_stored, |time| Date::now() - time > PERIOD_MS);
        if is_large || is_due {
            add(key, if is_large { &before } else { old });
        }
        self.kept_at = self.kept_at.filter(|_| !is_large && !is_due).or(Some(Date::now()));
        self.before = only_deletes.then_some((before, is_kept || is_large));
    }
}
