//! A fault that the wiring search has found in a driver, as a problem.

use crate::code::Code;
use crate::problem::Problem;
use lcdlab_wiring::DriverFault;

impl From<DriverFault> for Problem {
    fn from(fault: DriverFault) -> Self {
        let nibbles =
            "Send the high nibble first (`byte >> 4`), and then the low one (`byte & 0x0F`).";
        let (code, message, help) = match fault {
            DriverFault::RsDrops => (
                Code::RsLow,
                "RS rises for text, but is low again at each strobe of E, so the chip takes the text for \
             instructions.",
                "Keep RS high until E has fallen. If they share a port, set E with `|=`, because `=` clears RS.",
            ),
            DriverFault::DataNibblesSwapped => (
                Code::NibbleOrder,
                "Each character is sent with its low nibble first, so the chip gets other characters.",
                nibbles,
            ),
            DriverFault::AllNibblesSwapped => (
                Code::NibbleOrder,
                "Each byte is sent with its low nibble first, so the chip gets other instructions and characters.",
                nibbles,
            ),
            _ => (
                Code::RsLow,
                "RS is never high at a strobe of E, so the chip takes the text for instructions.",
                "Set RS high before each character. Check that the code uses the pin that RS is wired to.",
            ),
        };
        Self::new(code, message).help(help)
    }
}
