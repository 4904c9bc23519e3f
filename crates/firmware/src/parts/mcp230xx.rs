//! The registers of an MCP23008, and of an MCP23017, which has two of each.
//!
//! Not modelled: interrupts. INTF and INTCAP read 0.

use crate::ports::Port;

/// Their numbers on an MCP23008.
const IODIR: usize = 0x00;
const IPOL: usize = 0x01;
const IOCON: usize = 0x05;
const GPPU: usize = 0x06;
const INTF: usize = 0x07;
const INTCAP: usize = 0x08;
const GPIO: usize = 0x09;
const OLAT: usize = 0x0A;
const REGISTERS: u8 = 11;

/// IOCON's bits: each port's registers lie together; the pointer does not count.
const BANK: u8 = 0x80;
const SEQOP: u8 = 0x20;
/// Where port B's registers start, with BANK set.
const BANK_B: u8 = 0x10;

#[derive(Debug)]
pub struct Mcp230xx {
    has_port_b: bool,
    registers: [[u8; REGISTERS as usize]; 2],
    pointer: u8,
}

impl Mcp230xx {
    /// At power-on, when every pin is an input.
    pub fn new(has_port_b: bool) -> Self {
        let mut port = [0; REGISTERS as usize];
        port[IODIR] = 0xFF;
        Self { has_port_b, registers: [port; 2], pointer: 0 }
    }

    /// Whether the registers of the two ports alternate.
    fn is_paired(&self) -> bool {
        self.has_port_b && self.registers[0][IOCON] & BANK == 0
    }

    /// The port and the register that the pointer is at.
    fn addressed(&self) -> Option<(usize, usize)> {
        let (port, register) = match self.pointer {
            pointer if self.is_paired() => (pointer & 1, pointer >> 1),
            pointer if self.has_port_b && pointer >= BANK_B => (1, pointer - BANK_B),
            pointer => (0, pointer),
        };
        (register < REGISTERS).then_some((port.into(), register.into()))
    }

    fn count(&mut self) {
        let is_sequential = self.registers[0][IOCON] & SEQOP == 0;
        self.pointer = match self.addressed() {
            _ if !is_sequential => self.pointer ^ u8::from(self.is_paired()),
            Some((0, OLAT)) if self.is_paired() => self.pointer + 1,
            Some((0, OLAT)) if self.has_port_b => BANK_B,
            Some((_, OLAT)) => 0,
            _ => self.pointer.wrapping_add(1),
        };
    }

    /// The first byte of a transaction is a register's address.
    pub fn write(&mut self, byte: u8, is_first: bool) {
        if is_first {
            self.pointer = byte;
            return;
        }
        match self.addressed() {
            None | Some((_, INTF | INTCAP)) => {}
            Some((_, IOCON)) => self.registers.iter_mut().for_each(|port| port[IOCON] = byte),
            Some((port, GPIO)) => self.registers[port][OLAT] = byte,
            Some((port, register)) => self.registers[port][register] = byte,
        }
        self.count();
    }

    /// `inputs` has the levels of each port's pins, where they are inputs.
    pub fn read(&mut self, inputs: &[u8]) -> u8 {
        let byte = self.addressed().map_or(0, |(port, register)| {
            let own = &self.registers[port];
            match register {
                GPIO => (inputs[port] ^ own[IPOL]) & own[IODIR] | own[OLAT] & !own[IODIR],
                _ => own[register],
            }
        });
        self.count();
        byte
    }

    pub fn ports(&self) -> [Port; 2] {
        self.registers.map(|own| Port {
            outputs: !own[IODIR],
            highs: own[OLAT] & !own[IODIR] | own[GPPU] & own[IODIR],
        })
    }
}
