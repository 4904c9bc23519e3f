//! Scripts kept in the browser.
//!
//! Every script that was edited has an entry of its own, and a tab overwrites only what it last
//! saw. So neither an example, a file nor another tab can destroy anyone's work.

use super::entries::{self, local, session};
use super::versions::{self, VersionKeeper};
use crate::state::examples::Example;
use crate::state::opened::OpenedScript;
use crate::state::source::Dialect;
use js_sys::{Date, Math};
use lcdlab_script::Language;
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
    /// If the text is source code.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<SavedDialect>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SavedDialect {
    /// That of a file in its language.
    pub ending: String,
    setup: String,
    #[serde(default)]
    run: bool,
}

impl SavedScript {
    fn of(opened: &OpenedScript) -> Self {
        let dialect = |it: &Dialect| SavedDialect {
            ending: it.language.ending().into(),
            setup: it.setup.to_string(),
            run: it.is_run,
        };
        let name = opened.name.to_string();
        let text = opened.text.to_string();
        Self { name, text, time: Date::now(), source: opened.dialect.as_ref().map(dialect) }
    }

    pub fn open(&self, key: &str) -> OpenedScript {
        let dialect = self.source.as_ref().and_then(|SavedDialect { ending, setup, run }| {
            Some(Dialect {
                language: Language::of_file(&format!(".{ending}"))?,
                setup: setup.as_str().into(),
                is_run: *run,
            })
        });
        OpenedScript { key: Some(key.into()), dialect, ..OpenedScript::new(&self.name, &self.text) }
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
    versions::forget(key);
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
    seen: Option<OpenedScript>,
    versions: VersionKeeper,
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

    /// The key of this tab's entry, if it has one.
    pub fn key(&self) -> Option<String> {
        self.key.clone().filter(|key| key != UNEDITED_KEY)
    }

    /// Stores `current`, which is what has become of `opened`. The first time that this fails, it
    /// gives what to tell the user.
    pub fn keep(
        &mut self,
        opened: &Rc<OpenedScript>,
        current: OpenedScript,
    ) -> Option<&'static str> {
        let failing = self.save(opened, current).is_none();
        (!std::mem::replace(&mut self.failing, failing) && failing).then_some(CANNOT_STORE)
    }

    /// Whether no other tab has changed the entry.
    fn still_holds(&self, key: &str, text: &str) -> bool {
        let json = local().and_then(|storage| entries::json(&storage, key));
        json.is_some() && json == self.written
            || read_script(key).is_some_and(|stored| stored.text == text)
    }

    fn save(&mut self, opened: &Rc<OpenedScript>, current: OpenedScript) -> Option<()> {
        if !self.opened.as_ref().is_some_and(|known| Rc::ptr_eq(known, opened)) {
            *self = Self {
                key: opened.key.clone(),
                opened: Some(opened.clone()),
                failing: self.failing,
                ..Self::default()
            };
        }
        let seen = self.seen.clone().unwrap_or_else(|| (**opened).clone());
        let own = self.key();
        let unchanged = (&seen.text, &seen.name, &seen.dialect)
            == (&current.text, &current.name, &current.dialect);
        let is_stored = own.is_some();
        let key = match own {
            Some(key) if unchanged || self.still_holds(&key, &seen.text) => key,
            // Pasted code has no file to go back to.
            None if unchanged && current.dialect.is_none() => UNEDITED_KEY.into(),
            _ => format!(
                "{SCRIPT_PREFIX}{:x}-{:x}",
                Date::now() as u64,
                (Math::random() * 1e9) as u32
            ),
        };
        if key != UNEDITED_KEY && self.key.as_ref() != Some(&key) {
            crate::browser::ask_to_persist();
        }
        self.key = Some(key.clone());
        if seen.text != current.text {
            self.versions.follow(&key, &seen.text, &current.text, is_stored);
        }
        if !unchanged || !is_stored {
            self.written = Some(write_script(&key, &SavedScript::of(&current))?);
        }
        session().and_then(|tab| tab.set_item(TAB_KEY, &key).ok());
        self.seen = Some(current);
        Some(())
    }
}

/// Where storage is full, earlier versions give way, those of the oldest scripts first.
fn write_script(key: &str, saved: &SavedScript) -> Option<JsValue> {
    let write = || entries::write(&home(key)?, key, saved);
    write().or_else(|| {
        let others =
            scripts().into_iter().rev().filter(|(other, _)| other != key && key != UNEDITED_KEY);
        others.into_iter().find_map(|(other, _)| {
            versions::forget(&other);
            write()
        })
    })
}
