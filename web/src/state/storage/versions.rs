//! Earlier texts of each stored work, so that no edit is beyond recall after a reload.

use super::entries::{Entry, KNOWN_VERSIONS, Record, SourceSettings};
use crate::browser::Storage;
use crate::state::json;
use crate::state::work::{Content, Work};

/// Of one work.
const MAX_VERSIONS: usize = 20;
/// Their bytes together: this many, or so many times the longest if that is more.
const MAX_BYTES: usize = 300_000;
const MAX_TIMES_LONGEST: usize = 3;

/// A loss of this many bytes, or of half the text, is worth a version, but a slight one never is.
const LARGE_LOSS: usize = 80;
const SLIGHT_LOSS: usize = 8;
const PERIOD_MS: f64 = 600_000.0;

/// Of the versions of the entry with this key.
pub fn key_for(entry_key: &str) -> String {
    format!("lcdlab.versions.of.{entry_key}")
}

pub struct Version {
    /// A copy, so that opening it replaces nothing.
    pub work: Work,
    /// When it was replaced, in milliseconds since 1970.
    pub time: f64,
}

/// Those that differ from what the entry holds now, newest first.
pub fn versions(storage: &dyn Storage, entry: &Entry) -> Vec<Version> {
    let Work { name, content: now, .. } = &entry.work;
    let source = now.project().map(SourceSettings::of);
    let version = |record: &Record| {
        let content = record.content(name, source.as_ref()).filter(|content| content != now)?;
        Some(Version { work: Work::new(&format!("{name} (earlier)"), content), time: record.time })
    };
    VersionList::read(storage, &entry.key).0.iter().filter_map(version).collect()
}

/// One entry's versions as they are stored, newest first.
pub struct VersionList(Vec<Record>);

impl VersionList {
    pub fn read(storage: &dyn Storage, entry_key: &str) -> Self {
        let stored = storage.get(&key_for(entry_key));
        Self(stored.and_then(|text| json::decode(&text, KNOWN_VERSIONS)).unwrap_or_default())
    }

    pub fn add(&mut self, content: &Content, time: f64) {
        let Self(all) = self;
        let new = Record::of(content, time);
        all.retain(|other| other.text != new.text || other.files != new.files);
        all.insert(0, new);
        let longest = all.iter().map(Record::size).max().unwrap_or(0);
        let budget = MAX_BYTES.max(longest * MAX_TIMES_LONGEST);
        while all.len() > MAX_VERSIONS || all.iter().map(Record::size).sum::<usize>() > budget {
            // The oldest goes, unless it is the longest: that is likeliest to be the work that was lost.
            let last = all.len() - 1;
            let is_longest = all[..last].iter().all(|other| other.size() < longest);
            all.remove(if is_longest { last - 1 } else { last });
        }
    }

    /// Keeps only the newest, and those that are longer than it.
    pub fn shorten(&mut self) {
        let older = self.0.split_off(1);
        let newest = self.0[0].size();
        self.0.extend(older.into_iter().filter(|version| version.size() > newest));
    }

    pub fn encode(&self) -> String {
        json::encode(self.0.iter().map(Record::format_version).max().unwrap_or(1), &self.0)
    }
}

/// How much of `old` is not at the start or the end of `new`.
fn loss(old: &str, new: &str) -> usize {
    let start = old.bytes().zip(new.bytes()).take_while(|(was, is)| was == is).count();
    let ends = old.bytes().rev().zip(new.bytes().rev()).take(old.len().min(new.len()) - start);
    old.len() - start - ends.take_while(|(was, is)| was == is).count()
}

/// A text to keep before it is replaced.
pub enum Due {
    /// The edit loses much of it, so the edit is not stored without it.
    BeforeLoss(Content),
    /// It is kept if there is room.
    Routine(Content),
}

/// Follows the edits of one work, and says which texts are worth a version.
#[derive(Clone, Default)]
pub struct VersionSchedule {
    /// The text before the deletions that are going on, and whether it has been kept.
    before_deletions: Option<(Content, bool)>,
    /// When the period began; never, for a work that has just been opened.
    since: Option<f64>,
}

impl VersionSchedule {
    /// Takes the edit from `old` to `new`. `is_stored` if an entry holds `old`.
    pub fn follow(
        &mut self,
        old: &Content,
        new: &Content,
        is_stored: bool,
        now: f64,
    ) -> Option<Due> {
        let old_text = old.whole_text();
        let new_text = new.whole_text();
        if old_text == new_text {
            return None;
        }
        let only_deletes = new_text.len() + loss(&old_text, &new_text) == old_text.len();
        let going_on = self.before_deletions.take().filter(|_| only_deletes);
        // Once the start of the deletions has been kept, each of them is judged alone.
        let (before, is_kept) = match going_on {
            Some((before, false)) => (before, false),
            other => (old.clone(), other.is_some()),
        };
        let before_text = before.whole_text();
        let threshold = LARGE_LOSS.min(before_text.len() / 2).max(SLIGHT_LOSS);
        let is_large = loss(&before_text, &new_text) >= threshold;
        self.before_deletions = only_deletes.then(|| (before.clone(), is_kept || is_large));

        let due = match self.since {
            _ if is_large && is_stored => Some(Due::BeforeLoss(before)),
            _ if is_large => Some(Due::Routine(before)),
            None if is_stored => Some(Due::Routine(old.clone())),
            Some(since) if now - since > PERIOD_MS => Some(Due::Routine(old.clone())),
            _ => None,
        };
        if due.is_some() || self.since.is_none() {
            self.since = Some(now);
        }
        due
    }
}
