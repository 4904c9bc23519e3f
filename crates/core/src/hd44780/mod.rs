//! The Hitachi HD44780 character controller, and its clones.
//!
//! ```text
//!          ┌─────────┐
//!    RS ──►│         │──► COM1–16
//!   R/W ──►│ HD44780 │
//!     E ──►│         │──► SEG1–40 (and extension drivers)
//! DB7–0 ◄─►│         │
//!          └─────────┘
//! ```
//!
//! [`Hd44780`] is the bus interface and the passing of time; [`Registers`] is what instructions
//! do; [`Controller`](crate::Controller) is how the clones differ.
//!
//! Not modelled: the row-by-row scan of the glass, a reset that fails on a slow supply,
//! temperature, and the extended instructions of later clones.

mod instruction;
mod registers;

pub use instruction::Instruction;
pub use registers::Registers;

use crate::port::{Edge, Port};
use crate::{Event, Nanos, Pin, Pins, Times, Work};

/// The internal reset. Only Hitachi gives a figure; the clones are taken to match.
const RESET_TIME: Nanos = 10_000_000;

/// One controller, from power-on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hd44780 {
    registers: Registers,
    times: Times,
    pub(crate) port: Port,
    /// The first strobe of a 4-bit transfer, while the second is awaited.
    half: Option<Pins>,
    /// The byte that the current read gives; `None` if it was refused.
    out: Option<u8>,
    work: Work,
    busy_from: Nanos,
    busy_until: Nanos,
    /// AC moves only after a data transfer has finished; a status read sees this until then.
    old_ac: u8,
    ac_settles: Nanos,
    /// Function sets since power-on, while the initialisation's long waits still apply.
    wakes: Option<u8>,
}

impl Hd44780 {
    /// A chip whose power has just come on.
    pub(crate) fn new(times: Times, port: Port) -> Self {
        Self {
            registers: Registers::new(),
            times,
            busy_until: if port.ideal { 0 } else { RESET_TIME },
            port,
            half: None,
            out: None,
            work: Work::PowerOn,
            busy_from: 0,
            old_ac: 0,
            ac_settles: 0,
            wakes: Some(0),
        }
    }

    /// Forgets all but the levels on its pins, and is ready.
    pub(crate) fn restart(&mut self, initialised: Option<(bool, bool)>) {
        *self = Self::new(self.times, self.port.clone());
        self.busy_until = 0;
        self.times.init[0] = 0;
        if let Some((dl, n)) = initialised {
            self.registers.dl = dl;
            self.registers.n = n;
            self.registers.d = true;
            self.wakes = None;
        }
    }

    /// Ends its work early, as a real chip is seen to do.
    pub(crate) fn finish_work(&mut self, now: Nanos) {
        self.busy_until = self.busy_until.min(now);
    }

    /// When the busy flag falls, or fell.
    pub fn busy_until(&self) -> Nanos {
        self.busy_until
    }

    /// Its flags, counter and memories.
    pub fn registers(&self) -> &Registers {
        &self.registers
    }

    /// The busy flag.
    pub fn bf(&self, now: Nanos) -> bool {
        now < self.busy_until
    }

    /// Whether it has had one nibble of a byte, and awaits the other.
    pub fn is_mid_byte(&self) -> bool {
        self.half.is_some()
    }

    /// The first moment at which the datasheet allows any strobe.
    #[inline]
    pub fn ready_at(&self) -> Nanos {
        let init = self.wakes.map_or(0, |after| self.busy_from + self.times.init_wait(after));
        init.max(self.busy_until).max(self.ac_settles)
    }

    /// What it drives on DB7–0, during a read. In 4-bit mode DB3–0 stay pulled high.
    pub fn output(&self) -> Option<u8> {
        let byte = self.out.filter(|_| self.port.is_reading())?;
        Some(match (self.registers.dl, self.half) {
            (true, _) => byte,
            (false, None) => byte | 0x0F,
            (false, Some(_)) => byte << 4 | 0x0F,
        })
    }

