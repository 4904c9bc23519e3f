//! A whole module: its chips behind one connector.

use crate::hd44780::Hd44780;
use crate::ks0108::Ks0108;
use crate::pcf8574::Pcf8574;
use crate::port::Port;
use crate::{Bus, Event, Nanos, Pin, Pins, Select, Setup, Stamp};

#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub(crate) enum Chips {
    One([Hd44780; 1]),
    Two([Hd44780; 2]),
    Graphic([Ks0108; 2]),
}

/// The state that a module is found in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// Its power has just come on.
    PowerOn,
    /// Its reset is long over, and nothing has been sent.
    Powered,
    /// It has been initialised to suit its glass and its bus, and is on and blank.
    Initialised,
}

/// A module, from power-on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lcd {
    setup: Setup,
    pub(crate) chips: Chips,
    pub(crate) expander: Option<Pcf8574>,
    /// Whether the expander is still holding the read that its high pins start at power-on.
    /// That began while the chip was in reset, so it is no strobe.
    first_read: bool,
    /// Whether E is high only because the host has set the whole port high, to test the expander.
    /// The module answers, but the host wants nothing of it, so that read has no faults.
    is_port_test: bool,
    /// What the host, or the expander, is driving, as it arrives.
    pub(crate) pins: Pins,
    backlight: bool,
}

impl Lcd {
    /// A module whose power has just come on, with its backlight lit if it has one.
    pub fn new(setup: Setup) -> Self {
        let times = setup.times();
        let glass = setup.module.glass;
        let character = || Hd44780::new(times, Port::new(&setup));
        let chips = match glass.chips() {
            _ if glass.is_graphic() => Chips::Graphic(
                [108, 801].map(|seed| Ks0108::new(times.data, Port::new(&setup), seed)),
            ),
            1 => Chips::One([character()]),
            _ => Chips::Two([character(), character()]),
        };
        let (expander, (pins, lit)) = match setup.bus {
            Bus::I2c(backpack) => (Some(Pcf8574::new(backpack.address)), backpack.map.pins(0xFF)),
            _ => (None, (Pins::IDLE, true)),
        };
        Self {
            setup,
            chips,
            expander,
            first_read: true,
            is_port_test: false,
            pins,
            backlight: lit && setup.module.has_backlight(),
        }
    }

    pub(crate) fn restart(&mut self, start: Start) {
        let mode = (self.setup.bus == Bus::EightBit, self.setup.module.glass.has_two_lines());
        let initialised = start == Start::Initialised;
        match &mut self.chips {
            _ if start == Start::PowerOn => {}
            Chips::One([chip]) => chip.restart(initialised.then_some(mode)),
            Chips::Two(chips) => {
                chips.iter_mut().for_each(|chip| chip.restart(initialised.then_some(mode)))
            }
            Chips::Graphic(chips) => chips.iter_mut().for_each(|chip| chip.restart(initialised)),
        }
    }

    /// A recording holds the real chip's answers. If its busy flag is seen low, the real chip was
    /// quicker than its datasheet's worst case, and the model follows it.
    pub(crate) fn believe_status(&mut self, now: Nanos) {
        let pins = self.pins;
        if !pins.get(Pin::Rw)
            || pins.get(Pin::Rs)
            || pins.get(Pin::Db(7))
            || self.expander.is_some()
        {
            return;
        }
        let answering = |chip: &&mut Hd44780| chip.output().is_some() && !chip.is_mid_byte();
        match &mut self.chips {
            Chips::One(chips) => {
                chips.iter_mut().filter(answering).for_each(|chip| chip.finish_work(now))
            }
            Chips::Two(chips) => {
                chips.iter_mut().filter(answering).for_each(|chip| chip.finish_work(now))
            }
            Chips::Graphic(chips) => chips
                .iter_mut()
                .filter(|chip| chip.output().is_some())
                .for_each(Ks0108::finish_work),
        }
    }

    /// What it is, and how it is wired.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// Its character controllers, from the top.
    #[inline]
    pub fn hd44780(&self) -> &[Hd44780] {
        match &self.chips {
            Chips::One(chips) => chips,
            Chips::Two(chips) => chips,
            Chips::Graphic(_) => &[],
        }
    }

    /// Its graphic controllers, from the left.
    #[inline]
    pub fn ks0108(&self) -> &[Ks0108] {
        if let Chips::Graphic(chips) = &self.chips { chips } else { &[] }
    }

    /// The first moment at which the datasheet allows a strobe to the `select`ed chips.
    #[inline]
    pub fn ready_at(&self, select: Select) -> Nanos {
        let [first, second] = match &self.chips {
            Chips::One([chip]) => return chip.ready_at(),
            Chips::Two(chips) => chips.each_ref().map(Hd44780::ready_at),
            Chips::Graphic(chips) => chips.each_ref().map(Ks0108::ready_at),
        };
        [0, first, second, first.max(second)][select as usize]
    }

