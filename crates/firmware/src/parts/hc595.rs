//! Two 74HC595s in a row, with /OE tied low and /SRCLR high.

use super::part::ShiftChain;
use crate::ports::{Port, Ports, level};

#[derive(Debug)]
pub struct Hc595 {
    chain: ShiftChain,
    srclk: bool,
    rclk: bool,
    shifted: u16,
    /// It is unknown until the first latch.
    stored: Option<u16>,
}

impl Hc595 {
    pub fn new(chain: ShiftChain) -> Self {
        Self { chain, srclk: false, rclk: false, shifted: 0, stored: None }
    }

    /// Gives whether it has latched.
    pub fn take(&mut self, ports: &Ports) -> bool {
        let is_high = |line| level(ports, line) == Some(true);
        let was_srclk = std::mem::replace(&mut self.srclk, is_high(self.chain.srclk));
        let was_rclk = std::mem::replace(&mut self.rclk, is_high(self.chain.rclk));
        // With both clocks at once, the storage register takes what was there before the shift.
        let latches = self.rclk && !was_rclk;
        if latches {
            self.stored = Some(self.shifted);
        }
        if self.srclk && !was_srclk {
            self.shifted = self.shifted << 1 | u16::from(is_high(self.chain.ser));
        }
        latches
    }

    pub fn ports(&self) -> [Port; 2] {
        let driven = |stored: u16| stored.to_le_bytes().map(|highs| Port { outputs: 0xFF, highs });
        self.stored.map(driven).unwrap_or_default()
    }
}
