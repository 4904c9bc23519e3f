//! Tries each cause in turn, a few at a time.

use super::replay::{Move, Traffic, is_enabled};
use super::{Picture, Sighting, Symptom, candidates};
use crate::{Cause, Code, Problem, Remedy};
use lcdlab_core::{Bus, Faults, Host, Lcd, Op, Pin, Setup, Start};
use lcdlab_timeline::Timeline;
use std::collections::VecDeque;
use std::mem::discriminant;

/// A strobe is added or taken away before this many of the first steps, and of the last.
const EARLY_STEPS: usize = 16;
const LATE_STEPS: usize = 48;
/// A stray nibble's value spoils only one byte, so with more moves than this to come, two are
/// tried.
const FEW_MOVES: usize = 1000;

const TRIED: &str = "any two wires crossed, neighbours bridged, any wire stuck, the data lines \
                     reversed, a nibble out of step, the other ROMs and sizes, a slow oscillator, \
                     and the other bus width";

/// A cause that gives what was seen.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// What is wrong.
    pub cause: Cause,
    /// The module with that wrong, at the last sighting.
    pub lcd: Lcd,
}

/// A cause, and the number of steps that go by before it acts.
type Trial = (Cause, usize);

/// A search for what explains some sightings.
#[derive(Clone, Debug)]
pub struct Search {
    /// In order of time, each with the model as it then is.
    sightings: Vec<(Sighting, Lcd)>,
    /// `None` if there is too much of it.
    traffic: Option<Traffic>,
    setup: Setup,
    start: Start,
    /// The model with nothing added, and the steps that it has had.
    sound: (Host, usize),
    trials: VecDeque<Trial>,
    found: Vec<Explanation>,
}

impl Search {
    /// `sightings` are in order of time. A step past the end of `timeline` stands for its end.
    pub fn new(timeline: &Timeline, mut sightings: Vec<Sighting>) -> Self {
        let mut latest = 0;
        for sighting in &mut sightings {
            latest = sighting.step.clamp(latest, timeline.step_count());
            sighting.step = latest;
        }
        let traffic = Traffic::of(timeline, latest);
        let with_model = |it: Sighting| {
            let lcd = timeline.moment(it.step).lcd().clone();
            (it, lcd)
        };
        let setup = *timeline.end().lcd().setup();
        let mut search = Self {
            sightings: sightings.into_iter().map(with_model).collect(),
            traffic,
            setup,
            start: timeline.start(),
            sound: (Host::new(setup), 0),
            trials: VecDeque::new(),
            found: Vec::new(),
        };
        search.plan(timeline);
        search
    }

    /// Whether the model already shows all that was seen.
    pub fn needs_no_cause(&self) -> bool {
        self.sightings.iter().all(|(it, lcd)| it.symptom.is_on(lcd, lcd))
    }

    fn plan(&mut self, timeline: &Timeline) {
        for (sighting, lcd) in &self.sightings {
            let high = match sighting.symptom {
                Symptom::Picture(Picture::Blank) => false,
                Symptom::Picture(Picture::TwoRowsOfBlocks) => true,
                _ => continue,
            };
            self.found.push(Explanation { cause: Cause::Contrast { high }, lcd: lcd.clone() });
        }
        let differs = self.sightings.iter().find(|(it, lcd)| !it.symptom.is_on(lcd, lcd));
        let (Some((first, _)), Some(traffic)) = (differs, &self.traffic) else { return };
        let mut trials: VecDeque<Trial> =
            candidates::all(&self.setup, traffic.is_of_ops).into_iter().map(|it| (it, 0)).collect();
        let line_of = |at: usize| timeline.step(at).map(|step| step.line);
        let may_slip = |&at: &usize| {
            let op = timeline.step(at).and_then(|step| step.op);
            self.setup.bus != Bus::EightBit
                && (at < EARLY_STEPS || at + LATE_STEPS >= first.step)
                && matches!(op, Some(Op::Command(_) | Op::Data(_) | Op::I2c { .. }))
        };
        for at in (0..first.step).filter(may_slip) {
            let before = at.checked_sub(1).and_then(line_of);
            let line = line_of(at).filter(|&line| line > 0 && Some(line) != before);
            let time = timeline.time_after(at);
            let stride = if traffic.moves.len() - traffic.ends[at] > FEW_MOVES { 15 } else { 1 };
            let strays = (0..16).step_by(stride).map(Some).chain([None]);
            trials.extend(strays.map(|stray| (Cause::OutOfStep { line, time, stray }, at)));
        }
        self.trials = trials;
        self.sound.0 = self.host(None).unwrap_or_else(|| Host::new(self.setup));
    }

    /// At the start, with `cause`. `None` if there is no room for its faults.
    fn host(&self, cause: Option<Cause>) -> Option<Host> {
        let mut setup = self.setup;
        if !self.traffic.as_ref()?.is_of_ops {
            setup.faults = Faults::default();
            setup.bus = if setup.bus == Bus::EightBit { setup.bus } else { Bus::FourBit };
        }
        match cause {
            Some(Cause::Bus(bus)) => setup.bus = bus,
            Some(Cause::Rom(rom)) => setup.rom = rom,
            Some(Cause::Module(module)) => setup.module = module,
            Some(Cause::Oscillator(hz)) => setup.osc_hz = hz,
            _ => {}
        }
        let mut faults = cause.into_iter().flat_map(Cause::faults);
        setup.faults = faults.try_fold(setup.faults, Faults::with)?;
        let mut host = Host::new(setup);
        host.restart(if cause == Some(Cause::Unanswered) { Start::PowerOn } else { self.start });
        Some(host)
    }

