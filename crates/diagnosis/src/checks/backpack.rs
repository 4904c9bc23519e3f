//! I²C traffic that is meant for a display and does not drive this one.

use crate::findings::Findings;
use crate::{Code, Place, Problem, Subject};
use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Op, Pins};
use lcdlab_wiring::i2c::{Listener, OtherChip, Target, likely_address};

#[derive(Clone, Debug)]
pub struct BackpackCheck {
    backpack: Backpack,
    bus: Listener<Place>,
    /// Whether whole bytes were sent, which the host puts on the port rightly.
    has_transfers: bool,
}

impl BackpackCheck {
    pub fn new(backpack: Backpack) -> Self {
        Self { backpack, bus: Listener::default(), has_transfers: false }
    }

    pub fn observe_op(&mut self, op: Op, place: Place) {
        let own = self.backpack.address;
        match op {
            Op::I2cAddress { address, .. } => self.bus.start(address, address == own, place),
            Op::I2c { byte, .. } => {
                if !self.bus.is_open() {
                    self.bus.start(own, true, place);
                }
                self.bus.write(byte);
            }
            Op::Command(_) | Op::Data(_) | Op::Nibble { .. } => self.has_transfers = true,
            _ => {}
        }
        if matches!(op, Op::I2c { last: true, .. } | Op::I2cAddress { last: true, .. }) {
            self.bus.stop();
        }
    }

    #[inline]
    pub fn observe_pins(&mut self, pins: Pins, place: impl Fn() -> Place) {
        self.bus.set_pins(pins, place);
    }

    pub fn finish(&self, findings: &mut Findings) {
        let own = self.bus.target(self.backpack.address);
        let is_served =
            self.has_transfers || own.is_some_and(|it| it.is_strobed_by(self.backpack.map.e));
        let foreign = own
            .and_then(|it| other_controller(it).or_else(|| self.wrong_backpack(it)))
            .or_else(|| self.bus.targets.iter().find_map(other_controller))
            .filter(|_| !is_served);
        let unheard = self.bus.unheard(is_served).map(|it| self.unanswered(it));
        match foreign.or(unheard) {
            Some(cause) if is_served => {
                findings.add(cause.code, Subject::Any, cause.place, &|| cause.clone())
            }
            Some(cause) => findings.add_cause(cause),
            None => {}
        }
        if let Some(place) = own.and_then(|it| it.dropped_out) {
            findings.add(Code::NoAcknowledge, Subject::Any, place, &|| {
                let message =
                    format!("The backpack at {:02X} stops answering here.", self.backpack.address);
                Problem::new(Code::NoAcknowledge, message)
                    .help("Look for a loose wire, a dip in the supply, or missing pull-ups.")
            });
        }
    }

    fn unanswered(&self, target: &Target<Place>) -> Problem {
        let asked = target.address;
        let own = self.backpack.address;
        let right = if own == asked { likely_address(asked).unwrap_or(own) } else { own };
        // Only a script says where the backpack is; in a recording it may have answered a scan.
        let is_known = target.first.origin.is_some()
            || self.bus.target(right).is_some_and(|it| it.answered > 0);
        let message = format!(
            "Nothing answers at I²C address {asked:02X}, so the display's traffic goes nowhere. \
             The backpack is {}at {right:02X}.",
            if is_known { "" } else { "probably " }
        );
        let help = match asked {
            _ if asked >> 1 == right => "This driver takes the 7-bit address, not twice that.",
            _ if asked == right >> 1 => "This driver takes the address shifted left by one bit.",
            _ if is_known => "Give the driver that address.",
            _ => {
                "A PCF8574 is at 20 to 27, and a PCF8574A at 38 to 3F. If a scan finds nothing, \
                 check the power, and that SDA and SCL are not crossed."
            }
        };
        Problem::new(Code::NoAcknowledge, message).help(help).at(target.first)
    }

    fn wrong_backpack(&self, target: &Target<Place>) -> Option<Problem> {
        let own = self.backpack.map;
        let map = target.map().filter(|map| target.strobes_on(map.e) >= 4);
        let board = match (map, target.expander(), target.enable_bit()) {
            (Some(map), ..) => format!("the {} wiring", map.names.join(", ")),
            (_, Some(expander), _) => name_of(expander).into(),
            (.., Some(bit)) if 1 << bit != own.backlight => format!("E on P{bit}"),
            _ => return None,
        };
        let message = format!(
            "These bytes are for a backpack with {board}, not for a PCF8574 with the {} wiring.",
            own.names[0]
        );
        let help = "Read the chip's marking, and use a driver for that board, or give the driver \
                    its pin map.";
        Some(Problem::new(Code::WrongBackpack, message).help(help).at(target.first))
    }
}

fn other_controller(target: &Target<Place>) -> Option<Problem> {
    let part = name_of(target.controller()?);
    let message = format!(
        "The traffic to {:02X} has a control byte before its bytes, so it is for {part}, which is \
         not modelled.",
        target.address
    );
    let help = "That part has its own I²C interface. A PCF8574 backpack needs another driver.";
    Some(Problem::new(Code::OtherController, message).help(help).at(target.first))
}

fn name_of(chip: OtherChip) -> &'static str {
    match chip {
        OtherChip::Mcp23008 => "an MCP23008, as Adafruit's has",
        OtherChip::Mcp23017 => "an MCP23017, as Adafruit's RGB shield has",
        OtherChip::Oled => "an SSD1306 or SH1106 OLED",
        OtherChip::I2cController => "an AiP31068 or ST7032, as Grove's LCD has",
        _ => "another chip",
    }
}
