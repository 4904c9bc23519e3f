//! The levels of every port. Expanders on I²C and shift registers are ports too.

use super::decoder::{Decoder, Wires};
use super::registers::{Access, Register};
use super::sensors::Sensors;
use super::serial::Serial;
use super::trace::{Change, SeenCall};
use crate::traffic::Traffic;
use crate::value::{Bits, Lines};
use lcdlab_core::Pin;
use std::collections::HashMap;

/// The changes of one port that a trial keeps.
const MAX_CHANGES: usize = 12_000;
/// The arguments that it keeps.
const MAX_CALLS: usize = 3_000;
/// Only a function's first arguments are looked at.
const MAX_ARGUMENTS: usize = 6;
/// A trial's endless loop has shown enough after this many changes of all ports.
const ENOUGH_CHANGES: usize = 2_000;

#[derive(Default)]
pub struct Port {
    pub name: String,
    /// `Some` for an expander's, with its address if that is known.
    pub address: Option<Option<u8>>,
    /// Whether the table of registers or of calls has it.
    pub is_known: bool,
    pub written: u32,
    /// What the source's names suggest of its lines, and the lines that they were asked of.
    pub hints: Vec<(Pin, u32)>,
    pub asked: u32,
    levels: u32,
    unknown: u32,
    /// The lines that are said to be outputs, and those said to be inputs.
    outputs: u32,
    inputs: u32,
    pulled_up: u32,
    pulled_down: u32,
    changes: usize,
}

/// What the I²C hardware does with its next byte.
#[derive(Clone, Copy, Default)]
pub enum Transfer {
    #[default]
    None,
    Address,
    To(usize),
}

#[derive(Default)]
pub struct Board {
    pub ports: Vec<Port>,
    by_name: HashMap<String, usize>,
    /// Whether this run looks for the wiring. Every input is then unknown.
    pub is_trial: bool,
    pub trace: Vec<Change>,
    pub calls: Vec<SeenCall>,
    pub module: Option<Decoder>,
    is_trace_cut: bool,
    /// The functions that clock a byte out, each with that argument; and the trace's length after the last such byte.
    serial: HashMap<usize, (usize, Serial)>,
    serial_end: usize,
    pub(super) transfer: Transfer,
    sensors: Sensors,
    /// The function that is running.
    pub function: Option<usize>,
    /// Counts of the reads of a pin that nothing holds, and of the writes to lines that are not the module's.
    pub floating_reads: usize,
    pub other_writes: usize,
}

impl Board {
    pub fn for_trial() -> Self {
        Self { is_trial: true, ..Self::default() }
    }

    pub fn with_module(wires: &Wires) -> Self {
        let mut board = Self::default();
        board.module = Some(Decoder::new(wires, |name| board.port(name)));
        board
    }

    pub fn has_seen_enough(&self) -> bool {
        self.trace.len() >= ENOUGH_CHANGES
    }

    /// Takes a call that has come back. It was given `bytes`, when the trace was `start` long.
    pub fn end_call(
        &mut self,
        function: usize,
        bytes: &[Option<u8>],
        start: usize,
        traffic: &mut Traffic,
    ) {
        // Only the innermost function that is given the byte sends it.
        if !self.serial.contains_key(&function) && start >= self.serial_end {
            let found = |(at, byte): (usize, &Option<u8>)| {
                Some((at, Serial::of_call(&self.trace, start, (*byte)?)?))
            };
            if let Some((argument, serial)) = bytes.iter().enumerate().find_map(found) {
                self.serial.insert(function, (argument, serial));
                if serial.is_i2c {
                    self.i2c_start(None);
                }
            }
        }
        if let Some(&(argument, serial)) = self.serial.get(&function) {
            let byte = bytes.get(argument).copied().flatten();
            let bits = byte.map_or(Bits::UNKNOWN, |it| Bits::known(it.into()));
            self.function = Some(function);
            if serial.is_i2c {
                self.i2c_byte(bits, traffic);
            } else {
                self.shift(bits, traffic);
            }
            self.serial_end = self.trace.len();
        }
        let changes = start..self.trace.len();
        if changes.is_empty() || self.calls.len() >= MAX_CALLS || self.is_trace_cut {
            return;
        }
        let seen = |(argument, byte): (usize, &Option<u8>)| {
            let mut others = bytes.to_vec();
            others[argument] = None;
            Some(SeenCall { function, byte: (*byte)?, others, changes: changes.clone() })
        };
        self.calls.extend(bytes.iter().enumerate().take(MAX_ARGUMENTS).filter_map(seen));
    }

