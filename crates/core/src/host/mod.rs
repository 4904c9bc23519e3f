//! The microcontroller's side of the bus: whole bytes, as a thin layer over pin changes.

mod cycle;
mod i2c;
mod observer;
mod shortcut;

pub use observer::Observer;

use crate::ks0108::RESET_PULSE;
use crate::{Bus, Event, Lcd, MAX_TIME, Nanos, Op, Pin, Pins, Select, Setup, Stamp, Start};
use cycle::Cycle;

/// A module with a host wired to it, and their clock.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Host {
    lcd: Lcd,
    cycle: Cycle,
    pins: Pins,
    select: Select,
    paced: bool,
    /// The backlight bit that goes with every write to a backpack.
    lit: bool,
    now: Nanos,
}

impl Host {
    /// At power-on, with every chip selected, and paced.
    pub fn new(setup: Setup) -> Self {
        Self {
            lcd: Lcd::new(setup),
            cycle: Cycle::new(setup.bus_timing()),
            pins: Pins::IDLE,
            select: Select::Both,
            paced: true,
            lit: true,
            now: 0,
        }
    }

    /// The module.
    #[inline]
    pub fn lcd(&self) -> &Lcd {
        &self.lcd
    }

    /// The simulated time.
    #[inline]
    pub fn now(&self) -> Nanos {
        self.now
    }

    /// The chips that strobes go to.
    pub fn select(&self) -> Select {
        self.select
    }

    /// Paced, it waits before each strobe for as long as the datasheet asks.
    /// Unpaced, only [`Host::wait`] and the shortest legal bus cycle pass time.
    pub fn set_paced(&mut self, paced: bool) {
        self.paced = paced;
    }

    /// Lets time pass, up to [`MAX_TIME`].
    pub fn wait(&mut self, duration: Nanos) {
        self.now = self.now.saturating_add(duration).min(MAX_TIME).max(self.now);
    }

    /// The first moment at which every selected chip may be strobed.
    #[inline]
    pub fn ready_at(&self) -> Nanos {
        self.lcd.ready_at(self.select).max(self.now)
    }

    /// Does `op`, and gives the byte if it is a read.
    #[inline]
    pub fn send(&mut self, op: Op, report: &mut impl FnMut(Stamp, Event)) -> Option<u8> {
        self.send_observed(op, report)
    }

    /// Like [`Host::send`], for an observer that follows the pins too.
    #[inline]
    pub fn send_observed(&mut self, op: Op, observer: &mut impl Observer) -> Option<u8> {
        let four_bit = self.lcd.setup().bus != Bus::EightBit;
        let (rs, rw, byte, halves) = match op {
            Op::Command(byte) => (false, false, byte, four_bit),
            Op::Data(byte) => (true, false, byte, four_bit),
            Op::Nibble { rs, value } => (rs, false, value << 4, false),
            Op::ReadStatus => (false, true, 0xFF, four_bit),
            Op::ReadData => (true, true, 0xFF, four_bit),
            _ => {
                self.control(op, observer);
                return None;
            }
        };
        let unwired = if four_bit { 0x0F } else { 0x00 };
        let pins =
            self.pins.with(Pin::E, false).with(Pin::E2, false).with(Pin::Rs, rs).with(Pin::Rw, rw);
        let mut read = self.strobe(pins.with_db(byte | unwired), observer);
        if halves {
            let low = if rw { 0xFF } else { byte << 4 | unwired };
            read = read & 0xF0 | self.strobe(pins.with_db(low), observer) >> 4;
        }
        rw.then_some(read)
    }

    /// The levels that it is driving.
    pub fn pins(&self) -> Pins {
        self.pins
    }

    /// Drives these levels now, with no regard for timing.
    pub fn set_pins(&mut self, pins: Pins, observer: &mut dyn Observer) {
        self.pins = pins;
        self.drive(self.now, pins, observer);
    }

    /// Like [`Host::set_pins`], for levels that were recorded at `time` from a real module.
    pub fn replay(&mut self, time: Nanos, pins: Pins, observer: &mut dyn Observer) {
        self.now = self.now.max(time);
        if !pins.get(Pin::E) && !pins.get(Pin::E2) {
            self.lcd.believe_status(self.now);
        }
        self.set_pins(pins, observer);
    }

