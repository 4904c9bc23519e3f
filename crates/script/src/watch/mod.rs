//! Watches the chips' events for the mistakes that people make, and words them.

mod content;
mod dots;
mod faults;
mod findings;
mod utf8;

use crate::program::{Kind, Statement};
use crate::{Code, Diagnostic, Fix};
use content::Content;
use dots::Dots;
use findings::Findings;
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

pub struct Watch<'a> {
    pub findings: Findings,
    setup: Setup,
    first: Place<'a>,
    chips: Vec<Content<'a>>,
    halves: [Dots<'a>; 2],
}

impl<'a> Watch<'a> {
    pub fn new(setup: Setup, first: Option<&'a Statement>) -> Self {
        let glass = setup.module.glass;
        let chips =
            (0..if glass.is_graphic() { 0 } else { glass.chips() }).map(Content::new).collect();
        let first = Place { statement: first, ..Place::default() };
        Self { findings: Findings::default(), setup, first, chips, halves: Default::default() }
    }

    /// Takes the events of one step, and the module as they left it.
    pub fn observe(&mut self, place: Place<'a>, events: &[(Stamp, Event)], lcd: &Lcd) {
        for &(stamp, event) in events {
            let place = Place { time: stamp.time, ..place };
            faults::report(event, stamp.chip, place, lcd, &mut self.findings);
            match self.chips.get_mut(stamp.chip) {
                Some(chip) => chip.observe(event, place, lcd, &mut self.findings),
                None => self.halves[stamp.chip].observe(event, place, &mut self.findings),
            }
        }
    }

    /// Whether the host and a chip disagree about where the byte of `op` starts and ends.
    pub fn is_out_of_step(&self, op: Op, host: &Host) -> bool {
        let four_bit = self.setup.bus != Bus::EightBit;
        let data = match op {
            // Sent blind to get back in step, from any state.
            Op::Command(0x30..=0x33) => return false,
            Op::Command(_) | Op::ReadStatus => false,
            Op::Data(_) | Op::ReadData => true,
            _ => return false,
        };
        host.lcd().hd44780().iter().enumerate().any(|(index, chip)| {
            let wrong_width = chip.registers().dl == four_bit;
            host.select().includes(index) && (chip.is_mid_byte() || data && wrong_width)
        })
    }

    pub fn out_of_step(&mut self, place: Place, lcd: &Lcd) {
        self.findings.add(Code::NibbleOutOfStep, 0, place, &|| faults::out_of_step(place, lcd));
    }

    pub fn finish(mut self, lcd: &Lcd) -> Vec<Diagnostic> {
        for chip in &mut self.chips {
            chip.finish(self.first, lcd, &mut self.findings);
        }
        for (chip, half) in self.halves.iter().enumerate() {
            half.finish(chip, lcd, &mut self.findings);
        }
        self.findings.into_diagnostics()
    }
}
