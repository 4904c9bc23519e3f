//! What the user is told of the circuit itself: what is assumed, and what is missing from it.

use super::state::Circuit;
use crate::leads::likelihood;
use crate::parts::Part;
use crate::slower_clock;
use lcdlab_core::Nanos;
use lcdlab_diagnosis::{Code, Problem, explain};
use lcdlab_script::Diagnostic;

/// Programs try the addresses that are at least this likely, in turn, to find their display.
const MIN_TRIED_LIKELIHOOD: u8 = 3;
/// Any less likely address is seldom a backpack's.
const MIN_BACKPACK_LIKELIHOOD: u8 = 2;
/// Such a try, with a scan or two, calls an address at most this often.
const MAX_TRIES: usize = 4;
/// More missing addresses than this are left unnamed.
const MAX_MISSING_ADDRESSES: usize = 8;

fn at(time: Nanos, mut note: Diagnostic) -> Diagnostic {
    note.time = time;
    note
}

impl Circuit {
    /// For a run in which nothing has reached the module by `time`.
    pub(super) fn silence(&self, time: Nanos) -> Diagnostic {
        let duration = explain::duration(time);
        let later = "If it starts later, let it run for longer. If it waits for another part, such as a \
                     sensor, that is not simulated.";
        let note = match (self.trial.conditions.part, self.trial.fitted.calls.first_write) {
            (Some(part), Some((address, _))) => {
                let message = format!(
                    "The part at I²C address {address:02X} is taken to be {} with the display on it. \
                     Nothing that it is sent in the first {duration} reaches the display.",
                    part.name()
                );
                Diagnostic::new(Code::Assumption, message).help(later)
            }
            _ => {
                let message = format!("The program has driven no display in its first {duration}.");
                let help = match (self.map.entries().is_empty(), self.wiring.wires.is_empty()) {
                    (true, _) => later.into(),
                    (false, true) => {
                        format!("Check that RS, E and the data lines each have a pin. {later}")
                    }
                    (false, false) => {
                        "Check the bus that is chosen, and which pin is which.".into()
                    }
                };
                Diagnostic::new(Code::NoTraffic, message).help(help)
            }
        };
        at(time, note)
    }

    pub(super) fn part_note(&self) -> Option<Diagnostic> {
        let part = self.trial.conditions.part.filter(|_| self.wiring.is_through_a_part())?;
        let place = match part {
            Part::OnBus(_, address) => format!("at I²C address {address:02X}"),
            Part::Hc595(chain) => {
                let [ser, srclk, rclk] =
                    [chain.ser, chain.srclk, chain.rclk].map(|it| self.names.name(it));
                format!("with SER on {ser}, SRCLK on {srclk} and RCLK on {rclk}")
            }
        };
        let message = format!("The display is taken to be behind {} {place}.", part.name());
        Some(Diagnostic::new(Code::Assumption, message))
    }

    pub(super) fn size_note(&self) -> Option<Diagnostic> {
        let source =
            if self.is_size_stated() { "the program's rows and columns" } else { "the traffic" };
        let message = format!(
            "The module is taken to be a {}: a guess from {source}.",
            self.script.setup().module.name
        );
        let note = Diagnostic::new(Code::Assumption, message)
            .help("If it is another, choose that one. On the command line, use `--module`.");
        self.is_size_guessed().then_some(note)
    }

    /// `problems` may already say that the display is called at a wrong address.
    pub(super) fn missing_addresses(&self, problems: &[Problem]) -> Vec<Diagnostic> {
        let calls = &self.trial.fitted.calls;
        let is_misaddressed = problems.iter().any(|it| it.code == Code::NoAcknowledge);
        let is_for_the_display = |&(address, time): &(u8, Nanos)| {
            let is_tried = calls.first_write.is_some_and(|it| time < it.1)
                && calls.misses(address) <= MAX_TRIES;
            is_tried && likelihood(address) >= MIN_TRIED_LIKELIHOOD
                || is_misaddressed && lcdlab_wiring::i2c::likely_address(address).is_some()
        };
        let note = |(address, time): (u8, Nanos)| {
            let message =
                format!("The program calls I²C address {address:02X}, where there is nothing.");
            let mut help = String::from(
                "Only one display's expander is simulated, so what is read there is not real.",
            );
            if likelihood(address) >= MIN_BACKPACK_LIKELIHOOD {
                help += &format!(
                    " If it is another display, see it with `--setup \"bus i2c 0x{address:02X}\"`."
                );
            }
            at(time, Diagnostic::new(Code::MissingPart, message).help(help))
        };
        let missed = calls.missed().into_iter().filter(|it| !is_for_the_display(it));
        missed.take(MAX_MISSING_ADDRESSES).map(note).collect()
    }

    pub(super) fn missing_drivers(&self) -> impl Iterator<Item = Diagnostic> {
        self.trial.waits.found.iter().map(|&(line, time)| {
            let message = format!("The program waits on pin {}, which nothing drives.", self.names.name(line));
            let help = "A sensor there is not simulated. In the playground, a switch can stand in for a button.";
            at(time, Diagnostic::new(Code::MissingPart, message).help(help))
        })
    }

    /// A pin that is waited on has a note of its own.
    pub(super) fn floating_inputs(&self) -> Option<Diagnostic> {
        let is_waited_on = |line| self.trial.waits.found.iter().any(|it| it.0 == line);
        let floating: Vec<_> =
            self.trial.floating.iter().filter(|it| !is_waited_on(it.0)).collect();
        let time = floating.first()?.1;
        let names: Vec<_> = floating.iter().map(|it| self.names.name(it.0)).collect();
        let message = match names.as_slice() {
            [name] => {
                format!("Pin {name} is read with no pull-up or pull-down. It is taken to be low.")
            }
            _ => format!(
                "Pins {} are read with no pull-up or pull-down. They are taken to be low.",
                names.join(", ")
            ),
        };
        let help = "A resistor or a sensor on your board may hold a pin high. In the playground, use its switch.";
        Some(at(time, Diagnostic::new(Code::Assumption, message).help(help)))
    }

    pub(super) fn wrong_clock(&self, problems: &[Problem]) -> Option<Diagnostic> {
        let clock = self.clock?;
        let hertz = slower_clock::find(
            problems,
            &self.module.as_ref()?.opening,
            *self.script.setup(),
            clock,
        )?;
        let [own, slower] = [clock.hertz, hertz].map(|hertz| f64::from(hertz) / 1e6);
        let message = format!(
            "The program is run at {own} MHz. At {slower} MHz it would have no timing warning."
        );
        let help = format!(
            "If it was built for a slower clock, give that, as in `--clock {slower}MHz`. In the \
             page, it is under Wiring."
        );
        Some(Diagnostic::new(Code::WrongClock, message).help(help))
    }
}
