//! The module on a board's pins: turns each strobe into what is sent, and answers reads.
//!
//! It pairs nibbles as the chip does. It knows no timing, so the chip is never busy.

use crate::traffic::{Sent, Traffic};
use crate::value::{Bits, Lines};
use lcdlab_core::Pin;

/// Which line is on each pin. A port goes by its name, which is the same in every run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Wires {
    pub pins: Vec<(Pin, String, u32)>,
    /// Its port and bit, and whether a high level lights it.
    pub backlight: Option<(String, u32, bool)>,
}

impl Wires {
    pub fn is_narrow(&self) -> bool {
        self.pins.iter().all(|it| it.0 != Pin::Db(0))
    }
}

/// The levels on the module's pins.
#[derive(Clone, Copy, Default)]
struct Sample {
    e: bool,
    rs: bool,
    rw: bool,
    data: u8,
    is_unknown: bool,
}

pub struct Decoder {
    pub pins: Vec<(Pin, Lines)>,
    backlight: Option<(Lines, bool)>,
    is_lit: bool,
    has_four_wires: bool,
    now: Sample,
    /// Whether the chip takes nibbles in pairs, and the first of a pair.
    is_pairing: bool,
    first_half: Option<Sample>,
    has_started: bool,
}

impl Decoder {
    /// `port` gives the index of a port.
    pub fn new(wires: &Wires, mut port: impl FnMut(&str) -> usize) -> Self {
        let mut lines = |name: &str, bit: u32| Lines { port: port(name), mask: 1 << bit };
        Self {
            pins: wires.pins.iter().map(|(pin, name, bit)| (*pin, lines(name, *bit))).collect(),
            backlight: wires.backlight.as_ref().map(|(name, bit, on)| (lines(name, *bit), *on)),
            is_lit: true,
            has_four_wires: wires.is_narrow(),
            now: Sample::default(),
            is_pairing: false,
            first_half: None,
            has_started: false,
        }
    }

    /// The lines of `port` that it is on.
    pub fn mask(&self, port: usize) -> u32 {
        self.pins.iter().filter(|it| it.1.port == port).fold(0, |mask, it| mask | it.1.mask)
    }

    /// Takes the levels after a write.
    pub fn take(&mut self, levels: impl Fn(Lines) -> Bits, traffic: &mut Traffic) {
        let mut now = Sample::default();
        for &(pin, lines) in &self.pins {
            let bits = levels(lines);
            let is_high = bits.levels != 0;
            match pin {
                Pin::E => now.e = is_high,
                Pin::Rs => now.rs = is_high,
                Pin::Rw => now.rw = is_high,
                Pin::Db(line) => {
                    now.data |= u8::from(is_high) << line;
                    now.is_unknown |= bits.unknown != 0;
                }
                _ => {}
            }
        }
        let before = std::mem::replace(&mut self.now, now);
        if before.e && !now.e {
            self.strobe(before, traffic);
        }
        let is_lit = self.backlight.is_none_or(|(lines, on)| (levels(lines).levels != 0) == on);
        if std::mem::replace(&mut self.is_lit, is_lit) != is_lit {
            traffic.send(Sent::Backlight(is_lit));
        }
    }

    fn strobe(&mut self, sample: Sample, traffic: &mut Traffic) {
        // A program that sets up its ports may strobe by accident, with every line alike.
        let all = if self.has_four_wires { 0xF0 } else { 0xFF };
        if !self.has_started && (sample.rw || sample.data == all || sample.data == 0 && sample.rs) {
            return;
        }
        self.has_started = true;
        if !self.has_four_wires {
            return self.send_byte(sample, traffic);
        }
        if !self.is_pairing {
            self.is_pairing = !sample.rw && !sample.rs && sample.data == 0x20;
            return send_nibble(sample, traffic);
        }
        let Some(first) = self.first_half.take() else {
            self.first_half = Some(sample);
            return;
        };
        if first.rw != sample.rw {
            let message =
                "The driver reads only half a byte here. What the chip then does is not followed.";
            traffic.lose(traffic.place, message.into());
            self.first_half = Some(sample);
        } else if first.rs != sample.rs {
            [first, sample].into_iter().for_each(|half| send_nibble(half, traffic));
        } else {
            let is_unknown = first.is_unknown || sample.is_unknown;
            self.send_byte(
                Sample { data: first.data | sample.data >> 4, is_unknown, ..first },
                traffic,
            );
        }
    }

    fn send_byte(&mut self, sample: Sample, traffic: &mut Traffic) {
        match sample {
            Sample { rw: true, rs: true, .. } => {
                traffic.lose(
                    traffic.place,
                    "What the driver reads of the chip's RAM is not followed.".into(),
                );
            }
            Sample { rw: true, .. } => {}
            Sample { is_unknown: true, rs: true, .. } => traffic.send(Sent::UnknownLetter),
            Sample { is_unknown: true, .. } => traffic.send(Sent::UnknownCommand),
            Sample { rs: true, data, .. } => traffic.data(data),
            Sample { data, .. } => {
                self.is_pairing &= data & 0xF0 != 0x30;
                traffic.command(data);
            }
        }
    }

    /// Whether the nibble 0 waits for its partner. If so, it is dropped.
    pub fn drop_spare_nibble(&mut self) -> bool {
        self.first_half.take_if(|it| it.data == 0 && !it.rs && !it.rw).is_some()
    }

    /// Sends a nibble that never got its partner.
    pub fn finish(&mut self, traffic: &mut Traffic) {
        self.first_half.take().into_iter().for_each(|half| send_nibble(half, traffic));
    }

    /// What the data lines of `port` read, with their mask. The busy flag is low, and the rest have
    /// the address counter.
    pub fn answer(&self, port: usize, address: u8) -> Option<(u32, u32)> {
        let byte = if self.first_half.is_some() { address << 4 } else { address };
        let mut levels = 0;
        let mut mask = 0;
        for &(pin, lines) in self.pins.iter().filter(|it| it.1.port == port) {
            let Pin::Db(line) = pin else { continue };
            mask |= lines.mask;
            levels |= if self.now.e && byte >> line & 1 != 0 { lines.mask } else { 0 };
        }
        self.now.rw.then_some((levels, mask))
    }
}

fn send_nibble(sample: Sample, traffic: &mut Traffic) {
    if !sample.rw {
        let nibble = sample.data >> 4;
        traffic.send(if sample.rs { Sent::DataNibble(nibble) } else { Sent::Nibble(nibble) });
    }
}
