//! Which chip a program was built for. A `.hex` does not say, but its start-up code shows it.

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

const ONLY: &str = "Only the ATmega328P (Uno, Nano) and the ATmega2560 (Mega) are simulated.";
const SPH: u16 = 0x3E;
const EIND: u16 = 0x3C;

pub fn word(flash: &[u8], index: usize) -> u16 {
    flash.get(index * 2..index * 2 + 2).map_or(0xFFFF, |it| u16::from_le_bytes([it[0], it[1]]))
}

/// Where the JMP or the RJMP at `index` goes, in words.
fn jump(flash: &[u8], index: usize) -> Option<usize> {
    match word(flash, index) {
        code @ (0x940C | 0x940D) => {
            Some(usize::from(code & 1) << 16 | usize::from(word(flash, index + 1)))
        }
        code @ 0xC000..=0xCFFF => (index + 1).checked_add_signed(((code << 4) as i16 >> 4).into()),
        _ => None,
    }
}

/// The constant that the first instructions write to an I/O register.
fn first_out(flash: &[u8], register: u16) -> Option<u8> {
    let start = jump(flash, 0).unwrap_or(0);
    let mut loaded = [None; 32];
    (start..start + 24).map(|index| word(flash, index)).find_map(|code| {
        let number = usize::from(code >> 4 & 0x1F);
        if code >> 12 == 0xE {
            loaded[number | 16] = Some((code >> 4 & 0xF0 | code & 0x0F) as u8);
        }
        let is_out = code >> 11 == 0x17 && code >> 5 & 0x30 | code & 0x0F == register;
        loaded[number].filter(|_| is_out)
    })
}

/// Whether it starts as a program does that has no table of vectors, and no other processor's
/// would.
fn starts_as_assembly(flash: &[u8]) -> bool {
    let is_pic18_goto = word(flash, 0) >> 8 == 0xEF && word(flash, 1) >> 12 == 0xF;
    matches!(word(flash, 0) >> 8, 0xE0..=0xEF | 0x98 | 0x9A) && !is_pic18_goto
        || matches!(word(flash, 0), 0x94F8 | 0x2411)
}

impl Chip {
    /// As its maker writes it.
    pub fn name(self) -> &'static str {
        ["ATmega328P", "ATmega2560", "ATmega8", "ATmega16", "ATmega32"][self as usize]
    }

    pub(crate) fn pinout(self) -> &'static Pinout {
        [&UNO, &MEGA, &PDIP28, &PDIP40, &PDIP40][self as usize]
    }

    fn flash_bytes(self) -> usize {
        [32 << 10, 256 << 10, 8 << 10, 16 << 10, 32 << 10][self as usize]
    }

    /// From the name that an `.elf` gives.
    fn named(name: &str) -> Result<Self, String> {
        match name.to_ascii_lowercase().strip_prefix("atmega") {
            Some("328" | "328p" | "328pb" | "168" | "168a" | "168p" | "168pa") => {
                Ok(Self::Atmega328p)
            }
            Some("2560") => Ok(Self::Atmega2560),
            _ => Err(format!("It is for another chip, the {}. {ONLY}", name.escape_debug())),
        }
    }

    /// From where the stack is put, and how many vectors there are.
    fn shown_by(flash: &[u8]) -> Result<Self, String> {
        if jump(flash, 0).is_none_or(|start| word(flash, start) == 0xFFFF)
            && !starts_as_assembly(flash)
        {
            return Err(format!(
                "It is for another chip: it does not start as an AVR's program does. {ONLY}"
            ));
        }
        // The linker may shorten a JMP to an RJMP and a NOP.
        let is_long =
            |&index: &usize| word(flash, index) >> 12 != 0xC || word(flash, index + 1) == 0;
        let vectors = (0..)
            .step_by(2)
            .take_while(|index| jump(flash, *index).is_some() && is_long(index))
            .count();
        let short_vectors = (0..).take_while(|&index| word(flash, index) >> 12 == 0xC).count();
        let other = match (first_out(flash, SPH), vectors) {
            _ if short_vectors >= 10 => "an AVR of 8 kB or less, such as an ATmega8 or an ATtiny",
            (Some(0x08 | 0x04), 26 | 27) | (Some(0x08), 45) | (Some(0x08) | None, ..10) => {
                return Ok(Self::Atmega328p);
            }
            (None, 26 | 27) => return Ok(Self::Atmega328p),
            (Some(0x21), 57..) if first_out(flash, EIND).is_none() => "an ATmega1280",
            (Some(0x21), 57.. | ..10) => return Ok(Self::Atmega2560),
            (Some(0x0A), _) => "an ATmega32U4, as the Leonardo and the Micro have",
            (Some(0x08), 21) => "an ATmega32",
            (Some(0x04), 21) => "an ATmega16",
            (Some(0x3F), _) => "an ATmega4809, as the Nano Every has",
            _ => "an AVR with other vectors or another size of RAM",
        };
        Err(format!("It is for another chip: by its start-up code, {other}. {ONLY}"))
    }

    pub(super) fn of(flash: &[u8], name: Option<&str>) -> Result<Self, String> {
        if word(flash, 0) == 0xFFFF {
            return Err(
                "It has no program at address 0. Is it a bootloader alone, or an EEPROM's content?"
                    .into(),
            );
        }
        let chip = name.map_or_else(|| Self::shown_by(flash), Self::named)?;
        if flash.len() > chip.flash_bytes() {
            return Err(format!(
                "Its {} bytes are more than an {} holds. {ONLY}",
                flash.len(),
                chip.name()
            ));
        }
        Ok(chip)
    }
}
