//! Faults in a driver that spoil its bytes, on wires that are right.

/// What is wrong with a driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DriverFault {
    /// RS stays low, so text is taken for instructions.
    RsStaysLow,
    /// The same, though RS does rise between strobes.
    RsDrops,
    /// Each byte of data has its low nibble first.
    DataNibblesSwapped,
    /// So has each instruction.
    AllNibblesSwapped,
}

impl DriverFault {
    pub(crate) fn hides_rs(self) -> bool {
        matches!(self, Self::RsStaysLow | Self::RsDrops)
    }

    pub(crate) fn swaps(self, is_data: bool) -> bool {
        self == Self::AllNibblesSwapped || self == Self::DataNibblesSwapped && is_data
    }
}
