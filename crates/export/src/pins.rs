//! The microcontroller's pins, for the targets that name them.

use crate::plan::{Call, Plan};
use lcdlab_core::Bus;
use lcdlab_script::{Code, Diagnostic};

/// Each signal that the code drives, and the pin that it is on.
pub struct PinAssignment(Vec<(&'static str, String)>);

const DATA: [&str; 8] = ["DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7"];

/// Whose pins they are.
#[derive(Clone, Copy, PartialEq)]
pub enum Microcontroller {
    /// As in Arduino's own examples. Its I²C has fixed pins.
    Uno,
    /// The numbers that are free outputs on a Pico and on an ESP32 alike.
    PicoOrEsp32,
}

impl Microcontroller {
    /// For RS, E, DB0 to DB7, and then any others.
    fn pins(self) -> [&'static str; 15] {
        match self {
            Self::Uno => {
                ["12", "11", "9", "8", "7", "6", "5", "4", "3", "2", "10", "13", "A0", "A1", "A2"]
            }
            Self::PicoOrEsp32 => [
                "4", "5", "13", "14", "21", "22", "16", "17", "18", "19", "26", "27", "15", "2",
                "12",
            ],
        }
    }
}

pub fn signals(plan: &Plan, microcontroller: Microcontroller) -> Vec<&'static str> {
    let glass = plan.setup.module.glass;
    let bus = plan.setup.bus;
    if matches!(bus, Bus::I2c(_)) {
        return if microcontroller == Microcontroller::Uno {
            Vec::new()
        } else {
            vec!["SDA", "SCL"]
        };
    }
    let mut signals = vec!["RS"];
    signals.extend(plan.uses(|call| matches!(call, Call::Read { .. })).then_some("RW"));
    signals.push("E");
    signals.extend(if glass.is_graphic() {
        &["CS1", "CS2", "RST"][..]
    } else {
        &["E2"][..glass.chips() - 1]
    });
    signals.extend(&DATA[if bus == Bus::EightBit { 0 } else { 4 }..]);
    signals.extend(plan.uses(|call| matches!(call, Call::Backlight(_))).then_some("BACKLIGHT"));
    signals
}

impl PinAssignment {
    /// From the user's list, or else the usual ones.
    pub fn new(
        plan: &Plan,
        microcontroller: Microcontroller,
        list: &str,
    ) -> Result<Self, Vec<Diagnostic>> {
        let signals = signals(plan, microcontroller);
        let mut pins: Vec<&str> =
            list.split([',', ' ', ';']).filter(|pin| !pin.is_empty()).collect();
        if pins.is_empty() || signals.is_empty() {
            let all = microcontroller.pins();
            let mut others = all.into_iter().skip(10);
            let usual =
                |&signal: &&str| match (signal, DATA.iter().position(|data| *data == signal)) {
                    (_, Some(line)) => all[2 + line],
                    ("RS", _) => all[0],
                    ("E", _) => all[1],
                    ("SDA", _) => "21",
                    ("SCL", _) => "22",
                    _ => others.next().unwrap_or_default(),
                };
            pins = signals.iter().map(usual).collect();
        }
        let is_pin = |pin: &&str| {
            pin.len() <= 16 && pin.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        };
        let repeated = (1..pins.len().min(20)).any(|at| pins[..at].contains(&pins[at]));
        if pins.len() != signals.len() || repeated || !pins.iter().all(is_pin) {
            let message = format!(
                "Give {} different pins, such as `7` or `A0`, for {}.",
                signals.len(),
                signals.join(", ")
            );
            return Err(vec![Diagnostic::new(Code::CannotExport, message)]);
        }
        // A leading zero would make it octal in C.
        let plain = |pin: &str| pin.parse::<u16>().map_or(pin.into(), |number| number.to_string());
        Ok(Self(signals.into_iter().zip(pins.into_iter().map(plain)).collect()))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.0.iter().map(|(signal, pin)| (*signal, pin.as_str()))
    }
}
