//! How the module is looked at.

use lcdlab_render::Look;
use serde::{Deserialize, Serialize};

/// The knobs, which are remembered apart from any script.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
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
