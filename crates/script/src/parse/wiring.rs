//! The statements about what goes wrong on the way to the chip.

use super::errors::{Parsed, error};
use super::parser::Parser;
use super::spelling::byte_value;
use crate::syntax::{Kind, Setting};
use crate::{Diagnostic, Span};
use lcdlab_core::{Bus, Fault, Op, Pin};

const LEVELS: &[(&str, bool)] = &[("0", false), ("1", true)];

/// Also under the names that are printed on boards.
fn pin_named(name: &str) -> Option<Pin> {
    match name.to_ascii_uppercase().as_str() {
        "R/W" => Some(Pin::Rw),
        "D/I" | "DI" => Some(Pin::Rs),
        "EN" | "E1" => Some(Pin::E),
        name => Pin::named(name).or_else(|| Pin::named(&name.replacen('D', "DB", 1))),
    }
}

pub fn too_many_faults(span: Span) -> Box<Diagnostic> {
    error(span, "There are more faults than the limit of 8.", "Remove one.")
}

impl Parser<'_> {
    pub fn fault(&mut self, keyword: Span) -> Parsed<Fault> {
        let kind = self.choice(&[("swap", "swap"), ("stuck", "stuck"), ("bridge", "bridge")])?;
        let pin =
            |this: &mut Self| this.name("a pin", pin_named, Pin::ALL.iter().map(|it| it.name()));
        let first = pin(self)?;
        let fault = match kind {
            "stuck" => Fault::Stuck(first, self.choice(LEVELS)?),
            _ => match pin(self)? {
                same if same == first => {
                    return Err(error(
                        self.scanner.last,
                        "This is the same pin twice.",
                        "Name two pins.",
                    ));
                }
                second if kind == "swap" => Fault::Swap(first, second),
                second => Fault::Bridge(
                    first,
                    second,
                    !self.scanner.at_statement_end() && self.choice(LEVELS)?,
                ),
            },
        };
        self.script.setup.faults.with(fault).map(|_| fault).ok_or_else(|| too_many_faults(keyword))
    }

    /// Which pins there are is known only once the whole set-up has been read.
    pub fn check_faults(&mut self) {
        let setup = self.script.setup;
        let settings = self.script.settings.clone();
        let is_i2c = |pin: &Pin| matches!(pin, Pin::Scl | Pin::Sda);
        let exists = |pin: &Pin| {
            matches!(pin, Pin::Db(_))
                || setup.pins().any(|other| other == *pin)
                || is_i2c(pin) && matches!(setup.bus, Bus::I2c(_))
        };
        let spans = settings.iter().filter(|(setting, _)| *setting == Setting::Fault);
        for (pins, &(_, span)) in setup.faults.iter().map(Fault::pins).zip(spans) {
            let message = match pins.iter().find(|pin| !exists(pin)) {
                Some(pin) => {
                    format!("The {} has no {} on this bus.", setup.module.name, pin.name())
                }
                None if is_i2c(&pins[0]) != is_i2c(&pins[1]) => {
                    "These are on opposite sides of the backpack.".into()
                }
                None => continue,
            };
            self.report(*error(span, message, "Name another pin."));
        }
    }

    pub fn seen(&mut self) -> Parsed<Kind> {
        self.choice(&[("row", ())])?;
        // The real glass may have more rows than the model's.
        let row = self.number(&format_args!("a row"), 0..=3)? as u8;
        Ok(Kind::Seen { row, marks: self.marks()? })
    }

    pub fn transaction(&mut self, keyword: Span) -> Parsed<Kind> {
        let Bus::I2c(backpack) = self.script.setup.bus else {
            let message = "There is no I²C backpack to write to.";
            return Err(error(keyword, message, "Put `bus i2c 0x27` at the top."));
        };
        let mut ops = Vec::new();
        if self.scanner.accept("to") {
            let address = self.i2c_address()?;
            let last = self.scanner.at_statement_end();
            if last {
                return Ok(Kind::Ops(vec![Op::I2cAddress { address, last }]));
            }
            ops.extend((address != backpack.address).then_some(Op::I2cAddress { address, last }));
        }
        let bytes = self.bytes(false)?.bytes;
        ops.extend(
            (1..).zip(&bytes).map(|(count, &byte)| Op::I2c { byte, last: count == bytes.len() }),
        );
        Ok(Kind::Ops(ops))
    }

    fn i2c_address(&mut self) -> Parsed<u8> {
        if byte_value(self.scanner.peek_word()).is_none() {
            return Err(self.missing("an address"));
        }
        match self.byte()? {
            address @ ..0x80 => Ok(address),
            address => {
                let help = format!("Without its R/W bit, this is `0x{:02X}`.", address >> 1);
                Err(error(self.scanner.last, "An I²C address has seven bits.", &help))
            }
        }
    }
}
