//! The wires between a host and a module.

use crate::pcf8574::Backpack;

/// How the host is connected to the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bus {
    /// All eight data lines.
    EightBit,
    /// DB7–4 alone. The others are pulled high.
    FourBit,
    /// The same four, through a PCF8574.
    I2c(Backpack),
}
