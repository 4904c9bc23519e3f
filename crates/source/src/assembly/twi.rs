//! The AVR's TWI as a master. Every chip answers at once, and a PCF8574 is one more port.

use super::cells::{self, Cell, PortPart};
use super::value::Value;

/// Bits of TWCR.
const GO: u32 = 1 << 7;
const ACKNOWLEDGE: u32 = 1 << 6;
const START: u32 = 1 << 5;
const STOP: u32 = 1 << 4;

/// In the place of an address byte. I²C reserves these two.
const IDLE: u32 = 0xFE;
const STARTED: u32 = 0xFC;
/// The common backpack's, for an address that is not known.
const USUAL_TARGET: u32 = 0x4E;

fn addresses() -> impl Iterator<Item = u8> {
    (0x20..=0x27).chain(0x38..=0x3F)
}

pub fn expanders() -> impl Iterator<Item = Cell> {
    addresses().zip(cells::OWN_PORTS..).map(|(_, number)| cells::port(number, PortPart::Latch))
}

pub fn address_of(port: Cell) -> Option<u8> {
    addresses().zip(expanders()).find(|it| it.1 == port).map(|it| it.0)
}

/// What TWCR reads as after a write of `control`. A stop is over at once.
pub fn settled(control: Value) -> Value {
    control.with(STOP, Value::of(0))
}

/// The writes that a write of `control` to TWCR leads to, while `data` is in TWDR.
pub fn writes(control: Value, data: Value, target: Value) -> Vec<(Cell, Value)> {
    let mut writes = Vec::new();
    let has = |bit: u32| control.bits & !control.unknown & bit != 0;
    if !has(GO) {
        return writes;
    }
    let target = target.known().unwrap_or(IDLE);
    // The statuses are the datasheet's.
    let (target, status) = match target {
        IDLE if has(START) => (STARTED, 0x08),
        _ if has(START) => (STARTED, 0x10),
        _ if has(STOP) => (IDLE, 0xF8),
        IDLE => (IDLE, 0xF8),
        STARTED => {
            let target = data.known().unwrap_or(USUAL_TARGET);
            (target, if target & 1 == 0 { 0x18 } else { 0x40 })
        }
        _ if target & 1 == 0 => {
            let is_target = |&port: &Cell| address_of(port) == Some((target >> 1) as u8);
            writes.extend(expanders().find(is_target).map(|port| (port, data)));
            (target, 0x28)
        }
        _ => {
            writes.push((cells::TWI_DATA, Value::UNKNOWN));
            (target, if has(ACKNOWLEDGE) { 0x50 } else { 0x58 })
        }
    };
    writes.push((cells::TWI_TARGET, Value::of(target)));
    writes.push((cells::TWI_STATUS, Value::of(status)));
    writes
}
