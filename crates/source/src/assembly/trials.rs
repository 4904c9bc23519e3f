//! Runs a program until the display is found: by its pins, or else by its routines' names.

use super::cells::Pin;
use super::expansion;
use super::log::{Ending, Event, Log};
use super::machine;
use super::program::Program;
use super::report::{self, Display};
use super::stand_ins::StandIns;
use super::wiring::{self, Wiring};
use crate::sources::Sources;
use crate::traffic::Traffic;

/// The bits of a port that D7 may be on, from the likeliest.
const BUSY_BITS: [u8; 5] = [7, 3, 6, 5, 4];

pub fn run(sources: &Sources) -> Traffic {
    let program = Program::new(&expansion::read(sources));
    let missing = StandIns::for_missing(&program);
    let log = machine::run(&program, &missing, None);
    let wiring = wiring::find(&log);
    if let Some((log, wiring)) = past_busy_flag(&program, &missing, &log, wiring.as_ref()) {
        return report::traffic(sources, &program, &log, &Display::Wired(wiring));
    }
    if let Some(wiring) = wiring {
        return report::traffic(sources, &program, &log, &Display::Wired(wiring));
    }
    let all = StandIns::for_all(&program);
    let log = if all.replaces_bodies() { machine::run(&program, &all, None) } else { log };
    report::traffic(sources, &program, &log, &Display::Named(all.outputs))
}

/// A program that ends up waiting for a port may be waiting for the busy flag. It was, if it gets
/// on with one pin low, and that pin then turns out to be D7.
fn past_busy_flag(
    program: &Program,
    stand_ins: &StandIns,
    log: &Log,
    wiring: Option<&Wiring>,
) -> Option<(Log, Wiring)> {
    let Ending::Loop(stuck) = &log.ending else { return None };
    let port = log.entries[stuck.start..].iter().rev().find_map(|entry| match entry.event {
        Event::Read(port) => Some(port),
        _ => None,
    })?;
    let pins = match wiring {
        Some(wiring) => vec![wiring.busy_pin()],
        None => BUSY_BITS.map(|bit| Pin { port, bit }).into(),
    };
    pins.into_iter().filter(|pin| pin.port == port).find_map(|pin| {
        let log = machine::run(program, stand_ins, Some(pin));
        let wiring = wiring::find(&log).filter(|wiring| wiring.busy_pin() == pin)?;
        Some((log, wiring))
    })
}
