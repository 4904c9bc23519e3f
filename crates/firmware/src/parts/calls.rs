//! Whom a program calls on its I²C bus, and what it seems to take the expander for.
//!
//! It does not recognise a scan of fewer than four addresses, or of a list in no order.

use lcdlab_core::Nanos;
use std::collections::BTreeMap;

/// A scan calls at least this many addresses in vain, one after the other.
const MIN_SCAN: usize = 4;
/// It passes over the one that answers.
const MAX_SCAN_STEP: u8 = 2;
/// The MCP23008's last register, and the MCP23017's in either layout.
const LAST_OF_MCP23008: u8 = 0x0A;
const LAST_OF_MCP23017: u8 = 0x1A;
/// IODIR, or IODIRA and IODIRB. Until one is written, the chip has no output.
const DIRECTIONS: [u8; 2] = [0x00, 0x01];

#[derive(Debug, Default)]
pub struct Calls {
    /// The addresses that were called in vain, outside scans, each with the time of its first call.
    missed: Vec<(u8, Nanos)>,
    /// The latest such calls, which may turn out to be a scan.
    row: Vec<(u8, Nanos)>,
    has_scanned: bool,
    /// How often each address has been called in vain, scans included.
    misses: BTreeMap<u8, usize>,
    /// The address at which the expander last answered.
    pub answered: Option<u8>,
    /// The address and the time of the first byte that it was written, and how many it has had.
    pub first_write: Option<(u8, Nanos)>,
    pub bytes: usize,
    /// The first byte of the last write, while it is the only one; and the highest of all first bytes.
    opening: Option<u8>,
    highest_opening: u8,
    has_used_a_register: bool,
}

impl Calls {
    pub fn answer(&mut self, address: u8, is_read: bool) {
        self.answered = Some(address);
        self.has_used_a_register |= self.opening.take().is_some() && is_read;
    }

    pub fn write(&mut self, time: Nanos, byte: u8, is_first: bool) {
        self.first_write = self.first_write.or(self.answered.map(|address| (address, time)));
        self.bytes += 1;
        if is_first {
            self.opening = Some(byte);
            self.highest_opening = self.highest_opening.max(byte);
        } else {
            self.has_used_a_register |=
                self.opening.take().is_some_and(|it| DIRECTIONS.contains(&it));
        }
    }

    pub fn miss(&mut self, time: Nanos, address: u8) {
        *self.misses.entry(address).or_default() += 1;
        let step = self.row.last().map(|last| last.0.abs_diff(address));
        if step.is_some_and(|step| step > MAX_SCAN_STEP) {
            self.missed = self.missed();
            self.has_scanned = self.has_scanned();
            self.row.clear();
        }
        if self.row.iter().all(|it| it.0 != address) {
            self.row.push((address, time));
        }
    }

    pub fn misses(&self, address: u8) -> usize {
        self.misses.get(&address).copied().unwrap_or(0)
    }

    pub fn has_scanned(&self) -> bool {
        self.has_scanned || self.row.len() >= MIN_SCAN
    }

    /// The addresses that were called in vain, other than by a scan, and when each first was.
    pub fn missed(&self) -> Vec<(u8, Nanos)> {
        let is_new = |it: &&(u8, Nanos)| self.missed.iter().all(|old| old.0 != it.0);
        let latest = self.row.iter().filter(|_| self.row.len() < MIN_SCAN).filter(is_new);
        self.missed.iter().chain(latest).copied().collect()
    }

    /// Whether every write has opened with the address of an MCP230xx's register.
    pub fn are_for_registers(&self) -> bool {
        self.has_used_a_register && self.highest_opening <= LAST_OF_MCP23017
    }

    pub fn are_for_two_ports(&self) -> bool {
        self.highest_opening > LAST_OF_MCP23008
    }
}
