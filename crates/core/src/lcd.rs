//! A whole module: its chips behind one connector, and what its glass shows.

use crate::hd44780::Hd44780;
use crate::{Cell, Event, Frame, Nanos, Pin, Pins, Setup, Site, Stamp};

/// A module, from power-on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lcd {
    setup: Setup,
    chips: [Hd44780; 2],
    count: usize,
    backlight: bool,
}

impl Lcd {
    /// A module whose power has just come on, with its backlight lit if it has one.
    pub fn new(setup: Setup) -> Self {
        let chip = Hd44780::new(setup.times(), setup.bus_timing());
        Self {
            setup,
            chips: [chip.clone(), chip],
            count: setup.module.glass.chips(),
            backlight: setup.module.has_backlight(),
        }
    }

    /// What it is, and how it is wired.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// Its character controllers, from the top.
    #[inline]
    pub fn hd44780(&self) -> &[Hd44780] {
        &self.chips[..self.count]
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
        self.chips[0].set_pins(time, pins, &mut |event| report(Stamp { time, chip: 0 }, event));
        if self.count > 1 {
            self.set_lower_pins(time, pins, report);
        }
    }

    #[inline(never)]
    fn set_lower_pins(&mut self, time: Nanos, pins: Pins, report: &mut impl FnMut(Stamp, Event)) {
        let stamp = Stamp { time, chip: 1 };
        let pins = pins.with(Pin::E, pins.get(Pin::E2));
        self.chips[1].set_pins(time, pins, &mut |event| report(stamp, event));
        if self.chips.iter().all(|chip| chip.output().is_some()) {
            report(stamp, Event::Contention);
        }
    }

    /// What it drives on DB7–0, during a read. Where two chips disagree, low wins.
    pub fn output(&self) -> Option<u8> {
        self.hd44780().iter().filter_map(Hd44780::output).reduce(|a, b| a & b)
    }

    /// The chip and the DDRAM address behind `cell`; `None` if its line is not driven.
    pub fn address(&self, cell: Cell) -> Option<(usize, u8)> {
        let glass = self.setup.module.glass;
        if cell.column >= glass.columns || cell.row >= glass.rows {
            return None;
        }
        let Site { chip, line, offset } = glass.site(cell);
        let registers = self.chips[chip].registers();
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
        let registers = self.chips[chip].registers();
        registers.d.then(|| registers.ddram[usize::from(address)])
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
        Frame::of_characters(self, blink)
    }
}
