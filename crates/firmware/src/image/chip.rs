//! The chips that are simulated: their names, their sizes and their pins.

/// The chips that can be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chip {
    /// Of the Uno, the Nano and the Pro Mini. It runs an ATmega168's programs too.
    Atmega328p,
    /// Of the Mega.
    Atmega2560,
    /// With 28 pins.
    Atmega8,
    /// With 40 pins.
    Atmega16,
    /// The ATmega16 with twice its memories, and its vectors in another order.
    Atmega32,
}

/// What a chip's pins are called.
pub(crate) struct Pinout {
    /// The letters of its ports, in the engine's order.
    pub ports: &'static str,
    /// The port pins behind an Arduino's D0 and up, and behind its A0 and up.
    pub digital: &'static str,
    pub analogue: &'static str,
    /// Whether it is mostly met on an Arduino. The pins of the others go by their ports.
    pub is_on_arduino: bool,
}

const UNO: Pinout = Pinout {
    ports: "BCD",
    digital: "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5",
    analogue: "C0 C1 C2 C3 C4 C5",
    is_on_arduino: true,
};
const MEGA: Pinout = Pinout {
    ports: "ABCDEFGHJKL",
    digital: "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 \
              A0 A1 A2 A3 A4 A5 A6 A7 C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 \
              L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0",
    analogue: "F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7",
    is_on_arduino: true,
};
const PDIP28: Pinout = Pinout { is_on_arduino: false, ..UNO };
const PDIP40: Pinout = Pinout { ports: "ABCD", digital: "", analogue: "", is_on_arduino: false };

pub(super) const ONLY: &str = "Only the ATmega328P (Uno, Nano), the ATmega2560 (Mega) and the ATmega8, 16 and 32 \
     are simulated.";

struct Facts {
    chip: Chip,
    name: &'static str,
    /// What may follow "ATmega", and the boards that have it.
    spellings: &'static str,
    flash_bytes: usize,
    eeprom_bytes: usize,
    pinout: Pinout,
}

/// In the order of [`Chip`].
static FACTS: [Facts; 5] = [
    Facts {
        chip: Chip::Atmega328p,
        name: "ATmega328P",
        spellings: "328 328p 328pb 168 168a 168p 168pa 168pb 168v uno nano promini pro-mini",
        flash_bytes: 32 << 10,
        eeprom_bytes: 1 << 10,
        pinout: UNO,
    },
    Facts {
        chip: Chip::Atmega2560,
        name: "ATmega2560",
        spellings: "2560 2560v mega",
        flash_bytes: 256 << 10,
        eeprom_bytes: 4 << 10,
        pinout: MEGA,
    },
    Facts {
        chip: Chip::Atmega8,
        name: "ATmega8",
        spellings: "8 8a 8l",
        flash_bytes: 8 << 10,
        eeprom_bytes: 512,
        pinout: PDIP28,
    },
    Facts {
        chip: Chip::Atmega16,
        name: "ATmega16",
        spellings: "16 16a 16l",
        flash_bytes: 16 << 10,
        eeprom_bytes: 512,
        pinout: PDIP40,
    },
    Facts {
        chip: Chip::Atmega32,
        name: "ATmega32",
        spellings: "32 32a 32l",
        flash_bytes: 32 << 10,
        eeprom_bytes: 1 << 10,
        pinout: PDIP40,
    },
];

impl Chip {
    /// As its maker writes it.
    pub fn name(self) -> &'static str {
        FACTS[self as usize].name
    }

    pub(crate) fn pinout(self) -> &'static Pinout {
        &FACTS[self as usize].pinout
    }

    pub(super) fn flash_bytes(self) -> usize {
        FACTS[self as usize].flash_bytes
    }

    pub(super) fn eeprom_bytes(self) -> usize {
        FACTS[self as usize].eeprom_bytes
    }

    /// By a name as avr-gcc or avrdude has it, as it is printed on the package, or by its board's.
    pub(super) fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase().replace([' ', '_'], "");
        let name = name.trim_start_matches("arduino").trim_start_matches('-');
        let models = ["", "atmega", "mega", "m"].map(|prefix| {
            // What follows a hyphen is the speed and the package, as in ATmega32A-PU.
            let model = name.strip_prefix(prefix)?.trim_start_matches('-');
            if prefix.is_empty() { Some(model) } else { model.split('-').next() }
        });
        let is_meant = |it: &&Facts| it.spellings.split(' ').any(|own| models.contains(&Some(own)));
        FACTS.iter().find(is_meant).map(|it| it.chip)
    }
}