    /// Tries causes while `keep_going` holds, and gives whether all have been.
    pub fn advance(&mut self, keep_going: &dyn Fn() -> bool) -> bool {
        while let Some((cause, at)) = self.trials.pop_front() {
            if let Some(lcd) = self.attempt(cause, at) {
                self.found.push(Explanation { cause, lcd });
                // One frequency, or one place, stands for the others.
                if matches!(cause, Cause::Oscillator(_) | Cause::OutOfStep { .. }) {
                    self.trials.retain(|(other, _)| discriminant(other) != discriminant(&cause));
                }
            }
            if !keep_going() {
                break;
            }
        }
        self.trials.is_empty()
    }

    /// The module at the last sighting, if `cause` gives them all.
    fn attempt(&mut self, cause: Cause, at: usize) -> Option<Lcd> {
        let Traffic { moves, ends, .. } = self.traffic.as_ref()?;
        let mut host = if let Cause::OutOfStep { .. } = cause {
            let (sound, done) = &mut self.sound;
            moves[ends[*done]..ends[at]].iter().for_each(|it| it.make(sound));
            *done = at;
            sound.clone()
        } else {
            self.host(Some(cause))?
        };
        let mut done = ends[at];
        if let Cause::OutOfStep { stray, .. } = cause {
            done += slip(&mut host, stray, &moves[done..ends[at + 1]])?;
        }
        for (sighting, meant) in self.sightings.iter().filter(|(it, _)| at == 0 || it.step > at) {
            for &next in moves.get(done..ends[sighting.step]).unwrap_or_default() {
                self.as_received(next, cause).into_iter().for_each(|it| it.make(&mut host));
            }
            done = done.max(ends[sighting.step]);
            sighting.symptom.is_on(host.lcd(), meant).then_some(())?;
        }
        Some(host.lcd().clone())
    }

    /// What a backpack that is not as the driver thinks makes of `sent`.
    fn as_received(&self, sent: Move, cause: Cause) -> Option<Move> {
        match (cause, sent, self.setup.bus) {
            (Cause::Unanswered, ..) => None,
            (Cause::Backpack(map), Move::Set { after, pins, paced }, Bus::I2c(meant)) => {
                Some(Move::Set { after, pins: map.pins(meant.map.port(pins, true)).0, paced })
            }
            _ => Some(sent),
        }
    }

    /// What has been found so far, the likeliest first.
    pub fn explanations(&self) -> &[Explanation] {
        &self.found
    }

    /// The outcome in words, with no place; `None` if no cause is needed.
    pub fn problem(&self) -> Option<Problem> {
        if self.needs_no_cause() {
            return None;
        }
        let Some((best, others)) = self.found.split_first() else {
            let (message, help) = match self.traffic {
                Some(_) => (
                    format!(
                        "The model does not show what was seen, and no single fault makes it. \
                         Tried: {TRIED}."
                    ),
                    "Write `?` for each cell that you are unsure of. There may be two faults, or \
                     the code may not be this.",
                ),
                None => (
                    "The model does not show what was seen, and the run is too long to try faults \
                     on."
                    .into(),
                    "Say what is seen earlier in the run.",
                ),
            };
            return Some(Problem::new(Code::Unexplained, message).help(help));
        };
        let others: Vec<String> = others.iter().map(|it| it.cause.name()).collect();
        let mut message = format!("The glass would show what was seen if {}.", best.cause.name());
        if !others.is_empty() {
            message += &format!(" Less likely: {}.", others.join("; "));
        }
        let problem = Problem::new(Code::LikelyCause, message).help(best.cause.check());
        Some(problem.remedies([Remedy::Reproduce(best.cause)]))
    }
}

/// Sends a stray nibble, or else makes `step` less its first strobe. Gives how many of its moves
/// that has used.
fn slip(host: &mut Host, stray: Option<u8>, step: &[Move]) -> Option<usize> {
    let nibble = |rs, value, paced| Move::Send { op: Op::Nibble { rs, value }, paced };
    match (stray, step) {
        (Some(value), _) => {
            nibble(host.pins().get(Pin::Rs), value, true).make(host);
            // It came between two of the driver's steps, and so delays neither.
            host.wait(host.ready_at() - host.now());
            Some(0)
        }
        (None, &[Move::Send { op: op @ (Op::Command(byte) | Op::Data(byte)), paced }]) => {
            nibble(op == Op::Data(byte), byte & 0x0F, paced).make(host);
            Some(1)
        }
        (None, _) => {
            let rise = step
                .iter()
                .position(|it| matches!(*it, Move::Set { pins, .. } if is_enabled(pins)))?;
            step[..rise].iter().for_each(|it| it.make(host));
            Some(rise + 1)
        }
    }
}