    /// Puts the chips in the state that a recording is taken to start from. The pins stay as they are.
    pub fn restart(&mut self, start: Start) {
        self.lcd.restart(start);
    }

    /// Does what is no transfer.
    fn control(&mut self, op: Op, observer: &mut dyn Observer) {
        match (op, self.lcd.setup().bus) {
            (Op::Select(select), _) => self.select = select,
            (Op::Reset, _) => {
                for level in [false, true] {
                    self.drive(self.now, self.pins.with(Pin::Rst, level), observer);
                    self.now += RESET_PULSE;
                }
            }
            (Op::Pin(pin, high), Bus::I2c(backpack)) => {
                let pins =
                    self.lcd.expander().map_or(self.pins, |chip| backpack.map.pins(chip.port()).0);
                self.write_port(
                    backpack,
                    backpack.map.port(pins.with(pin, high), self.lit),
                    true,
                    observer,
                );
            }
            (Op::Pin(Pin::Db(0..4), _), Bus::FourBit) => {}
            (Op::Pin(pin, high), _) => {
                if self.paced && matches!(pin, Pin::E | Pin::E2) {
                    self.now = self.now.max(self.lcd.ready_at(Select::Both));
                }
                self.set_pins(self.pins.with(pin, high), observer);
                self.now += 1000;
            }
            (Op::I2c { byte, last }, Bus::I2c(backpack)) => {
                self.write_port(backpack, byte, last, observer)
            }
            (Op::I2cAddress { address, last }, Bus::I2c(_)) => {
                self.i2c_start(address, false, observer);
                if last {
                    self.i2c_stop(observer);
                }
            }
            (Op::Backlight(on), Bus::I2c(backpack)) => {
                self.switch_port_backlight(backpack, on, observer)
            }
            (Op::Backlight(on), _) => self.lcd.set_backlight(on),
            _ => {}
        }
    }

    fn drive(&mut self, time: Nanos, pins: Pins, observer: &mut dyn Observer) {
        self.lcd.set_pins(time, pins, &mut |stamp, event| observer.event(stamp, event));

        observer.pins_set(time, &self.lcd);
    }

    /// One bus cycle, as short as the timing table allows. Gives the data lines while E is high.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn strobe(&mut self, pins: Pins, observer: &mut impl Observer) -> u8 {
        if !observer.follows_pins() && self.select.includes(0) {
            let start = if self.paced { self.ready_at() } else { self.now };
            let report = &mut |stamp, event| observer.event(stamp, event);
            if let Some(end) = shortcut::write(&mut self.lcd, &mut self.cycle, start, pins, report)
            {
                self.pins = pins;
                self.now = end;
                return pins.db();
            }
        }
        self.strobe_edge_by_edge(pins, observer)
    }

    #[inline(never)]
    fn strobe_edge_by_edge(&mut self, pins: Pins, observer: &mut dyn Observer) -> u8 {
        if let Bus::I2c(backpack) = self.lcd.setup().bus {
            return self.strobe_port(backpack, pins, observer);
        }
        // A strobe that was begun by hand is ended first.
        if self.pins.get(Pin::E) || self.pins.get(Pin::E2) {
            self.control(Op::Pin(Pin::E, false), observer);
            self.control(Op::Pin(Pin::E2, false), observer);
        }
        let times @ [start, rise, fall] =
            self.cycle.times(if self.paced { self.ready_at() } else { self.now });
        let [first, second] = [0, 1].map(|chip| self.select.includes(chip));
        let setup = self.lcd.setup();
        let graphic = setup.module.glass.is_graphic();
        let (pins, enabled) = if graphic {
            let pins = pins
                .with(Pin::Cs1, first == setup.cs_active_high)
                .with(Pin::Cs2, second == setup.cs_active_high);
            (pins, pins.with(Pin::E, true))
        } else {
            (pins, pins.with(Pin::E, first).with(Pin::E2, second))
        };

        self.drive(start, pins, observer);
        self.drive(rise, enabled, observer);
        let lines = if pins.get(Pin::Rw) { self.lcd.answer() } else { None };
        self.drive(fall, pins, observer);
        // With no E line to raise, a 40x4 cannot know of the strobe.
        if self.select == Select::None && !graphic {
            observer.event(Stamp { time: fall, chip: 0 }, Event::NoChipSelected);
        }
        self.pins = pins;
        self.now = self.cycle.end(times);
        lines.unwrap_or(pins.db())
    }
}
