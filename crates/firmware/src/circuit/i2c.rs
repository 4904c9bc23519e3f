//! An I²C master's hardware, bit by bit. Engines deal in whole bytes, and move no pin for them.

use super::pins::Processor;
use super::state::Circuit;
use crate::ports::{PORTS, Port, place, put};
use lcdlab_core::Nanos;

/// A master, from `time` on.
pub struct Master<'a> {
    circuit: &'a mut Circuit,
    processor: &'a dyn Processor,
    scl: usize,
    sda: usize,
    time: Nanos,
    /// Of a clock's period.
    quarter: Nanos,
}

impl Circuit {
    /// The master on the lines SCL and SDA, whose clock has this `period`. `None` if there are no
    /// such lines.
    pub fn i2c<'a>(
        &'a mut self,
        bus: [usize; 2],
        time: Nanos,
        period: Nanos,
        processor: &'a dyn Processor,
    ) -> Option<Master<'a>> {
        let [scl, sda] = Some(bus).filter(|bus| bus.iter().all(|&line| line < PORTS * 8))?;
        self.trial.fitted.bus = Some(bus);
        Some(Master { circuit: self, processor, scl, sda, time, quarter: period / 4 })
    }
}

impl Master<'_> {
    fn set(&mut self, line: usize, high: bool, quarters: Nanos) {
        let (port, bit) = place(line);
        let old = self.circuit.trial.ports[port];
        let new = Port {
            outputs: old.outputs & !bit | if high { 0 } else { bit },
            highs: old.highs & !bit,
        };
        self.circuit.change(self.time, port, new, self.processor);
        self.time += quarters * self.quarter;
    }

    fn take_lines(&mut self, is_taken: bool) {
        for line in [self.scl, self.sda] {
            put(&mut self.circuit.trial.bus_lines, line, is_taken);
        }
    }

    /// Gives what was on SDA.
    fn clock(&mut self, bit: bool) -> bool {
        self.set(self.sda, bit, 1);
        self.set(self.scl, true, 2);
        let level = bit && self.circuit.pulled_sda().is_none();
        self.set(self.scl, false, 1);
        level
    }

    /// A start or a repeated start, which takes one period.
    pub fn start(mut self) {
        self.take_lines(true);
        for (line, high) in
            [(self.sda, true), (self.scl, true), (self.sda, false), (self.scl, false)]
        {
            self.set(line, high, 1);
        }
    }

    /// Nine periods: eight `bits` of a byte, and then the acknowledge, which is low. A high bit
    /// lets the target drive the line. Gives the nine bits that were on it.
    pub fn transfer(mut self, bits: u16) -> u16 {
        (0..9).rev().fold(0, |seen, bit| seen << 1 | u16::from(self.clock(bits >> bit & 1 == 1)))
    }

    /// A stop, which takes one period.
    pub fn stop(mut self) {
        for (line, high) in [(self.sda, false), (self.scl, true), (self.sda, true)] {
            self.set(line, high, 1);
        }
        self.take_lines(false);
    }
}
