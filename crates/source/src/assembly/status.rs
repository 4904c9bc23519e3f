//! The status register as a whole byte, so that a routine can save the flags and restore them.

use super::cells::{self, Cell};
use super::family::Family;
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

pub fn read(family: Family, mut stored: impl FnMut(Cell) -> Value) -> Value {
    // The AVR's other bits are flags too, which are not followed.
    let mut byte = match family {
        Family::Avr => Value::UNKNOWN.masked(0xFF),
        _ => stored(cells::STATUS),
    };
    for &(flag, bit) in flags(family) {
        byte = byte.with(1 << bit, stored(flag).shifted_left(bit));
    }
    byte
}

/// The flags that a write of the bits in `mask` sets.
pub fn writes(family: Family, mask: u8, byte: Value) -> impl Iterator<Item = (Cell, Value)> {
    let written = flags(family).iter().filter(move |it| mask >> it.1 & 1 != 0);
    written.map(move |&(flag, bit)| (flag, byte.field(bit, 1)))
}
