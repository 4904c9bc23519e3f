//! Keeps a tab's works stored.
//!
//! Every work that was made or changed has an entry of its own, and a tab overwrites only the text
//! that it last saw there. So neither an example, a file nor another tab can destroy anyone's work.

use super::entries::{self, Entry, PREFIX, all_entries};
use super::tab;
use super::transaction::commit;
use super::versions::{self, Due, VersionList, VersionSchedule};
use crate::browser::{Clock, Refused, Storage};
use crate::state::saving::{SaveReport, SaveRequest, SaveStatus};
use crate::state::work::{Origin, Work};
use crate::state::workspace::Workspace;
use std::rc::Rc;

/// Deletes an entry, and its versions.
pub fn delete(storage: &dyn Storage, key: &str) {
    storage.remove(key);
    storage.remove(&versions::key_for(key));
}

/// What is known of one of the workspace's works.
#[derive(Clone)]
struct Tracked {
    /// As it was opened, or last stored. Its origin has the key of its entry.
    base: Work,
    /// The JSON that this tab last wrote for it, which need not be read again.
    written: Option<Rc<str>>,
    /// As it was when it was last looked at.
    seen: Option<Work>,
    schedule: VersionSchedule,
    status: SaveStatus,
}

/// What has come of storing a workspace.
#[derive(Default)]
pub struct Outcome {
    pub report: SaveReport,
    /// The works that another tab has renamed, with their new names.
    pub renamed: Vec<(usize, Rc<str>)>,
    /// Whether other works' versions had to make room.
    pub has_evicted: bool,
    pub has_new_entry: bool,
}

pub struct Keeper {
    local: Rc<dyn Storage>,
    session: Rc<dyn Storage>,
    clock: Clock,
    /// Tells this tab's keys from those that another makes at the same time.
    tab_id: u32,
    tracked: Vec<Tracked>,
}

impl Keeper {
    pub fn new(
        local: Rc<dyn Storage>,
        session: Rc<dyn Storage>,
        clock: Clock,
        tab_id: u32,
    ) -> Self {
        Self { local, session, clock, tab_id, tracked: Vec::new() }
    }

    pub(super) fn local(&self) -> Rc<dyn Storage> {
        self.local.clone()
    }

    /// This tab's work after a reload, or else the newest.
    pub fn reopen(&self) -> Option<Work> {
        let own = tab::recall(&*self.session, &*self.local);
        own.or_else(|| Some(all_entries(&*self.local).into_iter().next()?.work))
    }

    /// This tab's other works that were unsaved before a reload.
    pub(super) fn reopen_others(&self) -> Vec<Work> {
        tab::recall_others(&*self.session)
    }

    /// Takes effect at the next [`Keeper::keep`].
    pub fn take_request(&mut self, request: SaveRequest, workspace: &Workspace) {
        match request {
            SaveRequest::Check => {
                let failed = self.tracked.iter_mut().filter(|it| it.status == SaveStatus::Failed);
                failed.for_each(|tracked| tracked.seen = None);
            }
            SaveRequest::KeepAll => {
                self.take_request(SaveRequest::Check, workspace);
                let tracked = &mut self.tracked[workspace.current()];
                if matches!(tracked.status, SaveStatus::Deleted | SaveStatus::Overtaken) {
                    tracked.base.origin = Origin::New;
                }
            }
            SaveRequest::Discard(index) => self.tracked[index].status = SaveStatus::Deleted,
        }
    }

    /// Stores what has changed in `workspace`.
    pub fn keep(&mut self, workspace: &Workspace) -> Outcome {
        let mut outcome = Outcome::default();
        for (index, work) in workspace.works().iter().enumerate() {
            if index == self.tracked.len() {
                self.tracked.push(Tracked {
                    base: work.clone(),
                    written: None,
                    seen: None,
                    schedule: VersionSchedule::default(),
                    status: SaveStatus::Unchanged,
                });
            }
            let is_current = index == workspace.current();
            if is_current || self.tracked[index].seen.as_ref() != Some(work) {
                let tracked = self.keep_one(index, work, &mut outcome);
                self.tracked[index] = Tracked { seen: Some(work.clone()), ..tracked };
            }
            // One that was deleted or overtaken matters only while it is in the editor.
            let status = self.tracked[index].status;
            if status == SaveStatus::Failed || is_current && status.is_unsaved() {
                outcome.report.unsaved.push(index);
            }
        }
        outcome.report.status = self.tracked[workspace.current()].status;
        self.remember_for_reload(workspace);
        outcome
    }