    pub fn shift(&mut self, bits: Bits, traffic: &mut Traffic) {
        let port = self.known_port("shift register");
        self.drive(Lines { port, mask: 0xFF }, bits, traffic);
    }

    pub fn port(&mut self, name: &str) -> usize {
        if let Some(&port) = self.by_name.get(name) {
            return port;
        }
        self.by_name.insert(name.into(), self.ports.len());
        self.ports.push(Port { name: name.into(), ..Port::default() });
        self.ports.len() - 1
    }

    pub fn known_port(&mut self, name: &str) -> usize {
        let port = self.port(name);
        self.ports[port].is_known = true;
        port
    }

    /// Gives the lines that have changed.
    pub fn drive(&mut self, lines: Lines, bits: Bits, traffic: &mut Traffic) -> u32 {
        let port = &mut self.ports[lines.port];
        let changed = (port.levels ^ bits.levels) & lines.mask;
        port.levels ^= changed;
        // A line that is read and written back is as well known as it was.
        port.unknown =
            port.unknown & !lines.mask | bits.unknown & lines.mask & (port.unknown | changed);
        port.written |= lines.mask;
        port.changes += usize::from(changed != 0);
        let is_kept = changed != 0 && port.changes <= MAX_CHANGES;
        self.is_trace_cut |= port.changes > MAX_CHANGES && !self.calls.is_empty();
        let starts = |&(_, serial): &(usize, Serial)| {
            let has_fallen =
                serial.data.port == lines.port && serial.data.mask & changed & !bits.levels != 0;
            serial.is_i2c && has_fallen && self.latch(serial.clock).levels != 0
        };
        if self.serial.values().any(starts) {
            self.i2c_start(None);
        }
        let Self { ports, trace, module, function, .. } = self;
        if is_kept {
            trace.push(Change {
                port: lines.port,
                levels: ports[lines.port].levels,
                changed,
                function: *function,
            });
        }
        match module.as_mut().filter(|it| it.mask(lines.port) & lines.mask != 0) {
            Some(module) => {
                let levels = |lines: Lines| {
                    let Port { levels, unknown, .. } = ports[lines.port];
                    Bits { levels, unknown }.masked(lines.mask)
                };
                module.take(levels, traffic);
            }
            None => {
                self.other_writes += 1;
                self.sensors.take_write(Lines { mask: changed, ..lines }, ports[lines.port].levels);
            }
        }
        changed
    }

    pub fn latch(&self, lines: Lines) -> Bits {
        let Port { levels, unknown, .. } = self.ports[lines.port];
        Bits { levels, unknown }.masked(lines.mask)
    }

    pub fn pull(&mut self, lines: Lines, is_up: bool) {
        let port = &mut self.ports[lines.port];
        *(if is_up { &mut port.pulled_up } else { &mut port.pulled_down }) |= lines.mask;
    }

    pub fn direct(&mut self, lines: Lines, outputs: u32) {
        let port = &mut self.ports[lines.port];
        port.outputs = port.outputs & !lines.mask | outputs & lines.mask;
        port.inputs = port.inputs & !lines.mask | !outputs & lines.mask;
    }

    /// What the pins read. An input that is written high is pulled up, as on an AVR.
    pub fn sense(&mut self, lines: Lines, traffic: &Traffic) -> Bits {
        let port = &self.ports[lines.port];
        let held = port.outputs | port.levels | port.pulled_up | port.pulled_down;
        let levels = port.levels | port.pulled_up & !port.outputs;
        let unknown = !held | self.answered(lines, traffic) & levels;
        self.as_read(lines, Bits { levels, unknown }, traffic)
    }

    /// The lines of this port that a chip may pull low.
    fn answered(&mut self, lines: Lines, traffic: &Traffic) -> u32 {
        self.sensors.take_read(lines, traffic.now) & !self.ports[lines.port].outputs
    }

