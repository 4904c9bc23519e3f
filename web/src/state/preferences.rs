//! The knobs and the language of exports, which are remembered apart from any script.

use lcdlab_export::Language;
use lcdlab_render::Look;
use serde::{Deserialize, Serialize};

/// How the module is looked at.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct View {
    pub contrast: u8,
    pub backlight: bool,
    /// The glass alone, rather than the whole board.
    pub close_up: bool,
}

impl Default for View {
    fn default() -> Self {
        Self { contrast: Look::default().contrast, backlight: true, close_up: false }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Preferences {
    /// The knobs as the user last set them.
    pub own_view: View,
    /// As a link has set them since. That is not remembered.
    pub linked_view: Option<View>,
    /// Once the user has chosen one.
    pub language: Option<Language>,
}

pub enum PreferenceAction {
    View(View),
    Language(Language),
}

impl Preferences {
    pub fn after(self, action: PreferenceAction) -> Self {
        match action {
            PreferenceAction::View(own_view) => Self { own_view, linked_view: None, ..self },
            PreferenceAction::Language(language) => Self { language: Some(language), ..self },
        }
    }

    pub fn view(self) -> View {
        self.linked_view.unwrap_or(self.own_view)
    }
}
