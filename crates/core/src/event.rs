//! What the chips report. They never format text: a higher layer explains these.

use crate::{Nanos, Parameter};

/// When an [`Event`] happened, and in which chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stamp {
    /// The simulated time.
    pub time: Nanos,
    /// The controller, counted from the top left.
    pub chip: usize,
}

/// The memory that the address counter points into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ram {
    /// Display data RAM.
    Ddram,
    /// Character generator RAM.
    Cgram,
    /// A KS0108's RAM. An address in it is the page times 64, plus Y.
    Dots,
}

/// One byte written to RAM or read from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Access {
    /// Which memory.
    pub ram: Ram,
    /// Where in it.
    pub address: u16,
    /// The value.
    pub byte: u8,
}

/// What keeps a chip busy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Work {
    /// Its internal reset.
    PowerOn,
    /// A low /RST.
    Reset,
    /// The instruction with this code.
    Instruction(u8),
    /// A data write.
    Write,
    /// A data read.
    Read,
}

/// Something that a chip did, or that was done to it against its datasheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// It executed the instruction with this code.
    Executed(u8),
    /// It stored a byte.
    Wrote(Access),
    /// It gave out a byte of RAM.
    Read(Access),
    /// It gave out its status byte.
    Status(u8),
    /// It ignored a strobe, because it was busy.
    Refused {
        /// What it was doing.
        work: Work,
        /// How long it had been at it.
        got: Nanos,
        /// How long that takes.
        needs: Nanos,
    },
    /// It took a transfer although it was still busy, as a KS0108 usually does.
    Hurried {
        /// What it was doing.
        work: Work,
        /// How long it had been at it.
        got: Nanos,
        /// How long that may take.
        needs: Nanos,
    },
    /// A wait of the initialisation was cut short.
    InitWaitShort {
        /// How many function sets came before; 0 for the wait after power-on.
        after: u8,
        /// How long the host waited.
        got: Nanos,
        /// How long the datasheet asks.
        needs: Nanos,
    },
    /// A figure of the bus timing table was broken. The transfer still counts.
    BusTiming {
        /// Which figure.
        parameter: Parameter,
        /// What the host gave.
        got: Nanos,
        /// The table's minimum.
        needs: Nanos,
    },
    /// RS or R/W differed between the two halves of a byte.
    MixedNibbles,
    /// The address counter was set to an address that DDRAM does not have.
    InvalidAddress {
        /// The address in the instruction.
        asked: u8,
        /// The one that it acts as.
        taken: u8,
    },
    /// Data was read that no address set had fetched.
    StaleRead(Access),
    /// Two chips drove the data lines at once.
    Contention,
    /// A strobe reached no chip.
    NoChipSelected,
}

impl Event {
    /// Whether it is something done against the datasheet.
    pub const fn is_fault(self) -> bool {
        !matches!(self, Self::Executed(_) | Self::Wrote(_) | Self::Read(_) | Self::Status(_))
    }
}
