//! A page's state and its storage, with no browser.

use super::storage::{Keeper, all_entries, keep_stored, load_preferences};
use super::{Content, Project, SaveStatus, State, Store, Subscription, Work, WorkspaceAction};
use crate::browser::{Clock, LocalFile, Refused, Storage};
use lcdlab_source::SourceFile;
use lcdlab_source::project::{LeftOut, Program};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue};

pub const EXAMPLE: &str = "init\nprint \"Example\"\n";

thread_local! {
    static NOW: Cell<f64> = const { Cell::new(1e12) };
}

/// It stands still, but for [`pass_time`].
pub const CLOCK: Clock = Clock(|| NOW.get());

pub fn pass_time(milliseconds: f64) {
    NOW.set(NOW.get() + milliseconds);
}

/// It refuses any write that leaves it over its quota, as browsers do.
pub struct MemoryStorage {
    pub entries: RefCell<BTreeMap<String, String>>,
    pub quota: Cell<usize>,
}

impl MemoryStorage {
    pub fn new() -> Rc<Self> {
        Rc::new(Self { entries: RefCell::default(), quota: Cell::new(5 << 20) })
    }

    pub fn used(&self) -> usize {
        let entries = self.entries.borrow();
        entries.iter().map(|(key, value)| units(key) + units(value)).sum()
    }

    pub fn leave_room(&self, room: usize) {
        self.quota.set(self.used() + room);
    }

    pub fn snapshot(&self) -> BTreeMap<String, String> {
        self.entries.borrow().clone()
    }

    /// The name and the whole text of each entry, newest first.
    pub fn listing(&self) -> Vec<(String, String)> {
        let works = all_entries(self).into_iter().map(|entry| entry.work);
        works.map(|work| (work.name.to_string(), work.content.whole_text().to_string())).collect()
    }
}

fn units(text: &str) -> usize {
    text.encode_utf16().count()
}

impl Storage for MemoryStorage {
    fn keys(&self) -> Vec<String> {
        self.entries.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.entries.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> Result<(), Refused> {
        let replaced = self.get(key).map_or(0, |old| units(key) + units(&old));
        if self.used() - replaced + units(key) + units(value) > self.quota.get() {
            return Err(Refused);
        }
        self.entries.borrow_mut().insert(key.into(), value.into());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.entries.borrow_mut().remove(key);
    }
}

/// One tab of a browser.
pub struct Tab {
    pub store: Store,
    local: Rc<MemoryStorage>,
    session: Rc<MemoryStorage>,
    _subscriptions: [Subscription; 3],
}

impl Tab {
    pub fn new(local: &Rc<MemoryStorage>) -> Self {
        Self::start(local.clone(), MemoryStorage::new())
    }

    fn start(local: Rc<MemoryStorage>, session: Rc<MemoryStorage>) -> Self {
        let keeper = Keeper::new(local.clone(), session.clone(), CLOCK, 1);
        let work = keeper.reopen().unwrap_or(Work::borrowed_script("Example", EXAMPLE));
        let store = Store::new(State::new(work, load_preferences(&*local), false, CLOCK));
        let subscriptions = keep_stored(&store, keeper, || {});
        Self { store, local, session, _subscriptions: subscriptions }
    }

    pub fn reloaded(&self) -> Self {
        Self::start(self.local.clone(), self.session.clone())
    }

    pub fn state(&self) -> Rc<State> {
        self.store.state()
    }

    /// Gives the editor this text, as if it was typed over what was there.
    pub fn write(&self, text: &str) {
        pass_time(1.0);
        self.store.dispatch(WorkspaceAction::Type(text.into(), self.state().workspace.buffer));
    }

    pub fn open(&self, work: Work) {
        pass_time(1.0);
        self.store.dispatch(WorkspaceAction::Open(work));
    }

    pub fn rename(&self, name: &str) {
        self.store.dispatch(WorkspaceAction::Rename(self.state().workspace.current(), name.into()));
    }

    pub fn work(&self) -> Work {
        self.state().workspace.work().clone()
    }

    pub fn text(&self) -> String {
        self.state().workspace.text().to_string()
    }

    pub fn status(&self) -> SaveStatus {
        self.state().saving.report.status
    }

    pub fn notice(&self) -> String {
        self.state().overlays.notice.as_deref().unwrap_or_default().into()
    }

    pub fn top_row(&self) -> String {
        self.state().lcd().row(0).collect::<String>().trim_end().into()
    }
}

pub fn project(files: &[(&str, &str)]) -> Project {
    let files: Vec<_> = files.iter().map(|(name, text)| SourceFile::new(name, text)).collect();
    Project::of_program(Program::gather(&files, "", &mut LeftOut::default()).remove(0))
}

pub fn project_work(files: &[(&str, &str)]) -> Work {
    Work::new(files[0].0, Content::Project(project(files)))
}

pub fn file_names(project: &Project) -> Vec<&str> {
    project.files().iter().map(|file| &*file.name).collect()
}

/// One that cannot be read.
pub fn local_file(name: &str) -> LocalFile {
    LocalFile::new(name, JsValue::NULL.unchecked_into())
}
