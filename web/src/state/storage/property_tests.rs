//! Two tabs do anything at all to one storage, whose quota changes under them.

use super::{all_entries, delete, versions};
use crate::state::testing::{MemoryStorage, Tab, pass_time, project_work};
use crate::state::{Origin, SaveRequest, SaveStatus, SavingAction, Work, WorkspaceAction};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed};
use std::collections::BTreeSet;

#[derive(Clone, Debug)]
enum Step {
    Append(usize),
    Backspace(usize),
    /// Selects all, and pastes so many bytes.
    Replace(usize),
    Rename,
    OpenExample,
    OpenProject(usize),
    ShowFile(usize),
    OpenStored(Index),
    Recover(Index, Index),
    Delete(Index),
    Reload,
    Wait,
    /// The room that is left from now on. Below 0, storage is over its quota.
    Room(isize),
    Block,
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        4 => (1..300usize).prop_map(Step::Append),
        2 => (1..120usize).prop_map(Step::Backspace),
        4 => prop_oneof![0..4usize, 100..2000usize].prop_map(Step::Replace),
        1 => Just(Step::Rename),
        1 => Just(Step::OpenExample),
        1 => (0..600usize).prop_map(Step::OpenProject),
        1 => (0..2usize).prop_map(Step::ShowFile),
        2 => any::<Index>().prop_map(Step::OpenStored),
        2 => any::<(Index, Index)>().prop_map(|(entry, version)| Step::Recover(entry, version)),
        1 => any::<Index>().prop_map(Step::Delete),
        1 => Just(Step::Reload),
        1 => Just(Step::Wait),
        4 => prop_oneof![-50..200isize, 200..6000isize].prop_map(Step::Room),
        1 => Just(Step::Block),
    ]
}

fn pick<T: Clone>(items: &[T], index: Index) -> Option<T> {
    (!items.is_empty()).then(|| index.get(items).clone())
}

/// A text of about this length that no other step makes.
fn fresh(serial: usize, length: usize) -> String {
    format!("é{serial} ").chars().cycle().take(length).collect()
}

fn take(step: &Step, serial: usize, tab: &mut Tab, storage: &MemoryStorage) -> Option<()> {
    let entries = all_entries(storage);
    match *step {
        Step::Append(length) => tab.write(&(tab.text() + &fresh(serial, length))),
        Step::Backspace(count) => {
            let kept = tab.text().chars().count().saturating_sub(count);
            tab.write(&tab.text().chars().take(kept).collect::<String>());
        }
        Step::Replace(length) => tab.write(&fresh(serial, length)),
        Step::Rename => tab.rename(&format!("Name {serial}")),
        Step::OpenExample => tab.open(Work::lesson()),
        Step::OpenProject(length) => {
            tab.open(project_work(&[
                ("main.py", "import lcd"),
                ("lcd.py", &fresh(serial, length)),
            ]));
        }
        Step::ShowFile(file) => tab.store.dispatch(WorkspaceAction::ShowFile(file)),
        Step::OpenStored(index) => tab.open(pick(&entries, index)?.work),
        Step::Recover(entry, version) => {
            let earlier = versions(storage, &pick(&entries, entry)?).into_iter();
            tab.open(pick(&earlier.map(|it| it.work).collect::<Vec<_>>(), version)?);
        }
        Step::Delete(index) => delete(storage, &pick(&entries, index)?.key),
        Step::Reload => *tab = tab.reloaded(),
        Step::Wait => pass_time(700_000.0),
        Step::Room(room) => storage.quota.set(storage.used().saturating_add_signed(room)),
        Step::Block => storage.quota.set(0),
    }
    Some(())
}

/// Whether an entry or a version has `text`, or what it was before some Backspaces.
fn can_be_recovered(storage: &MemoryStorage, text: &str) -> bool {
    let entries = all_entries(storage);
    let earlier = entries.iter().flat_map(|entry| versions(storage, entry)).map(|it| it.work);
    let mut works = entries.iter().map(|entry| entry.work.clone()).chain(earlier);
    works.any(|work| work.content.whole_text().contains(text))
}

