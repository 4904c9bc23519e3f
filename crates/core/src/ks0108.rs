//! The Samsung KS0108 segment driver and its clone, the NT7108: 64 by 64 dots.
//!
//! ```text
//!          ┌────────┐
//!   D/I ──►│        │
//!   R/W ──►│        │
//!     E ──►│ KS0108 │──► S1–64
//!    CS ──►│        │
//!  /RST ──►│        │
//! DB7–0 ◄─►│        │
//!          └────────┘
//! ```
//!
//! Not modelled: the scan of the glass (a new start line shows at once, not at the next frame),
//! and the time that a slowly rising /RST takes to release the chip.

use crate::port::{Edge, Port};
use crate::{Access, Event, Nanos, Parameter, Pin, Pins, Ram, Work, noise};

/// One period of the fastest clock: a write that comes sooner after the last is lost.
const SHORTEST_WRITE_GAP: Nanos = 2500;
pub(crate) const RESET_PULSE: Nanos = 1000;

/// An instruction write. The other three instructions are the status read and the data transfers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Turns the display on or off.
    Display(bool),
    /// Sets the Y address: the column, 0 to 63.
    SetY(u8),
    /// Sets the X address: the page of eight dot rows, 0 to 7.
    SetPage(u8),
    /// Sets the line of RAM that the top row shows, 0 to 63.
    StartLine(u8),
}

impl Instruction {
    /// The instruction that `code` stands for, if any.
    pub const fn decode(code: u8) -> Option<Self> {
        match code {
            0x3E..=0x3F => Some(Self::Display(code & 1 != 0)),
            0x40..=0x7F => Some(Self::SetY(code & 0x3F)),
            0xB8..=0xBF => Some(Self::SetPage(code & 7)),
            0xC0..=0xFF => Some(Self::StartLine(code & 0x3F)),
            _ => None,
        }
    }

    /// Its code.
    pub const fn code(self) -> u8 {
        match self {
            Self::Display(on) => 0x3E | on as u8,
            Self::SetY(y) => 0x40 | y & 0x3F,
            Self::SetPage(page) => 0xB8 | page & 7,
            Self::StartLine(line) => 0xC0 | line,
        }
    }
}

/// Everything in a KS0108 that instructions change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Registers {
    /// The display is on.
    pub on: bool,
    /// The X address.
    pub page: u8,
    /// The Y address counter.
    pub y: u8,
    /// The Z address.
    pub start_line: u8,
    /// What the next data read gives.
    pub output: u8,
    /// For each Y address, its eight pages. Bit 0 of a byte is its top dot.
    pub ram: [[u8; 8]; 64],
}

impl Registers {
    /// The column of dots at Y address `y` as the glass would show it, with bit 0 at the top.
    pub fn column(&self, y: usize) -> u64 {
        u64::from_le_bytes(self.ram[y % 64]).rotate_right(self.start_line.into())
    }

    /// The byte that the counters point at, and where that is. Y then counts on, within its page.
    fn next(&mut self) -> (&mut u8, u16) {
        let page = self.page;
        let y = self.y;
        self.y = (y + 1) % 64;
        (&mut self.ram[usize::from(y)][usize::from(page)], u16::from(page) * 64 + u16::from(y))
    }
}

/// One chip, from power-on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ks0108 {
    registers: Registers,
    port: Port,
    busy_time: Nanos,
    /// What it last did, and when.
    work: Option<(Work, Nanos)>,
    reset_from: Option<Nanos>,
    selected: bool,
    out: u8,
}

impl Ks0108 {
    pub(crate) fn new(busy_time: Nanos, port: Port, seed: u32) -> Self {
        let bytes: [u8; 512] = noise(seed);
        let ram = core::array::from_fn(|y| bytes.as_chunks().0[y]);
        let registers = Registers { on: false, page: 0, y: 0, start_line: 0, output: 0, ram };
        Self { registers, port, busy_time, work: None, reset_from: None, selected: false, out: 0 }
    }

    /// Is ready; and, if `initialised`, on and blank.
    pub(crate) fn restart(&mut self, initialised: bool) {
        self.work = None;
        if initialised {
            self.registers =
                Registers { on: true, page: 0, y: 0, start_line: 0, output: 0, ram: [[0; 8]; 64] };
        }
    }

