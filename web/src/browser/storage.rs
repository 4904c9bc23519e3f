//! The browser's storage, as texts under keys.

use gloo::utils::window;
use wasm_bindgen::prelude::*;

/// Storage is full, or blocked.
#[derive(Debug, PartialEq)]
pub struct Refused;

/// Tests have their own.
pub trait Storage {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, value: &str) -> Result<(), Refused>;
    fn remove(&self, key: &str);
}

#[derive(Clone, Copy)]
pub enum WebStorage {
    /// For every tab, and for good.
    Local,
    /// For this tab, until it is closed.
    Session,
}

impl WebStorage {
    fn open(self) -> Option<web_sys::Storage> {
        match self {
            Self::Local => window().local_storage().ok()?,
            Self::Session => window().session_storage().ok()?,
        }
    }
}

impl Storage for WebStorage {
    fn keys(&self) -> Vec<String> {
        let Some(storage) = self.open() else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.open()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> Result<(), Refused> {
        self.open().ok_or(Refused)?.set_item(key, value).map_err(|_| Refused)
    }

    fn remove(&self, key: &str) {
        self.open().and_then(|storage| storage.remove_item(key).ok());
    }
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    fn persist() -> Result<JsValue, JsValue>;
}

/// Asks the browser not to drop what is stored. It may refuse, and over plain HTTP it cannot be asked.
pub fn ask_to_persist() {
    persist().ok();
}
