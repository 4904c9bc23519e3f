//! The knobs, as the user last left them.

use super::entries::{self, local};
use crate::state::view::View;

const KEY: &str = "lcdlab.view";

pub fn load_view() -> View {
    local().and_then(|storage| entries::read(&storage, KEY)).unwrap_or_default()
}

pub fn save_view(view: View) {
    local().and_then(|storage| entries::write(&storage, KEY, view));
}
