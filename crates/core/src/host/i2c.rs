//! The host as an I²C master at 100 kHz, bit by bit.

use super::{Host, Observer};
use crate::pcf8574::Backpack;
use crate::{Nanos, Pin, Pins};

/// A quarter of a clock period.
const QUARTER: Nanos = 2500;

impl Host {
    fn set_line(&mut self, pin: Pin, high: bool, then: Nanos, observer: &mut dyn Observer) {
        self.set_pins(self.pins.with(pin, high), observer);
        self.now += then;
    }

    fn clock(&mut self, bit: bool, observer: &mut dyn Observer) -> bool {
        self.set_line(Pin::Sda, bit, QUARTER, observer);
        self.set_line(Pin::Scl, true, 2 * QUARTER, observer);
        let level = self.lcd.levels().get(Pin::Sda);
        self.set_line(Pin::Scl, false, QUARTER, observer);
        level
    }

    /// Eight bits on I²C, and the acknowledge. To read, send FF. Gives what was on the line, and whether it was acknowledged.
    pub fn i2c_byte(
        &mut self,
        byte: u8,
        acknowledge: bool,
        observer: &mut dyn Observer,
    ) -> (u8, bool) {
        let seen = (0..8)
            .rev()
            .fold(0, |seen, bit| seen << 1 | u8::from(self.clock(byte >> bit & 1 == 1, observer)));
        (seen, !self.clock(!acknowledge, observer))
    }

    /// An I²C start, or a repeated start, and an address. Gives whether a chip answered.
    pub fn i2c_start(&mut self, address: u8, read: bool, observer: &mut dyn Observer) -> bool {
        self.set_line(Pin::Sda, true, QUARTER, observer);
        self.set_line(Pin::Scl, true, QUARTER, observer);
        self.set_line(Pin::Sda, false, QUARTER, observer);
        self.set_line(Pin::Scl, false, QUARTER, observer);
        self.i2c_byte(address << 1 | u8::from(read), false, observer).1
    }

    /// Ends an I²C transaction.
    pub fn i2c_stop(&mut self, observer: &mut dyn Observer) {
        self.set_line(Pin::Sda, false, QUARTER, observer);
        self.set_line(Pin::Scl, true, QUARTER, observer);
        self.set_line(Pin::Sda, true, 2 * QUARTER, observer);
    }

    /// One byte of a write transaction, which ends with the `last`.
    pub(super) fn write_port(
        &mut self,
        backpack: Backpack,
        byte: u8,
        last: bool,
        observer: &mut dyn Observer,
    ) {
        let port = self.lcd.expander().map_or(byte, |chip| chip.port());
        if self.paced && (byte ^ port) & backpack.map.e != 0 {
            self.now = self.ready_at();
        }
        if self.pins.get(Pin::Scl) {
            self.i2c_start(backpack.address, false, observer);
        }
        if self.i2c_byte(byte, false, observer).1 {
            self.lit = backpack.map.pins(byte).1;
        }
        if last {
            self.i2c_stop(observer);
        }
    }

    /// Three port writes: the address and the data, E high, and E low. A read comes between the last two.
    pub(super) fn strobe_port(
        &mut self,
        backpack: Backpack,
        pins: Pins,
        observer: &mut dyn Observer,
    ) -> u8 {
        let port = |e| backpack.map.port(pins.with(Pin::E, e), self.lit);
        let low = port(false);
        let high = port(true);
        let mut lines = pins.db();
        self.write_port(backpack, low, false, observer);
        self.write_port(backpack, high, false, observer);
        if pins.get(Pin::Rw) {
            self.i2c_start(backpack.address, true, observer);
            lines = backpack.map.pins(self.i2c_byte(0xFF, false, observer).0).0.db();
            self.i2c_stop(observer);
        }
        self.write_port(backpack, low, true, observer);
        lines
    }

    pub(super) fn switch_port_backlight(
        &mut self,
        backpack: Backpack,
        on: bool,
        observer: &mut dyn Observer,
    ) {
        let (pins, _) = backpack.map.pins(self.lcd.expander().map_or(0xFF, |chip| chip.port()));
        self.write_port(backpack, backpack.map.port(pins.with(Pin::E, false), on), true, observer);
    }
}
