//! The names that a processor's own header would define.
//!
//! It does not know the addresses of timers and other peripherals.

use super::cells::{self, Cell, PortPart};
use super::family::Family;

/// Marks a number that stands for one bit. The cell is above the lowest three bits.
const BIT_MARK: i64 = 1 << 32;

const MCS51: &str = "b dpl dph";
const PIC: &str = "fsr0l fsr0h fsr1l fsr1h fsr2l fsr2h tblptrl tblptrh tblptru tablat prodl prodh \
                   pcl pclath pclatu indf0 indf1 indf2 postinc0 postinc1 postinc2 postdec0 \
                   postdec1 postdec2 preinc0 preinc1 preinc2 plusw0 plusw1 plusw2";
const AVR_POINTERS: &str = "xl xh yl yh zl zh tflag";
const MOS6502: &str = "x y";
const Z80: &str = "c b e d l h ixl ixh iyl iyh spl sph";
const OTHER: &str = "b bl ax bx dx $a0 $t0";

/// The AVR's X is r26 and r27.
const AVR_FIRST_POINTER: u32 = 26;

pub fn bit_number(cell: i64, bit: i64) -> Option<i64> {
    let fits = (0..cells::END.into()).contains(&cell) && (0..8).contains(&bit);
    fits.then_some(BIT_MARK | cell << 3 | bit)
}

pub fn as_bit(number: i64) -> Option<(Cell, u8)> {
    let cell = Cell::try_from((number ^ BIT_MARK) >> 3).ok().filter(|&cell| cell < cells::END)?;
    Some((cell, number as u8 & 7))
}

fn listed(list: &str, name: &str) -> Option<Cell> {
    list.split(' ').position(|it| it == name).map(|index| cells::GENERAL + index as u32)
}

fn numbered(name: &str, prefix: &str, count: u32) -> Option<u32> {
    name.strip_prefix(prefix)?.parse().ok().filter(|&number| number < count)
}

/// `portb`, `trisb` and their like.
fn lettered_port(name: &str) -> Option<Cell> {
    let letter = name.bytes().last().filter(|letter| (b'a'..=b'l').contains(letter))?;
    let part = match &name[..name.len() - 1] {
        "port" | "lat" => PortPart::Latch,
        "tris" | "ddr" => PortPart::Direction,
        "pin" => PortPart::Pins,
        _ => return None,
    };
    Some(cells::port((letter - b'a').into(), part))
}

pub fn cell(family: Family, name: &str) -> Option<Cell> {
    match (family, name) {
        (Family::Mcs51, "a" | "acc") => Some(cells::ACCUMULATOR),
        (Family::Mcs51, "c" | "cy") => Some(cells::CARRY),
        (Family::Mcs51, "psw") => Some(cells::STATUS),
        (Family::Mcs51, "ri") => Some(cells::RECEIVED),
        (Family::Mcs51, _) => listed(MCS51, name)
            .or(numbered(name.trim_start_matches('a'), "r", 8))
            .or(numbered(name, "p", 4).map(|number| cells::port(number, PortPart::Latch))),
        (Family::Pic16 | Family::Pic18, "w" | "wreg") => Some(cells::ACCUMULATOR),
        (Family::Pic16 | Family::Pic18, "status") => Some(cells::STATUS),
        (Family::Pic16, "fsr") => listed(PIC, "fsr0l"),
        (Family::Pic16, "indf") => listed(PIC, "indf0"),
        (Family::Pic16 | Family::Pic18, _) => listed(PIC, name).or(lettered_port(name)),
        (Family::Avr, "twcr" | "twcr0") => Some(cells::TWI_CONTROL),
        (Family::Avr, "twdr" | "twdr0") => Some(cells::TWI_DATA),
        (Family::Avr, "sreg") => Some(cells::STATUS),
        (Family::Avr, "twsr" | "twsr0") => Some(cells::TWI_STATUS),
        (Family::Avr, _) => listed(AVR_POINTERS, name)
            .map(|cell| cell + AVR_FIRST_POINTER)
            .or(numbered(name, "r", 32).map(|number| cells::GENERAL + number))
            .or(lettered_port(name)),
        (_, "a") | (Family::Other, "al") => Some(cells::ACCUMULATOR),
        (Family::Mos6502, _) => listed(MOS6502, name),
        (Family::Z80, _) => listed(Z80, name),
        (Family::Other, _) => {
            listed(OTHER, name).or(numbered(name, "r", 32).map(|it| cells::GENERAL + 16 + it))
        }
    }
}

