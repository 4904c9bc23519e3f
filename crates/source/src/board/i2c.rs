//! The I²C bus, whose bytes go to the port of an expander.

use super::ports::{Board, Transfer};
use crate::traffic::Traffic;
use crate::value::{Bits, Lines};

impl Board {
    /// That of the chip at `address` on the bus with this name.
    pub fn expander(&mut self, bus: &str, address: Option<u8>) -> usize {
        let port = self.known_port(&format!("I²C {bus} {address:?}"));
        self.ports[port].address = Some(address);
        port
    }

    /// Starts a transfer to `port`, or else to the address in its first byte.
    pub fn i2c_start(&mut self, port: Option<usize>) {
        self.transfer = port.map_or(Transfer::Address, Transfer::To);
    }

    pub fn i2c_byte(&mut self, bits: Bits, traffic: &mut Traffic) {
        match self.transfer {
            Transfer::None => {}
            Transfer::Address => {
                let address = (bits.unknown & 0xFE == 0).then_some(bits.levels as u8 >> 1);
                self.transfer = Transfer::To(self.expander("", address));
            }
            Transfer::To(port) => drop(self.drive(Lines { port, mask: 0xFF }, bits, traffic)),
        }
    }
}
