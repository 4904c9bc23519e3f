//! The status register as a whole byte, so that a routine can save the flags and restore them.

use super::cells::{self, Cell};
use super::family::Family;
use super::memory::Memory;
use super::value::Value;

/// Each flag that is followed, with its bit in the register.
pub fn flags(family: Family) -> &'static [(Cell, u8)] {
    match family {
        Family::Avr => &[(cells::CARRY, 0), (cells::ZERO, 1), (cells::NEGATIVE, 2)],
        Family::Pic16 | Family::Pic18 => &[(cells::CARRY, 0), (cells::ZERO, 2)],
        Family::Mcs51 => &[(cells::CARRY, 7)],
        _ => &[],
    }
}

pub fn read(memory: &mut Memory, family: Family) -> Value {
    // The AVR's other bits are flags too, which are not followed.
    let mut byte = match family {
        Family::Avr => Value::UNKNOWN.masked(0xFF),
        _ => memory.stored(cells::STATUS),
    };
    for &(flag, bit) in flags(family) {
        byte = byte.with(1 << bit, memory.stored(flag).shifted_left(bit));
    }
    byte
}

/// Sets the flags whose bits are in `mask`.
pub fn write(memory: &mut Memory, family: Family, mask: u8, byte: Value) {
    for &(flag, bit) in flags(family).iter().filter(|it| mask >> it.1 & 1 != 0) {
        memory.write(flag, u8::MAX, byte.field(bit, 1));
    }
}