/// The low byte of a register of 16 bits. Its high byte is the next cell.
pub fn pair(family: Family, name: &str) -> Option<Cell> {
    match (family, name) {
        (Family::Mcs51, "dptr") => cell(family, "dpl"),
        (Family::Z80, "bc" | "de" | "hl") => cell(family, &name[1..]),
        (Family::Z80, "ix" | "iy" | "sp")
        | (Family::Avr, "x" | "y" | "z")
        | (Family::Pic16 | Family::Pic18, "fsr0" | "fsr1" | "fsr2" | "tblptr") => {
            cell(family, &format!("{name}l"))
        }
        _ => None,
    }
}

/// The cell that an instruction reaches by this number.
pub fn at_address(family: Family, address: Cell) -> Cell {
    let named = |name| cell(family, name).unwrap_or(address);
    match (family, address) {
        (Family::Mcs51, 0x80 | 0x90 | 0xA0 | 0xB0) => {
            cells::port(address >> 4 & 3, PortPart::Latch)
        }
        (Family::Mcs51, 0x82) => named("dpl"),
        (Family::Mcs51, 0x83) => named("dph"),
        (Family::Mcs51, 0xD0) => cells::STATUS,
        (Family::Mcs51, 0xE0) => cells::ACCUMULATOR,
        (Family::Mcs51, 0xF0) => named("b"),
        (Family::Mcs51, 0x80..=0xFF) | (Family::Pic16, 0x01 | 0x0B) => cells::DEVICES + address,
        (Family::Pic16, 0x00) => named("indf"),
        (Family::Pic16, 0x02) => named("pcl"),
        (Family::Pic16, 0x03) => cells::STATUS,
        (Family::Pic16, 0x04) => named("fsr"),
        (Family::Pic16, 0x05..=0x09) => cells::port(address - 0x05, PortPart::Latch),
        (Family::Pic16, 0x0A) => named("pclath"),
        (Family::Pic16, 0x85..=0x89) => cells::port(address - 0x85, PortPart::Direction),
        _ => address,
    }
}

/// The number of a bit such as `PB5`, `RA0` or `RP0`, and the 8051's `F0`, `RS0` and `RS1`.
pub fn constant(family: Family, name: &str) -> Option<i64> {
    match name {
        "rs0" if family == Family::Mcs51 => bit_number(cells::STATUS.into(), 3),
        "rs1" if family == Family::Mcs51 => bit_number(cells::STATUS.into(), 4),
        "f0" if family == Family::Mcs51 => bit_number(cells::STATUS.into(), 5),
        _ if !family.is_pic() && family != Family::Avr => None,
        "c" => Some(0),
        "z" => Some(2),
        "twint" => Some(7),
        "twea" => Some(6),
        "twsta" => Some(5),
        "twsto" => Some(4),
        "twen" => Some(2),
        "twie" => Some(0),
        "rp0" => Some(5),
        "rp1" => Some(6),
        _ => {
            let [prefix @ .., b'a'..=b'l', digit @ b'0'..=b'7'] = name.as_bytes() else {
                return None;
            };
            let is_pin =
                matches!(prefix, b"p" | b"r" | b"dd" | b"pin" | b"port" | b"lat" | b"tris");
            is_pin.then_some((digit - b'0').into())
        }
    }
}

/// Whether the bit of this name says that a byte has arrived.
pub fn is_received_flag(name: &str) -> bool {
    matches!(name, "rcif" | "rc1if" | "rxc" | "rxc0" | "rxc1")
}
