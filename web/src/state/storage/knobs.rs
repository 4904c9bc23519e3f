//! The knobs and the language of exports, as the user last left them.

use super::entries::{self, local};
use crate::state::view::View;
use lcdlab_export::Language;

const KEY: &str = "lcdlab.view";
const LANGUAGE_KEY: &str = "lcdlab.language";

pub fn load_view() -> View {
    local().and_then(|storage| entries::read(&storage, KEY)).unwrap_or_default()
}

pub fn save_view(view: View) {
    local().and_then(|storage| entries::write(&storage, KEY, view));
}

pub fn load_language() -> Option<Language> {
    let name: String = entries::read(&local()?, LANGUAGE_KEY)?;
    Language::ALL.iter().copied().find(|language| language.name() == name)
}

pub fn save_language(language: Language) {
    local().and_then(|storage| entries::write(&storage, LANGUAGE_KEY, language.name()));
}