    /// Ends its work early, as a real chip is seen to do.
    pub(crate) fn finish_work(&mut self) {
        self.work = None;
    }

    /// Its counters and its RAM.
    pub fn registers(&self) -> &Registers {
        &self.registers
    }

    /// The status byte: bit 7 busy, bit 5 display *off*, bit 4 reset.
    pub fn status(&self, now: Nanos) -> u8 {
        u8::from(now < self.ready_at()) << 7
            | u8::from(!self.registers.on) << 5
            | u8::from(self.reset_from.is_some()) << 4
    }

    /// The first moment at which it is not busy.
    pub fn ready_at(&self) -> Nanos {
        self.work.map_or(0, |(_, from)| from + self.busy_time)
    }

    /// What it drives on DB7–0, during a read.
    pub fn output(&self) -> Option<u8> {
        (self.selected && self.port.is_reading()).then_some(self.out)
    }

    /// Takes the levels on its pins. [`Pin::Cs1`] is high when it is selected.
    pub(crate) fn set_pins(&mut self, now: Nanos, pins: Pins, report: &mut dyn FnMut(Event)) {
        self.set_reset(now, !pins.get(Pin::Rst), report);
        let was_selected = core::mem::replace(&mut self.selected, pins.get(Pin::Cs1));
        // The timing of a strobe that is meant for the other chip is not this one's concern.
        let concerned = was_selected || self.selected && pins.get(Pin::E);
        let edge = self.port.update(now, pins, 0xFF, &mut |event| {
            if concerned {
                report(event)
            }
        });
        match edge {
            Edge::Rise(pins) => {
                self.out = if pins.get(Pin::Rs) { self.registers.output } else { self.status(now) }
            }
            Edge::Fall(pins) if was_selected => self.strobe(now, pins, report),
            _ => {}
        }
    }

    fn set_reset(&mut self, now: Nanos, low: bool, report: &mut dyn FnMut(Event)) {
        if low {
            self.reset_from.get_or_insert(now);
            self.registers.on = false;
            self.registers.start_line = 0;
        } else if let Some(from) = self
            .reset_from
            .take()
            .filter(|&from| from > 0 && now - from + self.port.doubt < RESET_PULSE)
            .filter(|_| !self.port.ideal)
        {
            report(Event::BusTiming {
                parameter: Parameter::ResetPulse,
                got: now - from,
                needs: RESET_PULSE,
            });
        }
    }

    fn strobe(&mut self, now: Nanos, pins: Pins, report: &mut dyn FnMut(Event)) {
        let rs = pins.get(Pin::Rs);
        let rw = pins.get(Pin::Rw);
        let byte = pins.db();
        if rw && !rs {
            return report(Event::Status(self.out));
        }
        if let Some(from) = self.reset_from {
            return report(Event::Refused { work: Work::Reset, got: now - from, needs: 0 });
        }
        if let Some((work, from)) = self.work.filter(|_| now + self.port.doubt < self.ready_at()) {
            let got = now - from;
            let needs = self.busy_time;
            if !rw && got + self.port.doubt < SHORTEST_WRITE_GAP {
                return report(Event::Refused { work, got, needs });
            }
            report(Event::Hurried { work, got, needs });
        }
        let registers = &mut self.registers;
        let work = if !rs {
            report(Event::Executed(byte));
            match Instruction::decode(byte) {
                Some(Instruction::Display(on)) => registers.on = on,
                Some(Instruction::SetY(y)) => registers.y = y,
                Some(Instruction::SetPage(page)) => registers.page = page,
                Some(Instruction::StartLine(line)) => registers.start_line = line,
                None => {}
            }
            Work::Instruction(byte)
        } else if rw {
            // The read has already given the old value: hence the dummy read after an address.
            let (&mut fetched, address) = registers.next();
            registers.output = fetched;
            report(Event::Read(Access { ram: Ram::Dots, address, byte: self.out }));
            Work::Read
        } else {
            let (place, address) = registers.next();
            *place = byte;
            report(Event::Wrote(Access { ram: Ram::Dots, address, byte }));
            Work::Write
        };
        self.work = Some((work, now));
    }
}
