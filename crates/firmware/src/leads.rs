//! The trials that are worth making after one.
//!
//! It does not recognise a program that waits for any part but an expander or a busy flag.

use crate::conditions::{Answers, Conditions};
use crate::parts::{ANY_ADDRESS, Calls, Expander, Part};
use crate::shift_chains;
use crate::trial::Trial;
use lcdlab_core::pcf8574::Backpack;
use std::cmp::Reverse;
use std::ops::RangeInclusive;

/// Of those that one trial calls in vain.
const MAX_ADDRESSES: usize = 3;
const MCP230XX: RangeInclusive<u8> = 0x20..=0x27;
/// Where a PCF8574A is, unless its straps are soldered.
const OTHER_USUAL_ADDRESS: u8 = 0x3F;

/// How likely it is that a display's expander is at `address`: the higher, the likelier. 0 if it cannot be.
pub fn likelihood(address: u8) -> u8 {
    match address {
        0x27 => 5,
        OTHER_USUAL_ADDRESS => 4,
        0x20 => 3,
        // OLEDs and controllers with their own I²C are here.
        0x3C..=0x3E => 1,
        _ if Backpack::can_have(address) => 2,
        _ => 0,
    }
}

#[derive(Clone, Debug, Default)]
pub struct Leads {
    /// For parts that the traffic calls for, the best first.
    pub strong: Vec<Conditions>,
    /// For answers that the program may be waiting for.
    pub weak: Vec<Conditions>,
}

/// The expanders that `calls` ask for, in a trial of `part`.
fn expanders(part: Option<Part>, calls: &Calls) -> Vec<Part> {
    let mut parts = Vec::new();
    match (part, calls.first_write) {
        (Some(Part::OnBus(chip, ANY_ADDRESS)), Some((address, _))) => {
            parts.push(Part::OnBus(chip, address))
        }
        (_, Some((address, _))) if calls.are_for_registers() && MCP230XX.contains(&address) => {
            let mut chips = [Expander::Mcp23008, Expander::Mcp23017];
            chips.rotate_left(calls.are_for_two_ports().into());
            parts.extend(chips.map(|chip| Part::OnBus(chip, address)));
        }
        (_, Some((address, _))) => parts.push(Part::OnBus(Expander::Pcf8574, address)),
        _ => {}
    }
    let mut missed: Vec<u8> =
        calls.missed().iter().map(|it| it.0).filter(|&it| likelihood(it) > 0).collect();
    missed.sort_by_key(|&address| Reverse(likelihood(address)));
    parts.extend(
        missed.into_iter().take(MAX_ADDRESSES).map(|it| Part::OnBus(Expander::Pcf8574, it)),
    );
    parts.retain(|&it| Some(it) != part);
    parts
}

impl Leads {
    /// `levels` has a bit for each of `lines`, which are the processor's.
    pub fn of(trial: &Trial, lines: &[usize], levels: &[u64]) -> Self {
        let conditions = trial.conditions;
        let calls = &trial.fitted.calls;
        let with_part = |part| Conditions { part: Some(part), ..conditions };
        let mut strong: Vec<_> =
            expanders(conditions.part, calls).into_iter().map(with_part).collect();
        strong
            .extend(shift_chains::find(levels, lines).into_iter().map(Part::Hc595).map(with_part));
        strong.retain(|&it| it != conditions);

        let mut weak = Vec::new();
        let is_usual = conditions.part.is_none_or(|it| it == Part::USUAL);
        // The program may look for its own address among those that a scan has found.
        if is_usual && calls.has_scanned() && calls.bytes == 0 {
            let addresses = [ANY_ADDRESS, OTHER_USUAL_ADDRESS];
            weak.extend(
                addresses.map(|address| with_part(Part::OnBus(Expander::Pcf8574, address))),
            );
        }
        if trial.has_read && conditions.answers == Answers::Usual && (is_usual || calls.bytes > 0) {
            weak.extend(
                [Answers::High, Answers::Low].map(|answers| Conditions { answers, ..conditions }),
            );
        }
        Self { strong, weak }
    }
}