fn assert_stored_or_marked(tab: &Tab, storage: &MemoryStorage) {
    let work = tab.work();
    let state = tab.state();
    match tab.status() {
        SaveStatus::Saved => assert!(all_entries(storage).iter().any(|it| it.work.is_same(&work))),
        SaveStatus::Unchanged => {
            assert_eq!(work.origin, Origin::Borrowed);
            assert!(
                work.is_same(&Work::lesson())
                    || &*work.name == "Example" && tab.top_row() == "Example"
            );
        }
        _ => assert!(state.saving.report.unsaved.contains(&state.workspace.current())),
    }
}

/// Gives the statuses that came up.
fn play(steps: &[(bool, Step)]) -> Vec<SaveStatus> {
    let storage = MemoryStorage::new();
    let mut tabs = [Tab::new(&storage), Tab::new(&storage)];
    let mut statuses = Vec::new();
    for (serial, (is_second, step)) in steps.iter().enumerate() {
        let tab = &mut tabs[usize::from(*is_second)];
        let before = storage.snapshot();
        let old = tab.text();
        let was_saved = tab.status() == SaveStatus::Saved;
        let old_index = tab.state().workspace.current();
        let had_failed = tab.status() == SaveStatus::Failed;
        take(step, serial, tab, &storage);

        let is_edit = matches!(step, Step::Append(_) | Step::Backspace(_) | Step::Replace(_));
        // A reload tries each unsaved work again, and one may fit while another does not.
        let is_one_write = !matches!(step, Step::Delete(_) | Step::Reload);
        if tab.status() == SaveStatus::Failed && is_one_write {
            assert_eq!(storage.snapshot(), before, "a failed write changed storage");
        }
        if !matches!(step, Step::Delete(_)) {
            let keys: BTreeSet<_> = all_entries(&*storage).into_iter().map(|it| it.key).collect();
            let mut old_keys = before.keys().filter(|key| super::is_entry_key(key));
            assert!(old_keys.all(|key| keys.contains(key)), "an entry has gone");
        }
        let is_wiped = matches!(step, Step::Replace(..4)) && old.len() > 100;
        if was_saved && is_wiped {
            assert!(can_be_recovered(&storage, &old), "typing over it lost the text");
        }
        if had_failed
            && !is_edit
            && tab.state().workspace.current() != old_index
            && !matches!(step, Step::Reload)
        {
            assert!(
                tab.state().saving.report.unsaved.contains(&old_index),
                "leaving it hid the mark"
            );
        }

        // The browser tells every tab that storage has changed, until it changes no more.
        let mut told = before;
        while told != storage.snapshot() {
            told = storage.snapshot();
            tabs.iter().for_each(|tab| tab.store.dispatch(SavingAction::Ask(SaveRequest::Check)));
        }
        for tab in &tabs {
            assert_stored_or_marked(tab, &storage);
            statuses.push(tab.status());
        }
    }
    statuses
}

#[test]
fn the_editors_text_is_always_stored_or_marked_and_a_failed_write_removes_nothing() {
    let config = Config {
        cases: 300,
        rng_seed: RngSeed::Fixed(44780),
        failure_persistence: None,
        ..Config::default()
    };
    let seen = std::cell::RefCell::new(Vec::new());
    proptest!(config, |(steps in prop::collection::vec((any::<bool>(), step()), 1..40))| {
        seen.borrow_mut().extend(play(&steps));
    });
    use SaveStatus::{Deleted, Failed, Overtaken, Saved, Unchanged};
    for status in [Unchanged, Saved, Failed, Deleted, Overtaken] {
        assert!(seen.borrow().contains(&status), "no case came to {status:?}");
    }
}