    /// Takes the levels on its pins at `now`, which must not go backwards.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(crate) fn set_pins(&mut self, now: Nanos, pins: Pins, report: &mut impl FnMut(Event)) {
        match self.port.update(now, pins, self.data_lines(), report) {
            Edge::Rise(pins) if pins.get(Pin::Rw) => self.start_read(now, pins),
            Edge::Fall(pins) => self.strobe(now, pins, report),
            _ => {}
        }
    }

    #[inline]
    pub(crate) fn data_lines(&self) -> u8 {
        if self.registers.dl { 0xFF } else { 0xF0 }
    }

    fn start_read(&mut self, now: Nanos, pins: Pins) {
        let second_half = self.half.is_some_and(|first| same_register(first, pins));
        if pins.get(Pin::Rs) {
            self.out = (!self.bf(now + self.port.doubt)).then_some(self.registers.dr);
        } else if !second_half {
            let ac = if now < self.ac_settles { self.old_ac } else { self.registers.ac };
            self.out = Some(u8::from(self.bf(now)) << 7 | ac);
        }
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(crate) fn strobe(&mut self, now: Nanos, pins: Pins, report: &mut impl FnMut(Event)) {
        let rs = pins.get(Pin::Rs);
        let rw = pins.get(Pin::Rw);
        let refused = if rw { rs && self.out.is_none() } else { self.bf(now + self.port.doubt) };
        if !rw && self.wakes == Some(0) {
            self.check_init_wait(now, 0, report);
        }
        if refused {
            // A read is refused as E rises, however long it then stays high.
            let asked = if rw { self.port.rose } else { now };
            let got = asked.saturating_sub(self.busy_from);
            let needs = self.busy_until - self.busy_from;
            return report(Event::Refused { work: self.work, got, needs });
        }
        let byte = if self.registers.dl {
            pins.db()
        } else if let Some(first) = self.half.take() {
            if !same_register(first, pins) {
                report(Event::MixedNibbles);
            }
            first.db() & 0xF0 | pins.db() >> 4
        } else {
            // In a read it is the chip that drives the lines.
            let byte = self.out.filter(|_| rw).unwrap_or(pins.db());
            self.half = Some(Pins::IDLE.with(Pin::Rs, rs).with(Pin::Rw, rw).with_db(byte));
            return;
        };
        match (rs, rw) {
            (false, false) => self.instruct(now, byte, report),
            (false, true) => report(Event::Status(self.out.unwrap_or(0xFF))),
            (true, _) => {
                self.old_ac = self.registers.ac;
                if rw {
                    self.registers.read(report);
                } else {
                    self.registers.write(byte, report);
                }
                self.start(now, if rw { Work::Read } else { Work::Write }, self.times.data);
                self.ac_settles = self.busy_until + self.times.t_add;
                self.wakes = None;
            }
        }
    }

    fn instruct(&mut self, now: Nanos, code: u8, report: &mut impl FnMut(Event)) {
        let instruction = Instruction::decode(code);
        // A lone function set relies on the internal reset, and needs no long wait after it.
        self.wakes = match (instruction, self.wakes) {
            (Instruction::FunctionSet { dl, .. }, Some(after)) => {
                if after > 0 {
                    self.check_init_wait(now, after, report);
                }
                (dl && after < 2).then_some(after + 1)
            }
            _ => None,
        };
        report(Event::Executed(code));
        self.registers.execute(instruction, report);
        self.start(now, Work::Instruction(code), self.times.of(instruction));
        self.ac_settles = 0;
    }

    fn check_init_wait(&self, now: Nanos, after: u8, report: &mut impl FnMut(Event)) {
        let got = now - self.busy_from;
        let needs = self.times.init_wait(after);
        if got + self.port.doubt < needs {
            report(Event::InitWaitShort { after, got, needs });
        }
    }

    #[inline]
    fn start(&mut self, now: Nanos, work: Work, duration: Nanos) {
        self.work = work;
        self.busy_from = now;
        self.busy_until = now + duration;
    }
}

fn same_register(a: Pins, b: Pins) -> bool {
    a.get(Pin::Rs) == b.get(Pin::Rs) && a.get(Pin::Rw) == b.get(Pin::Rw)
}
