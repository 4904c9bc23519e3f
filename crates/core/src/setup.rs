//! A module as it is wired on the bench.

use crate::{Bus, BusTiming, Controller, Faults, Module, Pin, Rom, Times, catalogue};

/// Everything that is fixed before power comes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setup {
    /// The module.
    pub module: &'static Module,
    /// Its controller.
    pub controller: Controller,
    /// Its character set; on a graphic module, the font of its text.
    pub rom: Rom,
    /// Its connection.
    pub bus: Bus,
    /// The controller's oscillator, in hertz.
    pub osc_hz: u32,
    /// The logic supply, in millivolts.
    pub supply_mv: u16,
    /// Whether a high CS1 or CS2 selects a graphic module's chip, rather than a low one.
    pub cs_active_high: bool,
    /// How far off the times of pin changes may be, in nanoseconds, as when they were sampled.
    /// The chips give them the benefit of that doubt.
    pub resolution: u32,
    /// What is wrong with its wires.
    pub faults: Faults,
    /// Whether the chips are never busy and no time is judged, as a test bench with a scaled
    /// clock needs.
    pub ideal_timing: bool,
}

impl Setup {
    /// `module` as its datasheet has it, on an 8-bit bus at 5 V.
    pub fn new(module: &'static Module) -> Self {
        Self {
            module,
            controller: module.controller,
            rom: module.rom,
            bus: Bus::EightBit,
            osc_hz: module.controller.nominal_hz(),
            supply_mv: 5000,
            cs_active_high: false,
            resolution: 0,
            faults: Faults::default(),
            ideal_timing: false,
        }
    }

    /// The same with sound wires and real chips, which is what firmware is written for.
    #[must_use]
    pub fn as_intended(self) -> Self {
        Self { faults: Faults::default(), ideal_timing: false, ..self }
    }

    /// The module's own pins that are wired, control lines first and then from DB7 down.
    pub fn pins(&self) -> impl Iterator<Item = Pin> + use<> {
        let glass = self.module.glass;
        let selects: &[Pin] = if glass.is_graphic() {
            &[Pin::Cs1, Pin::Cs2, Pin::Rst]
        } else {
            &[Pin::E2][..glass.chips() - 1]
        };
        let data = (if self.bus == Bus::EightBit { 0 } else { 4 }..8).rev().map(Pin::Db);
        [Pin::Rs, Pin::Rw, Pin::E].into_iter().chain(selects.iter().copied()).chain(data)
    }

    /// The controller's execution times.
    pub fn times(&self) -> Times {
        let times = self.controller.times(self.osc_hz, self.supply_mv);
        if self.ideal_timing { times.instant() } else { times }
    }

    /// The controller's bus timing table.
    pub fn bus_timing(&self) -> BusTiming {
        self.controller.bus_timing(self.supply_mv)
    }
}

impl Default for Setup {
    /// A generic 16x2.
    fn default() -> Self {
        Self::new(catalogue::DEFAULT)
    }
}
