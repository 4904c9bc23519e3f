//! Which parts there are, and what their outputs are called.

use crate::ports::{ALL_PORTS, PORTS};
use lcdlab_core::pcf8574::Backpack;
use std::ops::Range;

/// In place of an address: the expander answers at every one that it could have.
pub const ANY_ADDRESS: u8 = 0;

/// For each port after the processor's: what its outputs' names start with, and their endings.
const OUTPUTS: [(&str, &str); ALL_PORTS - PORTS] = [
    ("PCF_P", "01234567"),
    ("MCP_GP", "01234567"),
    ("MCP_GPA", "01234567"),
    ("MCP_GPB", "01234567"),
    ("SR_Q", "ABCDEFGH"),
    ("SR2_Q", "ABCDEFGH"),
];

/// A port on the I²C bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expander {
    Pcf8574,
    Mcp23008,
    Mcp23017,
}

/// 74HC595s in a row, and the lines of the first one's inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ShiftChain {
    pub ser: usize,
    pub srclk: usize,
    pub rclk: usize,
    pub has_second: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// With its address.
    OnBus(Expander, u8),
    Hc595(ShiftChain),
}

impl Part {
    /// The backpack that most people have.
    pub const USUAL: Self = Self::OnBus(Expander::Pcf8574, Backpack::COMMON.address);

    /// Those of its outputs.
    pub fn ports(self) -> Range<usize> {
        let (first, count) = match self {
            Self::OnBus(Expander::Pcf8574, _) => (0, 1),
            Self::OnBus(Expander::Mcp23008, _) => (1, 1),
            Self::OnBus(Expander::Mcp23017, _) => (2, 2),
            Self::Hc595(chain) => (4, 1 + usize::from(chain.has_second)),
        };
        PORTS + first..PORTS + first + count
    }

    pub fn outputs(self) -> Range<usize> {
        self.ports().start * 8..self.ports().end * 8
    }

    pub fn answers_at(self, address: u8) -> bool {
        match self {
            Self::OnBus(_, ANY_ADDRESS) => Backpack::can_have(address),
            Self::OnBus(_, own) => own == address,
            Self::Hc595(_) => false,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::OnBus(Expander::Pcf8574, _) => "a PCF8574",
            Self::OnBus(Expander::Mcp23008, _) => "an MCP23008",
            Self::OnBus(Expander::Mcp23017, _) => "an MCP23017",
            Self::Hc595(_) => "a 74HC595",
        }
    }
}

/// `None` for a line of the processor's.
pub fn output_name(line: usize) -> Option<String> {
    let (start, endings) = OUTPUTS.get((line / 8).checked_sub(PORTS)?)?;
    Some(format!("{start}{}", &endings[line % 8..][..1]))
}

/// The line of the output with this name, in any case.
pub fn output_named(name: &str) -> Option<usize> {
    (PORTS * 8..ALL_PORTS * 8)
        .find(|&line| output_name(line).is_some_and(|own| own.eq_ignore_ascii_case(name)))
}
