//! Watches the chips' events for the mistakes that people make, and words them.

mod content;
mod dots;
mod faults;
mod findings;
mod rows;
mod utf8;
mod wording;

use crate::program::{Kind, Statement};
use crate::{Code, Fix};
use content::Content;
use dots::Dots;
pub use findings::Findings;
use lcdlab_core::{Bus, Event, Host, Lcd, Nanos, Op, Setup, Stamp};

/// Where and when something happened.
#[derive(Clone, Copy, Default)]
pub struct Place<'a> {
    pub statement: Option<&'a Statement>,
    /// Whether this is the statement's first step, so that a line put before it comes just in time.
    pub opens_statement: bool,
    pub step: usize,
    pub time: Nanos,
}

impl Place<'_> {
    fn kind(&self) -> Option<&Kind> {
        self.statement.map(|statement| &statement.kind)
    }

    fn insert(&self, statement: &str) -> Option<Fix> {
        Some(Fix::insert_before(self.statement?.span, statement))
    }

    /// Like `insert`, for a statement that helps only directly before this step.
    fn insert_just_before(&self, statement: &str) -> Option<Fix> {
        self.insert(statement).filter(|_| self.opens_statement)
    }
}

/// Follows a run. It is a trait so that a build which never watches carries none of the words.
pub trait Watcher<'a> {
    /// Takes an op that `host` is about to do.
    fn before(&mut self, _: Op, _: &Host) {}
    /// Takes the events of one step, and the module as they left it.
    fn observe(&mut self, _: Place<'a>, _: &[(Stamp, Event)], _: &Lcd, _: &mut Findings) {}
    /// Reports what can be known only at the end.
    fn finish(&mut self, _: &Lcd, _: &mut Findings) {}
}

/// Sees nothing.
pub struct Unwatched;

impl Watcher<'_> for Unwatched {}

pub struct Watch<'a> {
    first: Place<'a>,
    chips: Vec<Content<'a>>,
    halves: [Dots<'a>; 2],
    /// Whether the host and a chip disagree about where the current byte starts and ends.
    out_of_step: bool,
}

impl<'a> Watch<'a> {
    pub fn new(setup: &Setup, first: Option<&'a Statement>) -> Self {
        let glass = setup.module.glass;
        let chips =
            (0..if glass.is_graphic() { 0 } else { glass.chips() }).map(Content::new).collect();
        let first = Place { statement: first, ..Place::default() };
        Self { first, chips, halves: Default::default(), out_of_step: false }
    }

    /// For a recording whose bus has come to rest: no driver stops in the middle of a byte.
    pub fn check_phase(&self, place: Place, lcd: &Lcd, findings: &mut Findings) {
        if lcd.hd44780().iter().any(|chip| chip.is_mid_byte()) {
            findings.add(Code::NibbleOutOfStep, 0, place, &|| faults::out_of_step(place, lcd));
        }
    }

    /// For a recording that starts late: what it does not show is taken to have been done right.
    pub fn trust_the_past(&mut self) {
        self.chips.iter_mut().for_each(Content::trust_the_past);
    }
}

impl<'a> Watcher<'a> for Watch<'a> {
    fn before(&mut self, op: Op, host: &Host) {
        let four_bit = host.lcd().setup().bus != Bus::EightBit;
        let data = matches!(op, Op::Data(_) | Op::ReadData);
        // 30 to 33 are sent blind, to get back in step from any state.
        let whole_byte = data || matches!(op, Op::Command(..0x30 | 0x34..) | Op::ReadStatus);
        self.out_of_step = whole_byte
            && host.lcd().hd44780().iter().enumerate().any(|(index, chip)| {
                let wrong_width = chip.registers().dl == four_bit;
                host.select().includes(index) && (chip.is_mid_byte() || data && wrong_width)
            });
    }

    fn observe(
        &mut self,
        place: Place<'a>,
        events: &[(Stamp, Event)],
        lcd: &Lcd,
        findings: &mut Findings,
    ) {
        if std::mem::take(&mut self.out_of_step) {
            findings.add(Code::NibbleOutOfStep, 0, place, &|| faults::out_of_step(place, lcd));
        }
        for &(stamp, event) in events {
            let place = Place { time: stamp.time, ..place };
            // Whatever a half-sent byte turns into, `init` is the cure and not the fault.
            let curing = matches!(place.kind(), Some(Kind::Init))
                && matches!(event, Event::MixedNibbles | Event::InvalidAddress { .. });
            if !curing {
                faults::report(event, stamp.chip, place, lcd, findings);
            }
            match self.chips.get_mut(stamp.chip) {
                Some(chip) => chip.observe(event, place, lcd, findings),
                None => self.halves[stamp.chip].observe(event, place, findings),
            }
        }
    }

    fn finish(&mut self, lcd: &Lcd, findings: &mut Findings) {
        for chip in &mut self.chips {
            chip.finish(self.first, lcd, findings);
        }
        for (chip, half) in self.halves.iter().enumerate() {
            half.finish(chip, lcd, findings);
        }
    }
}
