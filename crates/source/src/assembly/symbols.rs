//! A source's labels and constants.
//!
//! Upper and lower case are not told apart. Scopes are not kept: of several labels with one name,
//! a line means the nearest that is in its own macro or routine.

use super::cells::{self, Cell};
use super::family::Family;
use super::registers;
use std::cell::RefCell;
use std::collections::HashMap;

/// The cells that each undefined name is given, so that `NAME+1` is no other name.
const DEVICE_CELLS: u32 = 4;
/// How the names of the registers for I²C, SPI and the UART start.
const SERIAL: [&str; 7] = ["ssp", "txreg", "spdr", "udr", "usidr", "sbuf", "i2dat"];

/// Where a line or a label stands.
#[derive(Clone, Copy, Default)]
pub struct Position {
    /// The index of the next instruction.
    pub instruction: usize,
    /// As the source counts it, which for an AVR may be in words.
    pub address: u32,
    /// The same for all of one use of a macro, or of one routine.
    pub scope: usize,
}

pub enum Constant {
    Number(i64),
    /// It uses a name that was not yet defined.
    Text(String, Position),
}

pub struct Symbols {
    pub family: Family,
    /// Of a number that does not say.
    pub radix: u32,
    pub constants: HashMap<String, Constant>,
    /// Each name's labels, in order.
    pub labels: HashMap<String, Vec<Position>>,
    devices: RefCell<HashMap<String, Cell>>,
}

impl Symbols {
    pub fn new(family: Family, radix: u32) -> Self {
        let devices = RefCell::default();
        Self { family, radix, constants: HashMap::new(), labels: HashMap::new(), devices }
    }

    pub fn label(&self, name: &str, from: Position) -> Option<Position> {
        let neighbours = |name: &str| {
            let all = self.labels.get(name)?;
            let after = all.partition_point(|label| label.instruction <= from.instruction);
            Some((all[..after].last().copied(), all.get(after).copied()))
        };
        let numbered = |suffix| name.strip_suffix(suffix).filter(|it| it.parse::<u8>().is_ok());
        if let Some(name) = numbered('b').or((name == ":-").then_some("")) {
            return neighbours(name)?.0;
        }
        if let Some(name) = numbered('f').or((name == ":+").then_some("")) {
            return neighbours(name)?.1;
        }
        let (before, after) = neighbours(name)?;
        let distance = |label: &Position| {
            (label.scope != from.scope, label.instruction.abs_diff(from.instruction))
        };
        before.into_iter().chain(after).min_by_key(distance)
    }

    /// What a constant stands for. A chip's header gives its ports and pointers the addresses that they
    /// have on that one chip, so those names keep their cells.
    pub fn meant(&self, name: &str, number: i64) -> i64 {
        let has_header = self.family == Family::Avr || self.family.is_pic();
        // Outside a header, `PinE` is more likely the number of E's bit.
        let is_own = name == "w"
            || name
                .strip_prefix("pin")
                .is_some_and(|it| !self.constants.contains_key(&format!("ddr{it}")));
        let is_address = (0..cells::SPACE.into()).contains(&number);
        let cell =
            registers::cell(self.family, name).filter(|_| has_header && is_address && !is_own);
        cell.map_or(number, i64::from)
    }

    /// The cell for a name that nothing defines.
    pub fn device(&self, name: &str) -> Cell {
        let mut devices = self.devices.borrow_mut();
        let is_serial = SERIAL.iter().any(|it| name.starts_with(it));
        let space = if is_serial { cells::SERIAL_DEVICES } else { cells::NAMED_DEVICES };
        let next = space + devices.len() as u32 * DEVICE_CELLS % cells::SPACE;
        *devices.entry(name.into()).or_insert(next)
    }
}
