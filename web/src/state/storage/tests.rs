//! Each way in which work could be lost.

use super::{Entry, all_entries, delete, versions};
use crate::browser::Storage;
use crate::state::testing::{MemoryStorage, Tab, file_names, pass_time, project_work};
use crate::state::{SaveRequest, SaveStatus, SavingAction, Usage, Work, WorkspaceAction};

fn script(word: &str, lines: usize) -> String {
    format!("// {word}\n").repeat(lines)
}

fn newest(storage: &MemoryStorage) -> Entry {
    all_entries(storage).remove(0)
}

fn version_texts(storage: &MemoryStorage, entry: &Entry) -> Vec<String> {
    let all = versions(storage, entry).into_iter();
    all.map(|version| version.work.content.whole_text().to_string()).collect()
}

/// What the page does when the browser says that another tab has changed an entry.
fn check(tab: &Tab) {
    tab.store.dispatch(SavingAction::Ask(SaveRequest::Check));
}

#[test]
fn an_example_is_stored_only_once_it_is_changed() {
    let storage = MemoryStorage::new();
    let tab = Tab::new(&storage);
    tab.open(Work::lesson());
    assert_eq!((tab.status(), storage.used()), (SaveStatus::Unchanged, 0));
    assert_eq!(tab.reloaded().work(), Work::lesson());
    tab.write("init");
    assert_eq!(tab.status(), SaveStatus::Saved);
    assert_eq!(storage.listing(), [("Lesson".into(), "init".into())]);
}

#[test]
fn a_recovered_version_outlives_the_entry_that_it_came_from() {
    let storage = MemoryStorage::new();
    let tab = Tab::new(&storage);
    tab.write(&script("work", 20));
    tab.write("junk");
    let junk = newest(&storage);
    tab.open(versions(&*storage, &junk).remove(0).work);
    delete(&*storage, &junk.key);
    assert_eq!(Tab::new(&storage).text(), script("work", 20));
}

#[test]
fn what_is_opened_twice_is_stored_once() {
    let storage = MemoryStorage::new();
    let tab = Tab::new(&storage);
    for _ in 0..2 {
        tab.open(project_work(&[("a.c", "lcd.print(1);")]));
    }
    assert_eq!((tab.status(), storage.listing().len()), (SaveStatus::Saved, 1));
}

#[test]
fn typing_over_a_script_keeps_it_where_there_is_room_for_only_one_copy() {
    let storage = MemoryStorage::new();
    let tab = Tab::new(&storage);
    tab.write(&script("work", 1000));
    storage.leave_room(200);
    tab.write("x");
    assert_eq!(tab.status(), SaveStatus::Saved);
    assert_eq!(version_texts(&storage, &newest(&storage))[0], script("work", 1000));
}

#[test]
fn with_no_room_for_its_version_the_script_stays_and_the_new_text_is_unsaved() {
    let storage = MemoryStorage::new();
    let tab = Tab::new(&storage);
    tab.open(Work::script("Work", &script("work", 1000)));
    storage.leave_room(0);
    let before = storage.snapshot();
    tab.write("x");
    assert_eq!((tab.status(), storage.snapshot()), (SaveStatus::Failed, before));
    assert!(tab.notice().contains("full or blocked"));

    storage.leave_room(1000);
    check(&tab);
    assert_eq!((tab.status(), &*tab.notice()), (SaveStatus::Saved, ""));
    assert_eq!(version_texts(&storage, &newest(&storage)), [script("work", 1000)]);
}

#[test]
fn a_long_script_keeps_its_version_through_later_edits() {
    let storage = MemoryStorage::new();
    let tab = Tab::new(&storage);
    let long = script("a long evening's work", 20_000);
    tab.write(&long);
    for turn in 0..30 {
        tab.write(&script(&format!("turn {turn} of thirty"), 20));
        pass_time(700_000.0);
    }
    let kept = version_texts(&storage, &newest(&storage));
    assert!(kept.contains(&long));
    assert_eq!(kept.len(), 20);
}

#[test]
fn other_scripts_versions_give_way_only_to_a_write_that_then_fits() {
    let storage = MemoryStorage::new();
    let tab = Tab::new(&storage);
    tab.write(&script("old", 100));
    tab.write("x");
    tab.open(Work::script("New", "init"));
    storage.leave_room(0);
    let before = storage.snapshot();
    tab.write(&script("too long", 1000));
    assert_eq!((tab.status(), storage.snapshot()), (SaveStatus::Failed, before));

    tab.write(&format!("init\n{}", script("fits", 50)));
    assert_eq!((tab.status(), storage.listing().len()), (SaveStatus::Saved, 2));
    assert!(tab.notice().contains("earlier versions of other scripts were removed"));
}