    /// Its backpack's expander, if it has one.
    pub fn expander(&self) -> Option<&Pcf8574> {
        self.expander.as_ref()
    }

    /// What a logic analyser would see: the levels that it was given, and those that it drives.
    pub fn levels(&self) -> Pins {
        let released = self.expander.as_ref().is_none_or(|chip| !chip.pulls_sda());
        let pins = self.pins.with(Pin::Sda, self.pins.get(Pin::Sda) && released);
        self.output().map_or(pins, |byte| pins.with_db(byte))
    }

    /// Whether the backlight is lit.
    pub fn backlight(&self) -> bool {
        self.backlight
    }

    /// Switches the backlight, if there is one.
    pub fn set_backlight(&mut self, on: bool) {
        self.backlight = on && self.setup.module.has_backlight();
    }

    /// Takes the levels that the host drives at `time`, which must not go backwards. With a
    /// backpack, those are SCL and SDA alone.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn set_pins(&mut self, time: Nanos, pins: Pins, report: &mut impl FnMut(Stamp, Event)) {
        let pins = self.setup.faults.forward(pins);
        match (&mut self.chips, &self.expander) {
            (Chips::One([chip]), None) => {
                self.pins = pins;
                chip.set_pins(time, pins, &mut |event| report(Stamp { time, chip: 0 }, event));
            }
            (_, None) => self.set_pins_of_any(time, pins, report),
            (_, Some(_)) => self.set_i2c(time, pins, report),
        }
    }

    #[inline(never)]
    fn set_i2c(&mut self, time: Nanos, bus: Pins, report: &mut dyn FnMut(Stamp, Event)) {
        let Bus::I2c(backpack) = self.setup.bus else { return };
        let Some(mut expander) = self.expander.take() else { return };
        let map = backpack.map;
        let port = expander.port();
        let scl = bus.get(Pin::Scl);
        let sda = bus.get(Pin::Sda);
        // A port pin reads low if either side pulls it low, as an NPN backlight switch does.
        let levels = || {
            let data = !(!self.answer().unwrap_or(0xFF) >> 4 << map.db4);
            port & data & if map.backlight_high { !map.backlight } else { 0xFF }
        };
        if expander.set_pins(scl, sda, levels) {
            let (pins, lit) = map.pins(expander.port());
            self.first_read &= pins.get(Pin::E) && pins.get(Pin::Rw);
            let strobing = pins.with(Pin::E, pins.get(Pin::E) && !self.first_read);
            let is_test =
                self.is_port_test || expander.port() == 0xFF && port & (map.e | map.rw) == 0;
            self.is_port_test = is_test && pins.get(Pin::E);
            self.set_pins_of_any(time, self.setup.faults.forward(strobing), &mut |stamp, event| {
                if !(is_test && matches!(event, Event::StaleRead(_) | Event::BusTiming { .. })) {
                    report(stamp, event);
                }
            });
            self.set_backlight(lit);
            self.pins = self.setup.faults.forward(pins);
        }
        self.pins = self.pins.with(Pin::Scl, scl).with(Pin::Sda, sda);
        self.expander = Some(expander);
    }

    #[inline(never)]
    fn set_pins_of_any(&mut self, time: Nanos, pins: Pins, report: &mut dyn FnMut(Stamp, Event)) {
        let selected = [Pin::Cs1, Pin::Cs2].map(|cs| pins.get(cs) == self.setup.cs_active_high);
        for chip in 0..self.setup.module.glass.chips() {
            let mut report = |event| report(Stamp { time, chip }, event);
            match &mut self.chips {
                Chips::One([one]) => one.set_pins(time, pins, &mut report),
                Chips::Two(chips) => chips[chip].set_pins(
                    time,
                    pins.with(Pin::E, pins.get([Pin::E, Pin::E2][chip])),
                    &mut report,
                ),
                Chips::Graphic(chips) => {
                    chips[chip].set_pins(time, pins.with(Pin::Cs1, selected[chip]), &mut report)
                }
            }
        }
        let rose = pins.get(Pin::E) && !self.pins.get(Pin::E);
        self.pins = pins;
        if self.outputs().count() == 2 {
            report(Stamp { time, chip: 0 }, Event::Contention);
        } else if rose && selected == [false; 2] && self.setup.module.glass.is_graphic() {
            report(Stamp { time, chip: 0 }, Event::NoChipSelected);
        }
    }

    fn outputs(&self) -> impl Iterator<Item = u8> {
        let character = self.hd44780().iter().filter_map(Hd44780::output);
        character.chain(self.ks0108().iter().filter_map(Ks0108::output))
    }

    /// Its [`Lcd::output`] at the far end of the wires.
    pub fn answer(&self) -> Option<u8> {
        self.output().map(|byte| self.setup.faults.back(self.pins.with_db(byte)).db())
    }

    /// What it drives on DB7–0, during a read. Where two chips disagree, low wins.
    pub fn output(&self) -> Option<u8> {
        self.outputs().reduce(|a, b| a & b)
    }
}
