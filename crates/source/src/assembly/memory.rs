//! Registers, memory and ports, on a board at rest.
//!
//! An input with a pull-up reads high. Any other input is unknown, and so is RAM until it is
//! written. A write through a pointer that is unknown changes nothing.

use super::cells::{self, Cell, Pin, PortPart};
use super::family::Family;
use super::log::Event;
use super::program::Program;
use super::registers;
use super::status;
use super::steps::{Expression, Flag, Place, Pointer};
use super::twi;
use super::value::{Operator, Value};

const PAGE: usize = 256;
const BYTE: u32 = 0xFF;

/// An input that nothing in the source pulls up or down.
const FLOATING: Value = Value { bits: BYTE, unknown: BYTE, sensed: BYTE };
const PULLED_UP: Value = Value { bits: BYTE, unknown: 0, sensed: BYTE };

/// The bit of the PIC's STATUS that puts TRIS in the place of a port.
const BANK_BIT: u32 = 1 << 5;
/// The bits of the 8051's PSW that are the address of R0.
const REGISTER_BANK: u32 = 0x18;

pub struct Access {
    pub cell: Cell,
    pub before: Value,
    pub is_write: bool,
}

pub struct Memory<'a> {
    program: &'a Program,
    pages: Vec<Vec<Value>>,
    /// The display's D7, which reads low.
    busy_pin: Option<Pin>,
    /// The same whenever all cells are.
    pub hash: u64,
    pub accesses: Vec<Access>,
    /// What the ports have seen, until the machine takes it.
    pub events: Vec<Event>,
}

