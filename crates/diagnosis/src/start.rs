//! Tells the user what is assumed about a module when its recording starts.

use crate::{Code, Problem};
use lcdlab_core::{Bus, Setup, Start};
use lcdlab_wiring::Opening;

/// `None` if nothing has to be assumed.
pub fn note(opening: &Opening, setup: &Setup) -> Option<Problem> {
    let mut text = String::from(match opening.start {
        Start::PowerOn => return None,
        Start::Powered => "The module is taken to be powered and ready when the recording starts.",
        _ if setup.module.glass.is_graphic() => {
            "The recording starts after initialisation. The display is taken to be on and blank, \
             at page 0 and Y 0."
        }
        _ => {
            "The recording starts after initialisation. The display is taken to be on and blank, \
             counting up from address 00."
        }
    });
    if opening.is_mid_strobe && !matches!(setup.bus, Bus::I2c(_)) {
        text += " E is already high, so its first fall is ignored.";
    }
    if opening.is_mid_byte {
        text += " Its first nibble is the second half of a byte, and is ignored.";
    }
    let help = match opening.start {
        Start::Powered => "",
        _ => "If the firmware never initialises the display, that is the fault.",
    };
    Some(Problem::new(Code::Assumption, text).help(help))
}
