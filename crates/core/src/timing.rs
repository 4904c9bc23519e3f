//! The figures of a datasheet's bus timing table.

/// A datasheet's bus timing table, in nanoseconds. All but `t_ddr` are minima.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BusTiming {
    /// Enable cycle time.
    pub t_cyc_e: u16,
    /// Enable pulse width, high.
    pub pw_eh: u16,
    /// Enable pulse width, low.
    pub pw_el: u16,
    /// Address set-up time, before E rises.
    pub t_as: u16,
    /// Address hold time, after E falls.
    pub t_ah: u16,
    /// Data set-up time, before E falls.
    pub t_dsw: u16,
    /// Data hold time, after E falls.
    pub t_h: u16,
    /// The longest that read data takes to appear after E rises.
    pub t_ddr: u16,
}

/// A row of the [`BusTiming`] table that the host can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parameter {
    /// From one rise of E to the next.
    Cycle,
    /// How long E is high.
    PulseHigh,
    /// How long E is low.
    PulseLow,
    /// How long /RST is low.
    ResetPulse,
    /// How long the address lines are steady before E rises.
    AddressSetup,
    /// How long the address lines are steady after E falls.
    AddressHold,
    /// How long the data lines are steady before E falls.
    DataSetup,
    /// How long the data lines are steady after E falls.
    DataHold,
}