    fn as_read(&mut self, lines: Lines, mut bits: Bits, traffic: &Traffic) -> Bits {
        let answer = self.module.as_ref().and_then(|it| it.answer(lines.port, traffic.address()));
        if let Some((levels, mask)) = answer {
            bits = Bits { levels: bits.levels & !mask | levels, unknown: bits.unknown & !mask };
        }
        if self.is_trial {
            bits.unknown |= !self.ports[lines.port].outputs;
        }
        self.floating_reads += usize::from(bits.unknown & lines.mask != 0);
        bits.masked(lines.mask)
    }

    pub fn read(&mut self, register: Register, traffic: &Traffic) -> Bits {
        let lines = register.lines;
        let Port { levels, written, outputs, inputs, .. } = self.ports[lines.port];
        let bits = match register.access {
            Access::Latch | Access::Variable => self.latch(lines),
            Access::Port => {
                let unknown = inputs | !written & !outputs;
                self.as_read(lines, Bits { levels, unknown }, traffic)
            }
            Access::PulledUp => {
                let levels = (levels | !written) & 0xFF;
                // A whole port is mostly read to keep some of its outputs as they are.
                let answered = if register.is_bit() { self.answered(lines, traffic) } else { 0 };
                self.as_read(lines, Bits { levels, unknown: answered & levels }, traffic)
            }
            Access::Input => self.sense(lines, traffic),
            Access::Outputs => Bits::known(outputs),
            Access::Inputs => Bits::known(!outputs & 0xFF),
            Access::Received(flag) => Bits { levels: 0, unknown: !flag },
            Access::Set | Access::Clear | Access::Toggle | Access::SetAndClear => Bits::known(0),
            Access::I2cData | Access::I2cStart(_) => Bits { levels: 0, unknown: u32::MAX },
            Access::Other => Bits { levels, unknown: u32::MAX },
        };
        if register.is_bit() { bits.masked(lines.mask).any() } else { bits }
    }

    /// What a statement such as `PORTB |= 1` starts from: the latch, and never the pins.
    pub fn read_for_change(&mut self, register: Register, traffic: &Traffic) -> Bits {
        let access = match register.access {
            Access::Port | Access::Other => Access::Latch,
            Access::PulledUp if register.is_bit() => {
                let Port { levels, unknown, written, .. } = self.ports[register.lines.port];
                return Bits { levels: levels | !written, unknown }
                    .masked(register.lines.mask)
                    .any();
            }
            Access::PulledUp => {
                let Port { levels, unknown, written, .. } = self.ports[register.lines.port];
                return Bits { levels: levels | !written, unknown }.masked(0xFF);
            }
            access => access,
        };
        self.read(Register { access, ..register }, traffic)
    }

    /// Gives the lines that have changed.
    pub fn write(&mut self, register: Register, bits: Bits, traffic: &mut Traffic) -> u32 {
        let lines = register.lines;
        let bits = if register.is_bit() {
            bits.any().shifted_up(lines.mask.trailing_zeros())
        } else {
            bits
        };
        let marked = |mask: u32| Lines { mask: mask & lines.mask, ..lines };
        let may_be_set = bits.levels | bits.unknown;
        match register.access {
            Access::Set => return self.drive(marked(may_be_set), bits, traffic),
            Access::Clear => return self.drive(marked(bits.levels), bits.inverted(), traffic),
            Access::Toggle => {
                return self.drive(marked(bits.levels), self.latch(lines).inverted(), traffic);
            }
            Access::SetAndClear => {
                return self.drive(marked(may_be_set >> 16 | may_be_set & 0xFFFF), bits, traffic);
            }
            Access::Outputs => self.direct(lines, bits.levels),
            Access::Inputs => self.direct(lines, !bits.levels),
            Access::I2cData => self.i2c_byte(bits, traffic),
            Access::I2cStart(mask) if bits.levels & mask != 0 => self.i2c_start(None),
            Access::I2cStart(_) | Access::Input | Access::Received(_) => {}
            _ => return self.drive(lines, bits, traffic),
        }
        0
    }
}
