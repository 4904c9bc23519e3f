//! The 6800-style bus interface of a controller: finds the edges of E, and times them.
//!
//! Not modelled: rise and fall times, and voltage levels.

use crate::{BusTiming, Event, Nanos, Parameter, Pin, Pins, Setup};

pub(crate) enum Edge {
    None,
    /// With the levels just after the edge.
    Rise(Pins),
    /// With the levels just before it: a line that moves with E has not moved yet.
    Fall(Pins),
}

/// Further from any simulated time, by wrapping subtraction, than any table's figure.
const NEVER: Nanos = 1 << 63;

pub const ADDRESS: u32 = Pin::Rs.mask() | Pin::Rw.mask() | Pin::Cs1.mask();

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Port {
    pub timing: BusTiming,
    /// See [`Setup::resolution`].
    pub doubt: Nanos,
    /// See [`Setup::ideal_timing`].
    pub ideal: bool,
    pub pins: Pins,
    pub rose: Nanos,
    pub fell: Nanos,
    pub wrote: Nanos,
    pub address_moved: Nanos,
    pub data_moved: Nanos,
}

impl Port {
    pub fn new(setup: &Setup) -> Self {
        Self {
            timing: setup.bus_timing(),
            doubt: setup.resolution.into(),
            ideal: setup.ideal_timing,
            pins: Pins::IDLE,
            rose: NEVER,
            fell: NEVER,
            wrote: NEVER,
            address_moved: NEVER,
            data_moved: NEVER,
        }
    }

    /// Whether the host is in the middle of a read.
    pub fn is_reading(&self) -> bool {
        self.pins.get(Pin::E) && self.pins.get(Pin::Rw)
    }

    /// Takes new levels. `data_lines` are those that the chip is listening to.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn update(
        &mut self,
        now: Nanos,
        pins: Pins,
        data_lines: u8,
        report: &mut impl FnMut(Event),
    ) -> Edge {
        let before = core::mem::replace(&mut self.pins, pins);
        let moved = before.0 ^ pins.0;
        let table = self.timing;
        let doubt = self.doubt;
        let ideal = self.ideal;
        let mut check = |parameter, since: Nanos, needs: u16| {
            let got = now.wrapping_sub(since);
            let needs = Nanos::from(needs);
            if got < needs && got + doubt < needs + Nanos::from(doubt > 0) && !ideal {
                report(Event::BusTiming { parameter, got, needs });
            }
        };
        let was_high = before.get(Pin::E);
        let is_high = pins.get(Pin::E);

        let mut late = false;
        if was_high && !is_high {
            check(Parameter::PulseHigh, self.rose, table.pw_eh);
            if !before.get(Pin::Rw) {
                check(Parameter::DataSetup, self.data_moved, table.t_dsw);
                self.wrote = now;
            }
            self.fell = now;
        }
        if moved & ADDRESS != 0 {
            self.address_moved = now;
            if was_high && is_high {
                late = true;
            } else {
                check(Parameter::AddressHold, self.fell, table.t_ah);
            }
        }
        if moved & u32::from(data_lines) != 0 {
            self.data_moved = now;
            check(Parameter::DataHold, self.wrote, table.t_h);
        }
        if is_high && !was_high {
            check(Parameter::AddressSetup, self.address_moved, table.t_as);
            check(Parameter::Cycle, self.rose, table.t_cyc_e);
            check(Parameter::PulseLow, self.fell, table.pw_el);
            self.rose = now;
            return Edge::Rise(pins);
        }
        if late && !ideal {
            // While E is high is too late for any table, and any sample rate can show it.
            report(Event::BusTiming {
                parameter: Parameter::AddressSetup,
                got: 0,
                needs: table.t_as.max(1).into(),
            });
        }
        if was_high && !is_high { Edge::Fall(before) } else { Edge::None }
    }
}
