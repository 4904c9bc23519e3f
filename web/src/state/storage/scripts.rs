//! Scripts kept in the browser.
//!
//! Every script that was edited has an entry of its own, and a tab overwrites only what it last
//! saw. So neither an example, a file nor another tab can destroy anyone's work.

use super::entries::{self, local, session};
use crate::state::examples::Example;
use crate::state::opened::OpenedScript;
use js_sys::{Date, Math};
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use wasm_bindgen::JsValue;
use web_sys::Storage;

const SCRIPT_PREFIX: &str = "lcdlab.script.";
/// In session storage: the key of this tab's script.
const TAB_KEY: &str = "lcdlab.tab";
/// In session storage: an example, a file or a link that this tab has opened and not changed.
const UNEDITED_KEY: &str = "lcdlab.unedited";
const CANNOT_STORE: &str = "This browser's storage is full or blocked, so your work will not \
    survive a reload. Use Save to keep it.";

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SavedScript {
    pub name: String,
    pub text: String,
    /// Milliseconds since 1970.
    pub time: f64,
}

impl SavedScript {
    pub fn open(&self, key: &str) -> OpenedScript {
        OpenedScript { key: Some(key.into()), ..OpenedScript::new(&self.name, &self.text) }
    }
}

fn home(key: &str) -> Option<Storage> {
    if key == UNEDITED_KEY { session() } else { local() }
}

fn read_script(key: &str) -> Option<SavedScript> {
    entries::read(&home(key)?, key)
}

pub fn forget(key: &str) {
    local().and_then(|storage| storage.remove_item(key).ok());
}

/// Every stored script with its key, newest first.
pub fn scripts() -> Vec<(String, SavedScript)> {
    let Some(storage) = local() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    let mut scripts: Vec<_> = keys
        .filter(|key| key.starts_with(SCRIPT_PREFIX))
        .filter_map(|key| read_script(&key).map(|saved| (key, saved)))
        .collect();
    scripts.sort_unstable_by(|(_, a), (_, b)| b.time.total_cmp(&a.time));
    scripts
}

/// The stored scripts as one tab knows them: which entry is its own, and what that holds.
#[derive(Default)]
pub struct StoredScripts {
    key: Option<String>,
    /// What this tab last read or wrote there.
    seen: Rc<str>,
    name: Rc<str>,
    written: Option<JsValue>,
    opened: Option<Rc<OpenedScript>>,
    failing: bool,
}

impl StoredScripts {
    /// This tab's script after a reload, or else the newest, or else `example`.
    pub fn reopen(example: &Example) -> OpenedScript {
        let own = session()
            .and_then(|tab| tab.get_item(TAB_KEY).ok()?)
            .and_then(|key| Some((key.clone(), read_script(&key)?)));
        match own.or_else(|| scripts().into_iter().next()) {
            Some((key, saved)) => saved.open(&key),
            None => OpenedScript::example(example),
        }
    }

    /// Stores the script. The first time that this fails, it gives what to tell the user.
    pub fn keep(
        &mut self,
        opened: &Rc<OpenedScript>,
        name: &Rc<str>,
        text: &Rc<str>,
    ) -> Option<&'static str> {
        let failing = self.save(opened, name, text).is_none();
        (!std::mem::replace(&mut self.failing, failing) && failing).then_some(CANNOT_STORE)
    }

    /// Whether no other tab has changed the entry.
    fn still_holds(&self, key: &str) -> bool {
        let json = local().and_then(|storage| entries::json(&storage, key));
        json.is_some() && json == self.written
            || read_script(key).is_some_and(|stored| *stored.text == *self.seen)
    }

    fn save(&mut self, opened: &Rc<OpenedScript>, name: &Rc<str>, text: &Rc<str>) -> Option<()> {
        if !self.opened.as_ref().is_some_and(|known| Rc::ptr_eq(known, opened)) {
            (self.key, self.seen) = (opened.key.clone(), opened.text.clone());
            (self.opened, self.written) = (Some(opened.clone()), None);
            self.name = opened.name.clone();
        }
        let own = self.key.take().filter(|key| key != UNEDITED_KEY);
        let unchanged = *text == self.seen && *name == self.name;
        let key = match own {
            Some(key) if unchanged || self.still_holds(&key) => key,
            None if unchanged => UNEDITED_KEY.into(),
            _ => format!(
                "{SCRIPT_PREFIX}{:x}-{:x}",
                Date::now() as u64,
                (Math::random() * 1e9) as u32
            ),
        };
        let key = self.key.insert(key);
        if !unchanged || key == UNEDITED_KEY {
            let (name, text) = (name.to_string(), text.to_string());
            let saved = SavedScript { name, text, time: Date::now() };
            self.written = Some(entries::write(&home(key)?, key, saved)?);
        }
        session().and_then(|tab| tab.set_item(TAB_KEY, key).ok());
        (self.seen, self.name) = (text.clone(), name.clone());
        Some(())
    }
}
