//! Scripts kept in the browser. `docs/formats.md` describes the keys and their versions.
//!
//! Every script that was edited has an entry of its own, and a tab overwrites only what it last
//! saw. So neither an example, a file nor another tab can destroy anyone's work.

use crate::examples::Example;
use crate::state::View;
use gloo::utils::window;
use js_sys::{Date, JSON, Math, Reflect};
use serde::Serialize;
use std::rc::Rc;
use wasm_bindgen::JsValue;
use web_sys::Storage;

const VERSION: u32 = 1;
const SCRIPT_PREFIX: &str = "lcdlab.script.";
const VIEW_KEY: &str = "lcdlab.view";
/// In session storage: the key of this tab's script.
const TAB_KEY: &str = "lcdlab.tab";
/// In session storage: an example, a file or a link that this tab has opened and not changed.
const UNEDITED_KEY: &str = "lcdlab.unedited";

#[derive(Serialize)]
struct Versioned<T> {
    version: u32,
    value: T,
}

#[derive(Clone, PartialEq, Serialize)]
pub struct Saved {
    pub name: String,
    pub text: String,
    /// Milliseconds since 1970.
    pub time: f64,
}

/// A script to put in the editor.
#[derive(Clone, PartialEq)]
pub struct Opened {
    pub name: Rc<str>,
    pub text: Rc<str>,
    /// Its entry, if it came from one.
    pub key: Option<String>,
}

impl Opened {
    pub fn new(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: text.into(), key: None }
    }

    pub fn example(example: &Example) -> Self {
        // Without the module in brackets, which may be changed.
        Self::new(example.title.split(" (").next().unwrap_or_default(), example.text)
    }

    pub fn saved(key: &str, saved: &Saved) -> Self {
        Self { key: Some(key.into()), ..Self::new(&saved.name, &saved.text) }
    }
}

fn local() -> Option<Storage> {
    window().local_storage().ok()?
}

fn session() -> Option<Storage> {
    window().session_storage().ok()?
}

fn home(key: &str) -> Option<Storage> {
    if key == UNEDITED_KEY { session() } else { local() }
}

// Read field by field: serde's messages would bring float formatting into the download.
fn field(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

fn read(key: &str) -> Option<JsValue> {
    let stored = JSON::parse(&home(key)?.get_item(key).ok()??).ok()?;
    (field(&stored, "version").as_f64()? == f64::from(VERSION)).then(|| field(&stored, "value"))
}

fn read_script(key: &str) -> Option<Saved> {
    let value = read(key)?;
    let text = |name| field(&value, name).as_string();
    Some(Saved { name: text("name")?, text: text("text")?, time: field(&value, "time").as_f64()? })
}

/// Gives the JSON. It stays on JavaScript's side, since copying a long script takes time.
fn write<T: Serialize>(key: &str, value: T) -> Option<JsValue> {
    let stored = serde_wasm_bindgen::to_value(&Versioned { version: VERSION, value }).ok()?;
    let json = JSON::stringify(&stored).ok()?.into();
    Reflect::set(&home(key)?.into(), &key.into(), &json).ok().map(|_| json)
}

pub fn forget(key: &str) {
    local().and_then(|storage| storage.remove_item(key).ok());
}

/// Every stored script with its key, newest first.
pub fn scripts() -> Vec<(String, Saved)> {
    let Some(storage) = local() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    let mut scripts: Vec<(String, Saved)> = Vec::new();
    for key in keys.filter(|key| key.starts_with(SCRIPT_PREFIX)) {
        if let Some(saved) = read_script(&key) {
            scripts.insert(
                scripts.partition_point(|(_, other)| other.time > saved.time),
                (key, saved),
            );
        }
    }
    scripts
}

pub fn load_view() -> View {
    let (stored, usual) = (read(VIEW_KEY).unwrap_or_default(), View::default());
    View {
        contrast: field(&stored, "contrast").as_f64().map_or(usual.contrast, |it| it as u8),
        backlight: field(&stored, "backlight").as_bool().unwrap_or(usual.backlight),
        close_up: field(&stored, "close_up").as_bool().unwrap_or(usual.close_up),
    }
}

/// This tab's place in storage.
#[derive(Default)]
pub struct Shelf {
    key: Option<String>,
    /// What this tab last read or wrote there.
    seen: Rc<str>,
    name: Rc<str>,
    written: Option<JsValue>,
    opened: Option<Rc<Opened>>,
    failing: bool,
}

impl Shelf {
    /// This tab's script after a reload, or else the newest, or else `example`.
    pub fn reopen(example: &Example) -> Opened {
        let own = session()
            .and_then(|tab| tab.get_item(TAB_KEY).ok()?)
            .and_then(|key| Some((key.clone(), read_script(&key)?)));
        match own.or_else(|| scripts().into_iter().next()) {
            Some((key, saved)) => Opened::saved(&key, &saved),
            None => Opened::example(example),
        }
    }

    /// Stores the script. The first time that this fails, it gives what to tell the user.
    pub fn keep(
        &mut self,
        opened: &Rc<Opened>,
        name: &Rc<str>,
        text: &Rc<str>,
    ) -> Option<&'static str> {
        let failing = self.save(opened, name, text).is_none();
        (!std::mem::replace(&mut self.failing, failing) && failing).then_some("This browser's storage is full or blocked, so your work will not survive a reload. Use Save to keep it.")
    }

    /// Whether no other tab has changed the entry.
    fn still_holds(&self, key: &str) -> bool {
        local().is_some_and(|storage| self.written == Some(field(&storage, key)))
            || read_script(key).is_some_and(|stored| *stored.text == *self.seen)
    }

    fn save(&mut self, opened: &Rc<Opened>, name: &Rc<str>, text: &Rc<str>) -> Option<()> {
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
            self.written = Some(write(key, Saved { name, text, time: Date::now() })?);
        }
        session().and_then(|tab| tab.set_item(TAB_KEY, key).ok());
        (self.seen, self.name) = (text.clone(), name.clone());
        Some(())
    }
}

pub fn save_view(view: View) {
    write(VIEW_KEY, view);
}
