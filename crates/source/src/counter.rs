//! Where the chip's address counter is, for the drivers that read it back.

use crate::sent::Sent;

#[derive(Clone, Copy, Default)]
pub struct Counter {
    pub address: u8,
    pub in_cgram: bool,
    counts_down: bool,
}

impl Counter {
    pub fn take(&mut self, sent: Sent) {
        let step = |address: u8, down| match (address, down) {
            (0x27, false) => 0x40,
            (0x67, false) => 0x00,
            _ => address.wrapping_add_signed(if down { -1 } else { 1 }) & 0x7F,
        };
        match sent {
            Sent::Init | Sent::Command(1..=3) => {
                self.address = 0;
                self.in_cgram = false;
            }
            Sent::Command(code @ 4..=7) => self.counts_down = code & 2 == 0,
            Sent::Command(code @ 0x10..=0x17) => self.address = step(self.address, code & 4 == 0),
            Sent::Command(0x40..=0x7F) => self.in_cgram = true,
            Sent::Command(code @ 0x80..) => {
                self.address = code & 0x7F;
                self.in_cgram = false;
            }
            Sent::Data(_) | Sent::Letter(_) | Sent::UnknownLetter if !self.in_cgram => {
                self.address = step(self.address, self.counts_down)
            }
            _ => {}
        }
    }
}
