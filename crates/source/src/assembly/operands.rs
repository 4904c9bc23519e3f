//! An instruction's operands as places, in each family's ways of addressing.
//!
//! It does not know the 6502's `(address,x)`, or the PIC's `offset[FSR0]`.

use super::cells::{self, Cell};
use super::family::Family;
use super::number;
use super::registers;
use super::steps::Place;
use super::symbols::{Position, Symbols};

/// The 8051's bits below 80 are in the RAM from here.
const MCS51_BIT_RAM: Cell = 0x20;

pub struct Operands<'a> {
    pub symbols: &'a Symbols,
    pub position: Position,
}

/// A register of 8 or 16 bits, whatever the source has defined.
pub fn register(family: Family, name: &str) -> Option<Place> {
    let pair = registers::pair(family, name).map(Place::pair_from);
    pair.or(registers::cell(family, name).map(Place::Cell))
}

/// What is inside, if one pair of brackets holds all of `text`.
fn bracketed(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('(')?.strip_suffix(')')?;
    let closes_early = inside.find(')').is_some_and(|close| !inside[..close].contains('('));
    (!closes_early).then_some(inside.trim())
}

impl Operands<'_> {
    fn family(&self) -> Family {
        self.symbols.family
    }

    pub fn value(&self, text: &str) -> Option<i64> {
        number::value(text.trim_start_matches(['#', '=']), self.symbols, self.position)
    }

    /// As a byte, so that `-1` compares as FF.
    pub fn number(&self, text: &str) -> Place {
        self.value(text).map_or(Place::UNKNOWN, |value| Place::number(value as u32 & 0xFF))
    }

    pub fn wide_number(&self, text: &str) -> Place {
        self.value(text).map_or(Place::UNKNOWN, |value| Place::number(value as u32 & 0xFFFF))
    }

    fn address(&self, text: &str) -> Option<i64> {
        number::address(text, self.symbols, self.position)
    }

    fn cell(&self, number: i64) -> Option<Cell> {
        let address = Cell::try_from(number).ok().filter(|&address| address < cells::END)?;
        Some(registers::at_address(self.family(), address))
    }

    fn direct(&self, text: &str) -> Place {
        let Some(number) = self.address(text) else { return Place::UNKNOWN };
        if let Some((cell, bit)) = registers::as_bit(number) {
            return self.bit_of(Place::Cell(registers::at_address(self.family(), cell)), bit);
        }
        self.cell(number).map_or(Place::UNKNOWN, Place::Cell)
    }

    fn bit_of(&self, byte: Place, bit: u8) -> Place {
        match (&byte, self.family().is_pic(), bit) {
            (Place::Cell(cells::STATUS), true, 0) | (Place::Cell(cells::STATUS), false, 7) => {
                Place::Cell(cells::CARRY)
            }
            (Place::Cell(cells::STATUS), true, 2) => Place::Cell(cells::ZERO),
            _ => Place::Bit(Box::new(byte), bit),
        }
    }

    /// The bit of `byte` that `text` numbers.
    pub fn numbered_bit(&self, byte: Place, text: &str) -> Place {
        match self.value(text) {
            Some(bit @ 0..8) => self.bit_of(byte, bit as u8),
            _ if registers::is_received_flag(text) => Place::Cell(cells::RECEIVED),
            _ => Place::Bit(Box::new(Place::Cell(self.symbols.device(text))), 0),
        }
    }

    /// The 8051's bit, by its own address.
    pub fn bit(&self, text: &str) -> Place {
        match (self.address(text), self.direct(text)) {
            (Some(bit @ 0..0x100), _) => {
                let byte = if bit < 0x80 { i64::from(MCS51_BIT_RAM) + bit / 8 } else { bit & 0xF8 };
                self.bit_of(self.cell(byte).map_or(Place::UNKNOWN, Place::Cell), bit as u8 & 7)
            }
            (_, device @ Place::Cell(cells::DEVICES..)) => self.bit_of(device, 0),
            (_, place) => place,
        }
    }

    /// The same operand in another space.
    pub fn in_space(&self, text: &str, space: Cell) -> Place {
        let text = bracketed(text).unwrap_or(text);
        let place = match self.family() {
            Family::Z80 if text == "c" => Place::through(space, self.place(text)),
            Family::Z80 => self.direct(text),
            _ => self.place(text),
        };
        match place {
            Place::Pointed(mut pointer) => {
                pointer.space = space;
                Place::Pointed(pointer)
            }
            Place::Cell(cell) if cell < cells::SPACE => Place::Cell(space + cell),
            _ => place,
        }
    }

    /// The AVR's register with the one after it: `r24`, `r25:r24` or `Z`.
    pub fn pair(&self, text: &str) -> Place {
        let low = text.rsplit(':').next().unwrap_or(text).trim();
        match (register(self.family(), low), self.direct(low)) {
            (Some(pair @ Place::Pair { .. }), _) => pair,
            (_, Place::Cell(low)) => Place::pair_from(low),
            _ => Place::UNKNOWN,
        }
    }

    /// `index` is the operand after it, which only a 6502 uses.
    pub fn indexed(&self, text: &str, index: &str) -> Place {
        let Some(index) = register(self.family(), index) else { return self.place(text) };
        let base = match bracketed(text).map(|inside| self.direct(inside)) {
            Some(Place::Cell(low)) => Place::pair_from(low),
            Some(_) => Place::UNKNOWN,
            None => self.wide_number(text),
        };
        Place::indexed(cells::RAM, base, index)
    }

    pub fn place(&self, text: &str) -> Place {
        if text.starts_with(['#', '=']) {
            return self.number(text);
        }
        let special = match self.family() {
            Family::Mcs51 => self.mcs51(text),
            Family::Pic16 | Family::Pic18 => self.pic(text),
            Family::Avr => self.avr(text),
            Family::Mos6502 => self.mos6502(text),
            Family::Z80 => Some(self.z80(text)),
            Family::Other => Some(register(Family::Other, text).unwrap_or(self.number(text))),
        };
        special.unwrap_or_else(|| self.direct(text))
    }

    fn mcs51(&self, text: &str) -> Option<Place> {
        let named = |name| register(Family::Mcs51, name);
        match text.replace(char::is_whitespace, "").strip_prefix('@') {
            Some("a+dptr") => Some(Place::indexed(cells::CODE, named("dptr")?, named("a")?)),
            Some("a+pc") => Some(Place::UNKNOWN),
            Some(pointer) => {
                Some(Place::through(cells::RAM, named(pointer).unwrap_or(self.direct(pointer))))
            }
            None => register(Family::Mcs51, text).filter(|_| text == "dptr"),
        }
    }

    fn pic(&self, text: &str) -> Option<Place> {
        let family = self.family();
        let pointer = |number: &str| register(family, &format!("fsr{number}"));
        if let Some(number) = text.strip_prefix("fsr").and_then(|it| it.strip_suffix("++")) {
            return Some(Place::moving(cells::RAM, pointer(number)?, (0, 1)));
        }
        let place = Some(self.direct(text));
        for number in ["0", "1", "2"] {
            let is = |name: &str| place == register(family, &format!("{name}{number}"));
            if !matches!(place, Some(Place::Cell(cells::GENERAL..))) {
                break;
            } else if is("plusw") {
                return Some(Place::indexed(cells::RAM, pointer(number)?, register(family, "w")?));
            }
            let ways =
                [("indf", (0, 0)), ("postinc", (0, 1)), ("postdec", (0, -1)), ("preinc", (1, 0))];
            if let Some((_, moves)) = ways.into_iter().find(|(name, _)| is(name)) {
                return Some(Place::moving(cells::RAM, pointer(number)?, moves));
            }
        }
        // The source may have given `W` the number 0.
        register(family, text).filter(|_| text == "w").or(place)
    }

    fn avr(&self, text: &str) -> Option<Place> {
        let (name, offset) = text.split_once('+').unwrap_or((text, "0"));
        let pointer = registers::pair(Family::Avr, name.trim_start_matches('-').trim())?;
        let pointer = Place::pair_from(pointer);
        Some(match offset.trim() {
            _ if name.starts_with('-') => Place::moving(cells::RAM, pointer, (-1, 0)),
            "" => Place::moving(cells::RAM, pointer, (0, 1)),
            offset => Place::indexed(cells::RAM, pointer, self.number(offset)),
        })
    }

    fn mos6502(&self, text: &str) -> Option<Place> {
        if text.is_empty() || text == "a" {
            return Some(Place::Cell(cells::ACCUMULATOR));
        }
        let Place::Cell(low) = self.direct(bracketed(text)?) else { return None };
        Some(Place::through(cells::RAM, Place::pair_from(low)))
    }

    fn z80(&self, text: &str) -> Place {
        let Some(inside) = bracketed(text) else {
            return register(Family::Z80, text).unwrap_or_else(|| self.number(text));
        };
        let (name, offset) = inside.split_once('+').unwrap_or((inside, "0"));
        match register(Family::Z80, name.trim()) {
            Some(pointer) => Place::indexed(cells::RAM, pointer, self.number(offset)),
            None => self.direct(inside),
        }
    }
}