#[test]
fn with_storage_blocked_the_work_stays_marked_past_an_example_and_a_reload() {
    let storage = MemoryStorage::new();
    storage.quota.set(0);
    let tab = Tab::new(&storage);
    tab.write("// mine");
    let reloaded = tab.reloaded();
    assert_eq!((reloaded.status(), &*reloaded.text()), (SaveStatus::Failed, "// mine"));

    tab.open(Work::lesson());
    assert_eq!(tab.state().saving.report.unsaved, [0]);
    assert!(tab.state().saving.is_at_risk());
    tab.write("// more");
    assert!(tab.notice().contains("full or blocked"));
    let reloaded = tab.reloaded().reloaded().state();
    let texts = reloaded.workspace.works().iter().map(|work| &**work.content.text(0));
    assert!(texts.eq(["// more", "// mine"]) && reloaded.saving.report.unsaved == [0, 1]);
    tab.store.dispatch(SavingAction::Ask(SaveRequest::Discard(0)));
    assert_eq!(tab.state().saving.report.unsaved, [1]);
}

#[test]
fn a_rename_in_one_tab_survives_an_edit_in_another() {
    let storage = MemoryStorage::new();
    let first = Tab::new(&storage);
    first.write("init");
    let second = Tab::new(&storage);
    second.rename("Better");
    first.write("init; home");
    assert_eq!(storage.listing(), [("Better".into(), "init; home".into())]);
    assert_eq!(&*first.work().name, "Better");
}

#[test]
fn a_tab_whose_text_was_changed_in_another_says_so_and_edits_a_copy() {
    let storage = MemoryStorage::new();
    let first = Tab::new(&storage);
    first.write("init");
    Tab::new(&storage).write("home");
    check(&first);
    assert_eq!(first.status(), SaveStatus::Overtaken);
    assert!(!first.state().saving.is_at_risk());
    first.write("clear");
    let texts: Vec<String> = storage.listing().into_iter().map(|(_, text)| text).collect();
    assert_eq!(texts, ["clear", "home"]);
}

#[test]
fn a_deleted_work_that_is_still_in_the_editor_is_marked_and_can_be_kept() {
    let storage = MemoryStorage::new();
    let tab = Tab::new(&storage);
    tab.write("init");
    delete(&*storage, &newest(&storage).key);
    check(&tab);
    assert!(tab.status() == SaveStatus::Deleted && tab.state().saving.is_at_risk());
    tab.store.dispatch(SavingAction::Ask(SaveRequest::KeepAll));
    assert_eq!((tab.status(), storage.listing().len()), (SaveStatus::Saved, 1));
}

#[test]
fn a_removed_file_is_in_an_earlier_version() {
    let storage = MemoryStorage::new();
    let tab = Tab::new(&storage);
    tab.open(project_work(&[("main.py", "import lcd"), ("lcd.py", &script("driver", 20))]));
    let smaller = tab.work().content.project().unwrap().without(1).unwrap();
    tab.store.dispatch(WorkspaceAction::SetFiles(smaller, 0));
    let earlier = versions(&*storage, &newest(&storage)).remove(0).work;
    assert_eq!(file_names(earlier.content.project().unwrap()), ["main.py", "lcd.py"]);
}

#[test]
fn version_1_python_opens_as_its_files_and_is_not_rewritten_until_it_is_edited() {
    let storage = MemoryStorage::new();
    let entry = r##"{"version":1,"value":{"name":"a.py","time":5,
        "text":"# ---- file: a.py ----\nimport b\n\n# ---- file: b.py ----\nx = 2\n",
        "source":{"ending":"py","setup":"module 20x4\n","run":true}}}"##;
    let earlier =
        r#"{"version":1,"value":[{"text":"import c\n# ---- file: c.py ----\n","time":4}]}"#;
    storage.set("lcdlab.script.1-1", entry).unwrap();
    storage.set("lcdlab.versions.of.lcdlab.script.1-1", earlier).unwrap();
    let before = storage.snapshot();
    let tab = Tab::new(&storage);
    let project = tab.work().content.project().unwrap().clone();
    assert_eq!(file_names(&project), ["a.py", "b.py"]);
    assert_eq!((project.usage, &*project.settings.to_string()), (Usage::Run, "module 20x4\n"));
    assert_eq!((tab.status(), storage.snapshot()), (SaveStatus::Saved, before));

    tab.write("import b # changed\n");
    assert_eq!(storage.listing(), [("a.py".into(), "import b # changed\n\nx = 2\n".into())]);
    let oldest = versions(&*storage, &newest(&storage)).pop().unwrap().work;
    assert_eq!(file_names(oldest.content.project().unwrap()), ["main.py", "c.py"]);
}

#[test]
fn an_entry_of_a_later_version_is_left_alone() {
    let storage = MemoryStorage::new();
    let later = r#"{"version":3,"value":{"name":"Later","text":"init","time":5}}"#;
    storage.set("lcdlab.script.1-1", later).unwrap();
    Tab::new(&storage).write("home");
    assert_eq!(storage.get("lcdlab.script.1-1").as_deref(), Some(later));
    assert_eq!(storage.listing().len(), 1);
}
