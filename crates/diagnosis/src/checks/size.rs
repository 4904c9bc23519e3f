//! Text that fits or overruns according to the module's size, where that size is only a guess.
//!
//! It does not recognise an overrun on a module whose lower rows the driver addresses too.

use crate::findings::Findings;
use crate::{Code, Place, Problem};
use lcdlab_core::{Event, Lcd, Ram};

/// The rows that are each a line of DDRAM. Lower ones continue them.
const UPPER_ROWS: u8 = 2;

#[derive(Clone, Debug, Default)]
pub struct SizeCheck {
    /// The first text in a lower row.
    lower_text: Option<Place>,
    addresses_lower_rows: bool,
}

impl SizeCheck {
    #[inline]
    pub fn observe(&mut self, event: Event, place: Place, lcd: &Lcd) {
        if self.addresses_lower_rows || lcd.hd44780().len() != 1 {
            return;
        }
        let is_low = |address| lcd.cell(0, address).is_some_and(|it| it.row >= UPPER_ROWS);
        match event {
            Event::Executed(code @ 0x80..) => self.addresses_lower_rows = is_low(code & 0x7F),
            Event::Wrote(it)
                if it.ram == Ram::Ddram && it.byte != b' ' && is_low(it.address as u8) =>
            {
                self.lower_text.get_or_insert(place);
            }
            _ => {}
        }
    }

    /// Says what the guess decides. Every address of DDRAM is on the glass of a 20x4 or a 40x2, so no
    /// text is surely off the glass.
    pub fn allow_for_a_guess(&self, lcd: &Lcd, findings: &mut Findings) {
        let name = lcd.setup().module.name;
        let hidden = findings.take(Code::OffGlass).map(|overrun| {
            let message = format!(
                "Text goes past the edge of a {name}, but that size is only a guess. A larger module, \
                 such as a 20x4, would show it."
            );
            let help = format!(
                "Name the module, as in `--module 20x4`. If it is a {name}, that text is lost."
            );
            Problem::new(Code::Assumption, message).help(help).at(overrun.place)
        });
        let shown = self.lower_text.filter(|_| !self.addresses_lower_rows).map(|place| {
            let message = format!(
                "Text runs on past the end of a row, so the module is taken to be a {name}, which shows \
                 it two rows lower. On a 16x2 that text is lost."
            );
            let help = "Name the module, as in `--module 16x2`.";
            Problem::new(Code::Assumption, message).help(help).at(place)
        });
        if let Some(note) = hidden.or(shown) {
            findings.add_first(note);
        }
    }
}
