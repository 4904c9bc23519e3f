//! The state between two bus steps.

use crate::step::Pace;
use crate::{Change, Step};
use lcdlab_core::{Access, Event, Host, Lcd, Nanos, Observer, Ram, Setup, Stamp, Start};

/// Stands for the line, where a recording wrote a byte.
const RECORDED: u32 = u32::MAX;

/// The state after some number of steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moment {
    host: Host,
    /// For each byte of RAM, the line that wrote it; 0 for none.
    origins: Vec<u32>,
    last_write: Option<(usize, Access)>,
    last_read: Option<u8>,
    /// How many of a recording's changes have been played, forgotten ones too.
    pub(crate) changes: u64,
    /// Whether each chip was in 8-bit mode before the last of them.
    wide: [bool; 2],
}

/// Room for a KS0108's RAM, or for DDRAM's 128 addresses and then CGRAM.
const CHIP_BYTES: usize = 512;

fn index(chip: usize, ram: Ram, address: u16) -> usize {
    chip * CHIP_BYTES + usize::from(address) + if ram == Ram::Cgram { 128 } else { 0 }
}

impl Moment {
    pub(crate) fn new(setup: Setup) -> Self {
        let origins = vec![0; CHIP_BYTES * setup.module.glass.chips()];
        Self {
            host: Host::new(setup),
            origins,
            last_write: None,
            last_read: None,
            changes: 0,
            wide: [true; 2],
        }
    }

    /// The host, with the module and the time.
    pub fn host(&self) -> &Host {
        &self.host
    }

    /// The module.
    pub fn lcd(&self) -> &Lcd {
        self.host.lcd()
    }

    /// The line that wrote a byte of RAM.
    pub fn origin(&self, chip: usize, ram: Ram, address: u16) -> Option<u32> {
        self.origins
            .get(index(chip, ram, address))
            .copied()
            .filter(|&line| line > 0 && line != RECORDED)
    }

    /// Whether anything has written a byte of RAM.
    pub fn is_written(&self, chip: usize, ram: Ram, address: u16) -> bool {
        self.origins.get(index(chip, ram, address)).is_some_and(|&line| line > 0)
    }

    /// The chip that was last written to, and the byte.
    pub fn last_write(&self) -> Option<(usize, Access)> {
        self.last_write
    }

    /// What the step before this moment read, if it was a read.
    pub fn last_read(&self) -> Option<u8> {
        self.last_read
    }

    /// Does `step`. Its time matters only to a wait.
    pub(crate) fn take_step(&mut self, step: &Step, observer: &mut dyn Observer) {
        self.last_read = None;
        let Some(op) = step.op else { return self.host.wait(step.time - self.host.now()) };
        self.host.set_paced(step.pace == Pace::Auto);
        self.last_read =
            self.drive(step.line, observer, |host, keeper| host.send_observed(op, keeper));
    }

    /// Plays the next change of a recording.
    pub(crate) fn take_change(
        &mut self,
        change: Change,
        is_live: bool,
        observer: &mut dyn Observer,
    ) {
        self.changes += 1;
        for (wide, chip) in self.wide.iter_mut().zip(self.host.lcd().hd44780()) {
            *wide = chip.registers().dl;
        }
        self.last_read = self.drive(RECORDED, observer, |host, keeper| {
            if is_live {
                host.wait(change.time().saturating_sub(host.now()));
                host.set_pins(change.pins(), keeper);
            } else {
                host.replay(change.time(), change.pins(), keeper);
            }
            keeper.read
        });
    }

    pub(crate) fn was_wide(&self, chip: usize) -> bool {
        self.wide[chip]
    }

    pub(crate) fn restart(&mut self, start: Start) {
        self.host.restart(start);
        self.origins.fill(0);
        self.last_write = None;
    }

    fn drive<T>(
        &mut self,
        line: u32,
        observer: &mut dyn Observer,
        work: impl FnOnce(&mut Host, &mut Bookkeeper) -> T,
    ) -> T {
        let graphic = self.lcd().setup().module.glass.is_graphic();
        work(
            &mut self.host,
            &mut Bookkeeper {
                origins: &mut self.origins,
                last_write: &mut self.last_write,
                read: None,
                line,
                graphic,
                observer,
            },
        )
    }
}

/// Notes who wrote what, and passes everything on.
struct Bookkeeper<'a> {
    origins: &'a mut [u32],
    last_write: &'a mut Option<(usize, Access)>,
    read: Option<u8>,
    line: u32,
    graphic: bool,
    observer: &'a mut dyn Observer,
}

impl Observer for Bookkeeper<'_> {
    fn event(&mut self, stamp: Stamp, event: Event) {
        match event {
            Event::Wrote(access) => {
                self.origins[index(stamp.chip, access.ram, access.address)] = self.line;
                *self.last_write = Some((stamp.chip, access));
            }
            Event::Executed(0x01) if !self.graphic => {
                self.origins[index(stamp.chip, Ram::Ddram, 0)..][..128].fill(0);
                *self.last_write = None;
            }
            Event::Read(Access { byte, .. }) | Event::Status(byte) => self.read = Some(byte),
            _ => {}
        }
        self.observer.event(stamp, event);
    }

    fn follows_pins(&self) -> bool {
        self.observer.follows_pins()
    }

    fn pins_set(&mut self, time: Nanos, lcd: &Lcd) {
        self.observer.pins_set(time, lcd);
    }
}
