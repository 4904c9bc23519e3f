//! Versioned JSON in the browser's storage.

use gloo::utils::window;
use js_sys::{JSON, Reflect};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;
use web_sys::Storage;

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    value: T,
}

pub fn local() -> Option<Storage> {
    window().local_storage().ok()?
}

pub fn session() -> Option<Storage> {
    window().session_storage().ok()?
}

/// An entry's JSON. It stays on JavaScript's side, since copying a long script takes time.
pub fn json(storage: &Storage, key: &str) -> Option<JsValue> {
    Reflect::get(storage, &key.into()).ok()
}

/// `None` also for an entry that is damaged, or of another version.
pub fn read<T: DeserializeOwned>(storage: &Storage, key: &str) -> Option<T> {
    let parsed = JSON::parse(&storage.get_item(key).ok()??).ok()?;
    let Versioned { version, value } = serde_wasm_bindgen::from_value(parsed).ok()?;
    (version == VERSION).then_some(value)
}

/// Gives the entry's [`json`].
pub fn write<T: Serialize>(storage: &Storage, key: &str, value: T) -> Option<JsValue> {
    let stored = serde_wasm_bindgen::to_value(&Versioned { version: VERSION, value }).ok()?;
    let json = JSON::stringify(&stored).ok()?.into();
    Reflect::set(storage, &key.into(), &json).ok().map(|_| json)
}
