//! One numbering for all that holds a byte: memory, registers and ports.

pub type Cell = u32;

/// The size of each of the spaces below.
pub const SPACE: u32 = 0x1_0000;

pub const RAM: Cell = 0;
/// Program memory, where it is apart from RAM.
pub const CODE: Cell = SPACE;
/// The 8051's external bus, which may have RAM or a display on it.
pub const EXTERNAL: Cell = 2 * SPACE;
pub const REGISTERS: Cell = 3 * SPACE;
/// Peripherals by number. They can change by themselves, so they read as unknown.
pub const DEVICES: Cell = 4 * SPACE;
/// Peripherals by a name that the source does not define.
pub const NAMED_DEVICES: Cell = 5 * SPACE;
/// The same for a serial port's registers, which are not the addresses of a display.
pub const SERIAL_DEVICES: Cell = 6 * SPACE;
pub const END: Cell = 7 * SPACE;

pub const CARRY: Cell = REGISTERS;
pub const ZERO: Cell = REGISTERS + 1;
pub const NEGATIVE: Cell = REGISTERS + 2;
/// Holds a result within one instruction.
pub const SCRATCH: Cell = REGISTERS + 3;
/// The flag that says that a byte has arrived, which is low on a board at rest.
pub const RECEIVED: Cell = REGISTERS + 4;
/// The PIC's STATUS, the 8051's PSW and the AVR's SREG. The flags above are kept apart from it.
pub const STATUS: Cell = REGISTERS + 5;
pub const ACCUMULATOR: Cell = REGISTERS + 6;
/// The AVR's TWCR, TWDR and TWSR, and the address byte of the transfer that is under way.
pub const TWI_CONTROL: Cell = REGISTERS + 7;
pub const TWI_DATA: Cell = REGISTERS + 8;
pub const TWI_STATUS: Cell = REGISTERS + 9;
pub const TWI_TARGET: Cell = REGISTERS + 10;
/// The first of a family's other registers.
pub const GENERAL: Cell = REGISTERS + 0x10;

/// Each port has three cells, in the AVR's order: its pins, its direction and its latch.
const PORTS: Cell = REGISTERS + 0x100;
/// The processor's ports are followed by one for each address that a PCF8574 can have.
pub const OWN_PORTS: u32 = 12;
const PORT_COUNT: u32 = OWN_PORTS + 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PortPart {
    Pins,
    Direction,
    Latch,
}

pub fn port(number: u32, part: PortPart) -> Cell {
    PORTS + 3 * number + part as u32
}

pub fn as_port(cell: Cell) -> Option<(u32, PortPart)> {
    let offset = cell.checked_sub(PORTS).filter(|&offset| offset < 3 * PORT_COUNT)?;
    let parts = [PortPart::Pins, PortPart::Direction, PortPart::Latch];
    Some((offset / 3, parts[offset as usize % 3]))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pin {
    pub port: Cell,
    pub bit: u8,
}
