//! What a host can do on the bus.

use crate::Pin;

/// Which of a module's two controllers the host is talking to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Select {
    /// Neither.
    None,
    /// The top or left one.
    First,
    /// The bottom or right one.
    Second,
    /// Both at once.
    Both,
}

impl Select {
    /// The selection of `chip` alone.
    pub const fn only(chip: usize) -> Self {
        if chip == 0 { Self::First } else { Self::Second }
    }

    /// Whether `chip` is selected.
    #[inline]
    pub const fn includes(self, chip: usize) -> bool {
        chip < 2 && self as u8 >> chip & 1 != 0
    }
}

/// One thing that a host does on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Op {
    /// An instruction write.
    Command(u8),
    /// A data write.
    Data(u8),
    /// A single strobe, with `value` on DB7–4.
    Nibble {
        /// The level of RS.
        rs: bool,
        /// 0 to F.
        value: u8,
    },
    /// A read of the status byte.
    ReadStatus,
    /// A data read.
    ReadData,
    /// A change of the chip that later strobes go to.
    Select(Select),
    /// One pin changes, and a microsecond passes.
    Pin(Pin, bool),
    /// A pulse on /RST.
    Reset,
    /// A byte to a backpack's port. The first starts a write transaction.
    I2c {
        /// The levels of P7 to P0.
        byte: u8,
        /// Whether the transaction ends with it.
        last: bool,
    },
    /// Switches the backlight.
    Backlight(bool),
    /// Starts a write transaction to any address. The [`Op::I2c`]s that follow belong to it.
    I2cAddress {
        /// Seven bits.
        address: u8,
        /// Whether the transaction ends here, as a probe does.
        last: bool,
    },
}