fn hash(cell: Cell, value: Value) -> u64 {
    let mix = |hash: u64, part: u32| {
        (hash.rotate_left(29) ^ u64::from(part)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    };
    [cell, value.bits, value.unknown, value.sensed, cell].into_iter().fold(1, mix)
}

pub fn at_reset(family: Family, cell: Cell) -> Value {
    let high_bytes = ["fsr0h", "pclath"].map(|name| registers::cell(Family::Pic16, name));
    match cells::as_port(cell) {
        Some((_, PortPart::Latch)) if family == Family::Mcs51 => Value::of(BYTE),
        Some((_, PortPart::Direction)) if family.is_pic() => Value::of(BYTE),
        Some(_) => Value::of(0),
        None if matches!(cell, cells::CARRY | cells::STATUS | cells::RECEIVED) => Value::of(0),
        None if cell == cells::TWI_CONTROL => Value::of(0),
        None if family.is_pic() && high_bytes.contains(&Some(cell)) => Value::of(0),
        None => Value::UNKNOWN.masked(BYTE),
    }
}

impl<'a> Memory<'a> {
    pub fn new(program: &'a Program, busy_pin: Option<Pin>) -> Self {
        let pages = vec![Vec::new(); cells::END as usize / PAGE + 1];
        let mut memory =
            Self { program, pages, busy_pin, hash: 0, accesses: Vec::new(), events: Vec::new() };
        for cell in cells::REGISTERS..cells::REGISTERS + 2 * PAGE as Cell {
            *memory.slot(cell) = at_reset(program.family, cell);
        }
        for &(cell, value) in &program.data {
            *memory.slot(cell) = value;
        }
        memory
    }

    fn slot(&mut self, cell: Cell) -> &mut Value {
        let page = &mut self.pages[cell as usize / PAGE];
        page.resize(PAGE, Value::UNKNOWN.masked(BYTE));
        &mut page[cell as usize % PAGE]
    }

    pub fn stored(&mut self, cell: Cell) -> Value {
        *self.slot(cell)
    }

    fn banked(&mut self, cell: Cell) -> Cell {
        match cells::as_port(cell) {
            Some((number, PortPart::Latch))
                if self.program.family == Family::Pic16
                    && self.stored(cells::STATUS).bits & BANK_BIT != 0 =>
            {
                cells::port(number, PortPart::Direction)
            }
            _ => cell,
        }
    }

    /// The levels on a port's pins, with that port's latch. `None` if the cell is not read from pins.
    fn pins(&mut self, cell: Cell) -> Option<(Cell, Value)> {
        let family = self.program.family;
        let own = self.stored(cell);
        let Some((number, part)) = cells::as_port(cell) else {
            return family.is_output(cell).then(|| match cell {
                cells::DEVICES.. => (cell, Value::UNKNOWN.masked(BYTE)),
                _ if self.program.directions.contains(&(cell + 2)) => {
                    (cell, FLOATING.with(self.stored(cell + 2).bits, own))
                }
                _ => (cell, own),
            });
        };
        let port = cells::port(number, PortPart::Latch);
        let latch = self.stored(port);
        let direction = self.stored(cells::port(number, PortPart::Direction)).bits;
        let levels = match (family, part) {
            (Family::Mcs51, PortPart::Latch) => latch.with(latch.bits & !latch.unknown, PULLED_UP),
            (Family::Avr, PortPart::Pins) => {
                FLOATING.with(latch.bits, PULLED_UP).with(direction, latch)
            }
            (Family::Pic16 | Family::Pic18, PortPart::Latch) => latch.with(direction, FLOATING),
            _ => return None,
        };
        Some((port, levels))
    }

    /// `is_modified` if the same instruction writes it back, and so reads a port's latch.
    fn read(&mut self, cell: Cell, is_modified: bool) -> Value {
        let cell = self.banked(cell);
        let before = self.stored(cell);
        self.accesses.push(Access { cell, before, is_write: false });
        if cell == cells::STATUS {
            return status::read(self.program.family, |cell| self.stored(cell));
        }
        let Some((port, levels)) = self.pins(cell).filter(|_| !is_modified) else { return before };
        self.events.push(Event::Read(port));
        let low = self.busy_pin.filter(|pin| pin.port == port).map_or(0, |pin| 1 << pin.bit);
        levels.with(low, Value::of(0))
    }

    pub fn write(&mut self, cell: Cell, mask: u8, new: Value) {
        let cell = self.banked(cell);
        let before = self.stored(cell);
        let value = match cell {
            cells::SCRATCH => new,
            cells::CARRY | cells::ZERO | cells::NEGATIVE => new.masked(1),
            cells::TWI_CONTROL => twi::settled(before.with(mask.into(), new)),
            _ => before.with(mask.into(), new),
        };
        *self.slot(cell) = value;
        self.hash ^= hash(cell, before) ^ hash(cell, value);
        self.accesses.push(Access { cell, before, is_write: true });
        if cell == cells::STATUS {
            self.write_all(status::writes(self.program.family, mask, new));
        }
        if cell == cells::STATUS && self.program.family == Family::Mcs51 {
            self.switch_registers(before.bits & REGISTER_BANK, value.bits & REGISTER_BANK);
        }
        if cell == cells::TWI_CONTROL {
            let [data, target] = [cells::TWI_DATA, cells::TWI_TARGET].map(|it| self.stored(it));
            self.write_all(twi::writes(before.with(mask.into(), new), data, target));
        }
        if self.program.family.is_output(cell) && !self.program.directions.contains(&cell) {
            self.events.push(Event::Write { port: cell, value, mask });
        }
    }

    fn write_all(&mut self, writes: impl IntoIterator<Item = (Cell, Value)>) {
        for (cell, value) in writes {
            self.write(cell, u8::MAX, value);
        }
    }

    /// The 8051's R0 to R7 are always the first cells, so a bank in use trades places with them.
    fn switch_registers(&mut self, from: Cell, to: Cell) {
        for bank in [from, to].into_iter().filter(|_| from != to) {
            for register in 0..8 {
                let [first, other] = [register, bank + register].map(|cell| self.stored(cell));
                self.write(register, u8::MAX, other);
                self.write(bank + register, u8::MAX, first);
            }
        }
    }

    /// The cell, and whether its address came from input pins.
    fn follow(&mut self, pointer: &Pointer) -> Option<(Cell, bool)> {
        let moved = |value: Value, by: i8| value.apply(Operator::Add, Value::of(by as u32));
        let base = moved(self.get(&pointer.base), pointer.moves.0);
        if pointer.moves != (0, 0) {
            self.set(&pointer.base, moved(base, pointer.moves.1));
        }
        let address = base.apply(Operator::Add, self.get(&pointer.index));
        Some((pointer.space + address.known()? % cells::SPACE, address.sensed != 0))
    }

    fn load(&mut self, place: &Place, is_modified: bool) -> Value {
        match place {
            Place::Number(value) => *value,
            Place::Cell(cell) => self.read(*cell, is_modified),
            Place::Bit(byte, bit) => self.load(byte, is_modified).field(*bit, 1),
            Place::Pair { high, low } => {
                self.read(*high, false).shifted_left(8).with(BYTE, self.read(*low, false))
            }
            Place::Pointed(pointer) => match self.follow(pointer) {
                Some((cell, false)) => self.read(cell, is_modified),
                Some((cell, true)) => Value { sensed: BYTE, ..self.read(cell, is_modified) },
                None => Value::UNKNOWN.masked(BYTE),
            },
        }
    }

    pub fn get(&mut self, place: &Place) -> Value {
        self.load(place, false)
    }

    fn store(&mut self, place: &Place, mask: u8, value: Value) {
        match place {
            Place::Number(_) => {}
            Place::Cell(cell) => self.write(*cell, mask, value),
            Place::Bit(byte, bit) => self.store(byte, 1 << bit, value.shifted_left(*bit)),
            Place::Pair { high, low } => {
                self.write(*low, mask, value);
                self.write(*high, mask, value.field(8, 8));
            }
            Place::Pointed(pointer) => {
                if let Some((cell, _)) = self.follow(pointer) {
                    self.write(cell, mask, value);
                }
            }
        }
    }

    pub fn set(&mut self, place: &Place, value: Value) {
        self.store(place, u8::MAX, value);
    }

    /// `to` is where the result will go.
    pub fn evaluate(&mut self, expression: &Expression, to: Option<&Place>) -> Value {
        let mut value = self.load(&expression.first, to == Some(&expression.first));
        for (index, (operator, place)) in expression.rest.iter().enumerate() {
            // `sub r0, r0` gives zero, whatever it held.
            let cancels = matches!(operator, Operator::Subtract | Operator::Xor)
                && index == 0
                && matches!(place, Place::Cell(_))
                && *place == expression.first;
            value = if cancels { Value::of(0) } else { value.apply(*operator, self.get(place)) };
        }
        value
    }

    pub fn set_flag(&mut self, flag: Flag, result: Value) {
        let zero = result.masked(BYTE).is_zero();
        let (cell, value) = match flag {
            Flag::Zero => (cells::ZERO, zero),
            Flag::StillZero => {
                (cells::ZERO, zero.apply(Operator::And, self.read(cells::ZERO, false)))
            }
            Flag::Negative => (cells::NEGATIVE, result.field(7, 1)),
            Flag::Carry => (cells::CARRY, result.field(8, 1)),
            Flag::NoBorrow => (cells::CARRY, result.field(8, 1).is_zero()),
        };
        self.write(cell, u8::MAX, value);
    }
}
