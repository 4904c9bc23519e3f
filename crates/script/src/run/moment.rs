//! One bus step, and the state between two of them.

use lcdlab_core::{Access, Event, Host, Lcd, Nanos, Op, Ram, Setup, Stamp};

/// One thing on the bus, or a wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// When it ends.
    pub time: Nanos,
    /// The line that it comes from.
    pub line: u32,
    /// What it does; `None` for a wait.
    pub op: Option<Op>,
    pub(super) paced: bool,
}

/// The state after some number of steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moment {
    pub(super) host: Host,
    /// For each byte of RAM, the line that wrote it; 0 for none.
    origins: Vec<u32>,
    last_write: Option<(usize, Access)>,
    last_read: Option<u8>,
}

/// Room for a KS0108's RAM, or for DDRAM's 128 addresses and then CGRAM.
const CHIP_BYTES: usize = 512;

fn index(chip: usize, ram: Ram, address: u16) -> usize {
    chip * CHIP_BYTES + usize::from(address) + if ram == Ram::Cgram { 128 } else { 0 }
}

impl Moment {
    pub(super) fn new(setup: Setup) -> Self {
        let origins = vec![0; CHIP_BYTES * setup.module.glass.chips()];
        Self { host: Host::new(setup), origins, last_write: None, last_read: None }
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
        self.origins.get(index(chip, ram, address)).copied().filter(|&line| line > 0)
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
    pub(super) fn replay(&mut self, step: &Step, report: &mut dyn FnMut(Stamp, Event)) {
        self.last_read = None;
        let Some(op) = step.op else { return self.host.wait(step.time - self.host.now()) };
        self.host.set_paced(step.paced);
        let graphic = self.lcd().setup().module.glass.is_graphic();
        self.last_read = self.host.send(op, &mut |stamp: Stamp, event| {
            match event {
                Event::Wrote(access) => {
                    self.origins[index(stamp.chip, access.ram, access.address)] = step.line;
                    self.last_write = Some((stamp.chip, access));
                }
                Event::Executed(0x01) if !graphic => {
                    self.origins[index(stamp.chip, Ram::Ddram, 0)..][..128].fill(0);
                    self.last_write = None;
                }
                _ => {}
            }
            report(stamp, event);
        });
    }
}
