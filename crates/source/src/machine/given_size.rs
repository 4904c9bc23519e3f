//! The module's size, as the program gives it to a driver of its own.

use super::state::Machine;
use crate::names::{has_word, is_lcd};
use crate::value::{Address, Name, Value};
use lcdlab_wiring::Size;

impl Machine<'_> {
    /// Takes it from the `parameters` of a driver's constructor or initialisation.
    pub fn take_size(&mut self, id: usize, this: &Value, parameters: &[(Name, Address)]) {
        if parameters.len() < 2 {
            return;
        }
        let Some(size) = self.size_among(parameters) else { return };
        let function = &self.program.functions[id];
        let class = function.class.as_ref();
        let is_start = class == Some(&function.name) || has_word(&function.name, "init begin");
        let is_driver = self.survey.reaches[id] || class.is_some_and(|it| is_lcd(it));
        // A library's table knows its own size, and a second display is not shown.
        if is_start
            && is_driver
            && self.displays.is_empty()
            && self.sized_driver.get_or_insert_with(|| this.clone()) == this
        {
            self.traffic.size = Some(size);
        }
    }

    fn size_among(&self, parameters: &[(Name, Address)]) -> Option<Size> {
        let find = |names, fits: &[i64]| {
            parameters.iter().find_map(|(name, at)| {
                let number = self.memory.load(*at).int()?;
                (fits.contains(&number) && has_word(name, names)).then_some(number as u8)
            })
        };
        let columns = find("col cols columns width", &[8, 16, 20, 24, 40])?;
        Some(Size { columns, rows: find("row rows lines height", &[1, 2, 4])? })
    }
}
