//! A whole module: its chips behind one connector, and what its glass shows.

use crate::hd44780::Hd44780;
use crate::ks0108::Ks0108;
use crate::{Cell, Event, Frame, Nanos, Pin, Pins, Select, Setup, Site, Stamp};

#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::large_enum_variant, reason = "there is no allocator to box with")]
enum Chips {
    One([Hd44780; 1]),
    Two([Hd44780; 2]),
    Graphic([Ks0108; 2]),
}

/// A module, from power-on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lcd {
    setup: Setup,
    chips: Chips,
    /// E, as a graphic module last saw it.
    e: bool,
    backlight: bool,
}

impl Lcd {
    /// A module whose power has just come on, with its backlight lit if it has one.
    pub fn new(setup: Setup) -> Self {
        let (times, timing, glass) = (setup.times(), setup.bus_timing(), setup.module.glass);
        let character = || Hd44780::new(times, timing);
        let chips = match glass.chips() {
            _ if glass.is_graphic() => {
                Chips::Graphic([108, 801].map(|seed| Ks0108::new(times.data, timing, seed)))
            }
            1 => Chips::One([character()]),
            _ => Chips::Two([character(), character()]),
        };
        Self { setup, chips, e: false, backlight: setup.module.has_backlight() }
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

    /// Whether the backlight is lit.
    pub fn backlight(&self) -> bool {
        self.backlight
    }

    /// Switches the backlight, if there is one.
    pub fn set_backlight(&mut self, on: bool) {
        self.backlight = on && self.setup.module.has_backlight();
    }

    /// Takes the levels on its connector at `time`, which must not go backwards.
    #[inline(always)]
    pub fn set_pins(&mut self, time: Nanos, pins: Pins, report: &mut impl FnMut(Stamp, Event)) {
        match &mut self.chips {
            Chips::One([chip]) => {
                chip.set_pins(time, pins, &mut |event| report(Stamp { time, chip: 0 }, event))
            }
            _ => self.set_pins_of_pair(time, pins, report),
        }
    }

    #[inline(never)]
    fn set_pins_of_pair(&mut self, time: Nanos, pins: Pins, report: &mut dyn FnMut(Stamp, Event)) {
        let selected = [Pin::Cs1, Pin::Cs2].map(|cs| pins.get(cs) == self.setup.cs_active_high);
        for chip in 0..2 {
            let mut report = |event| report(Stamp { time, chip }, event);
            match &mut self.chips {
                Chips::One(_) => {}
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
        let rose = pins.get(Pin::E) && !self.e;
        self.e = pins.get(Pin::E);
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

    /// What it drives on DB7–0, during a read. Where two chips disagree, low wins.
    pub fn output(&self) -> Option<u8> {
        self.outputs().reduce(|a, b| a & b)
    }

    /// The chip and the DDRAM address behind `cell`; `None` if its line is not driven.
    pub fn address(&self, cell: Cell) -> Option<(usize, u8)> {
        let glass = self.setup.module.glass;
        if cell.column >= glass.columns || cell.row >= glass.rows {
            return None;
        }
        let Site { chip, line, offset } = glass.site(cell);
        let registers = self.hd44780().get(chip)?.registers();
        (registers.n || line == 0).then(|| (chip, registers.address_at(line, offset)))
    }

    /// The cell that shows a chip's DDRAM `address`, if it is within the window.
    pub fn cell(&self, chip: usize, address: u8) -> Option<Cell> {
        let registers = self.hd44780().get(chip)?.registers();
        let (line, place) =
            if registers.n { (address / 0x40, address % 0x40) } else { (0, address) };
        let length = registers.line_length();
        if line > 1 || place >= length {
            return None;
        }
        let offset = (place + length - registers.shift()) % length;
        self.setup.module.glass.cell(Site { chip, line, offset })
    }

    /// The character code that `cell` shows; `None` if it is undriven or switched off.
    pub fn code(&self, cell: Cell) -> Option<u8> {
        let (chip, address) = self.address(cell)?;
        let registers = self.hd44780()[chip].registers();
        registers.d.then(|| registers.ddram[usize::from(address)])
    }

    /// What each row of a character glass shows; nothing for a graphic one.
    pub fn rows(&self) -> impl Iterator<Item = impl Iterator<Item = char>> {
        let glass = self.setup.module.glass;
        (0..if glass.is_graphic() { 0 } else { glass.rows }).map(|row| self.row(row))
    }

    /// What a row of the glass shows. CGRAM is U+FFFC, and a pattern with no name U+FFFD.
    pub fn row(&self, row: u8) -> impl Iterator<Item = char> {
        (0..self.setup.module.glass.columns).map(move |column| {
            match self.code(Cell { column, row }) {
                None => ' ',
                Some(0x00..=0x0F) => '\u{FFFC}',
                Some(code) => self.setup.rom.label(code).unwrap_or(char::REPLACEMENT_CHARACTER),
            }
        })
    }

    /// Whether the picture changes by itself, with a blinking cursor.
    pub fn blinks(&self) -> bool {
        self.hd44780().iter().any(|chip| chip.registers().d && chip.registers().b)
    }

    /// The dots of the glass; `blink` chooses the phase in which a blinking cell is filled.
    pub fn frame(&self, blink: bool) -> Frame {
        if self.ks0108().is_empty() {
            Frame::of_characters(self, blink)
        } else {
            Frame::of_dots(self.ks0108())
        }
    }
}
