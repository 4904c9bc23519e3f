//! The AVR's TWI as a master. Every chip answers at once, and a PCF8574 is one more port.

use super::cells::{self, Cell, PortPart};
use super::memory::Memory;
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

/// Does what a write of `control` to TWCR asks for.
pub fn act(memory: &mut Memory, control: Value) {
    let has = |bit: u32| control.bits & !control.unknown & bit != 0;
    if !has(GO) {
        return;
    }
    let data = memory.stored(cells::TWI_DATA);
    let target = memory.stored(cells::TWI_TARGET).known().unwrap_or(IDLE);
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
            if let Some(port) = expanders().find(is_target) {
                memory.write(port, u8::MAX, data);
            }
            (target, 0x28)
        }
        _ => {
            memory.write(cells::TWI_DATA, u8::MAX, Value::UNKNOWN);
            (target, if has(ACKNOWLEDGE) { 0x50 } else { 0x58 })
        }
    };
    memory.write(cells::TWI_TARGET, u8::MAX, Value::of(target));
    memory.write(cells::TWI_STATUS, u8::MAX, Value::of(status));
}
