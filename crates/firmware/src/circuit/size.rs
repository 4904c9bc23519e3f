//! Where the module's size comes from.

use super::state::Circuit;
use lcdlab_script::syntax::Setting;
use lcdlab_wiring::Size;

impl Circuit {
    /// Takes note that the program has told its driver of a module with this many cells.
    pub fn note_size(&mut self, columns: u8, rows: u8) {
        self.size.stated.get_or_insert(Size { columns, rows });
    }

    /// Whether the user has left the module to be guessed.
    pub fn is_size_guessed(&self) -> bool {
        self.overrides.get(Setting::Module).is_none()
    }

    /// Whether the module is of the size that the program gives.
    pub(super) fn is_size_stated(&self) -> bool {
        self.size.stated.is_some_and(|it| it.module() == self.script.setup().module)
    }
}
