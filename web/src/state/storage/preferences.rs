//! The knobs and the language of exports, as the user last left them.

use crate::browser::Storage;
use crate::state::json;
use crate::state::preferences::{Preferences, View};
use lcdlab_export::Language;

const VIEW_KEY: &str = "lcdlab.view";
const LANGUAGE_KEY: &str = "lcdlab.language";

pub fn load_preferences(storage: &dyn Storage) -> Preferences {
    let view = storage.get(VIEW_KEY).and_then(|text| json::decode(&text, 1..=1));
    let name: Option<String> =
        storage.get(LANGUAGE_KEY).and_then(|text| json::decode(&text, 1..=1));
    let language = Language::ALL.iter().find(|language| Some(language.name()) == name.as_deref());
    Preferences {
        own_view: view.unwrap_or_default(),
        linked_view: None,
        language: language.copied(),
    }
}

// Neither is worth a warning if it cannot be stored.
pub fn save_view(storage: &dyn Storage, view: View) {
    storage.set(VIEW_KEY, &json::encode(1, view)).ok();
}

pub fn save_language(storage: &dyn Storage, language: Option<Language>) {
    if let Some(language) = language {
        storage.set(LANGUAGE_KEY, &json::encode(1, language.name())).ok();
    }
}