    fn remember_for_reload(&self, workspace: &Workspace) {
        let has_failed = |&index: &usize| self.tracked[index].status == SaveStatus::Failed;
        let current = workspace.current();
        let others = (0..self.tracked.len()).filter(|&index| index != current);
        let failed = [current].into_iter().chain(others).filter(has_failed);
        let unsaved: Vec<&Work> = failed.map(|index| &workspace.works()[index]).collect();
        let origin = match has_failed(&current) {
            true => Origin::New,
            false => self.tracked[current].base.origin.clone(),
        };
        let work = Work { origin, ..workspace.work().clone() };
        tab::remember(&*self.session, &work, &unsaved, self.clock.now());
    }

    /// The entry that `tracked` came from, as it is now.
    fn stored(&self, tracked: &Tracked) -> Option<Work> {
        let Origin::Stored(key) = &tracked.base.origin else { return None };
        let json = self.local.get(key)?;
        if tracked.written.as_deref() == Some(&json) {
            return Some(tracked.base.clone());
        }
        Some(Entry::decode(key, &json)?.work)
    }

    fn keep_one(&self, index: usize, work: &Work, outcome: &mut Outcome) -> Tracked {
        let tracked = &self.tracked[index];
        let base = &tracked.base;
        let with_status = |status| Tracked { status, ..tracked.clone() };
        let stored = self.stored(tracked);
        let entry = match &base.origin {
            Origin::Borrowed if work.is_same(base) => return with_status(SaveStatus::Unchanged),
            Origin::Borrowed => None,
            // What is opened twice is stored once.
            Origin::New => {
                let entries = all_entries(&*self.local).into_iter();
                entries.map(|entry| entry.work).find(|other| other.is_same(work))
            }
            Origin::Stored(_) => match stored {
                Some(it) if it.content == base.content || it.content == work.content => Some(it),
                Some(_) if work.is_same(base) => return with_status(SaveStatus::Overtaken),
                None if work.is_same(base) => return with_status(SaveStatus::Deleted),
                _ => None,
            },
        };

        let mut wanted = work.clone();
        if let Some(entry) = &entry {
            if work.name == base.name && entry.name != base.name {
                wanted.name = entry.name.clone();
            }
            wanted.origin = entry.origin.clone();
        }
        let kept = match entry {
            Some(entry) if entry.is_same(&wanted) => {
                let written = tracked.written.clone().filter(|_| entry == *base);
                Tracked { base: entry, written, ..with_status(SaveStatus::Saved) }
            }
            _ => match self.write(tracked, wanted, entry.is_some(), outcome) {
                Ok(kept) => kept,
                Err(Refused) => return with_status(SaveStatus::Failed),
            },
        };
        if kept.base.name != work.name {
            outcome.renamed.push((index, kept.base.name.clone()));
        }
        kept
    }

    fn new_key(&self) -> Rc<str> {
        let mut time = self.clock.now() as u64;
        loop {
            let key = format!("{PREFIX}{time:x}-{:x}", self.tab_id);
            if self.local.get(&key).is_none() {
                return key.into();
            }
            time += 1;
        }
    }

    /// Puts `work` in the entry that its origin names if it `has_entry`, and otherwise in a new one.
    fn write(
        &self,
        tracked: &Tracked,
        work: Work,
        has_entry: bool,
        outcome: &mut Outcome,
    ) -> Result<Tracked, Refused> {
        let storage = &*self.local;
        let now = self.clock.now();
        let key = match &work.origin {
            Origin::Stored(key) if has_entry => key.clone(),
            _ => self.new_key(),
        };
        let json = entries::encode(&work, now);
        let versions_key = versions::key_for(&key);
        let versions_with = |content| {
            let mut list = VersionList::read(storage, &key);
            list.add(content, now);
            list
        };
        // Other works' versions give way, those of the oldest first.
        let spare = || {
            let others = all_entries(storage).into_iter().rev().filter(|it| *it.key != *key);
            let keys = others.map(|entry| versions::key_for(&entry.key));
            keys.filter(|key| storage.get(key).is_some()).collect()
        };

        let mut schedule = tracked.schedule.clone();
        let due = schedule.follow(&tracked.base.content, &work.content, has_entry, now);
        let evicted = if let Some(Due::BeforeLoss(content)) = &due {
            let mut list = versions_with(content);
            let with = |list: &VersionList| {
                commit(storage, &[(&versions_key, &list.encode()), (&key, &json)], &spare)
            };
            with(&list).or_else(|Refused| {
                list.shorten();
                with(&list)
            })?
        } else {
            commit(storage, &[(&key, &json)], &spare)?
        };
        if let Some(Due::Routine(content)) = &due {
            storage.set(&versions_key, &versions_with(content).encode()).ok();
        }
        outcome.has_evicted |= evicted > 0;
        outcome.has_new_entry |= !has_entry;
        Ok(Tracked {
            base: Work { origin: Origin::Stored(key.clone()), ..work },
            written: Some(json.into()),
            seen: None,
            schedule,
            status: SaveStatus::Saved,
        })
    }
}
