//! Plays a recording into the model. Each transfer that a chip takes or loses becomes a step.

use super::moment::Pace;
use super::start::assume;
use super::{CHECKPOINT_STEPS, Moment, Recording, Run, Step};
use crate::watch::{Findings, Place, Watch, Watcher};
use crate::{Code, Diagnostic, limits};
use lcdlab_core::{Bus, Event, Nanos, Op, Pin, Pins, Select, Setup, Stamp, Start};
use std::sync::Arc;

/// Changes between two looks at the caller's clock.
const STRIDE: usize = 4096;

/// Longer than any hold time.
const HOLD: Nanos = 100;

/// A recording on its way to being a [`Run`]. It can be played a part at a time.
pub struct Replay {
    run: Run,
    recording: Arc<Recording>,
    watch: Watch<'static>,
    findings: Findings,
    select: Select,
}

impl Replay {
    /// Decides what to assume about the start, and says so in a note.
    pub fn new(recording: Arc<Recording>, mut setup: Setup) -> Self {
        setup.resolution = recording.resolution;
        let assumption = assume(&recording, setup);
        let mut moment = Moment::new(setup);
        for &change in recording.changes.iter().take(assumption.skipped) {
            moment.apply(change, &mut |_, _| {});
        }
        moment.restart(assumption.start);
        let mut watch = Watch::new(&setup, None);
        if assumption.start == Start::Initialised {
            watch.trust_the_past();
        }
        let cut = recording.truncated.then(|| {
            let message = "The file is cut short or damaged. This is what it holds up to there.";
            Diagnostic::new(Code::TruncatedCapture, message)
        });
        let run = Run {
            steps: Vec::new(),
            checkpoints: vec![moment.clone()],
            end: moment,
            reads: Vec::new(),
            diagnostics: cut.into_iter().chain(assumption.note).collect(),
            recording: Some((recording.clone(), assumption.start)),
        };
        Self { run, recording, watch, findings: Findings::default(), select: Select::Both }
    }

    /// Goes on while `patient` holds, and gives whether it has come to the end.
    pub fn advance(&mut self, patient: &dyn Fn() -> bool) -> bool {
        let (recording, mut events) = (self.recording.clone(), Vec::new());
        for (count, &change) in (1..).zip(&recording.changes[self.run.end.changes..]) {
            if count % STRIDE == 0 && !patient() {
                return false;
            }
            if self.run.steps.len() + 4 > limits::STEPS {
                let error = || {
                    Diagnostic::new(
                        Code::Limit,
                        "The capture has more than the limit of 5,000,000 transfers. The rest is left out.",
                    )
                };
                self.findings.add(Code::Limit, 0, self.place(), &error);
                break;
            }
            let lcd = self.run.end.lcd();
            let (before, lit) = (lcd.levels(), lcd.backlight());
            events.clear();
            self.run.end.apply(change, &mut |stamp, event| events.push((stamp, event)));
            if self.run.end.lcd().backlight() != lit {
                self.push(Some(Op::Backlight(!lit)), Pace::Manual);
            }
            if change.pins().get(Pin::Rst) && !before.get(Pin::Rst) {
                self.push(Some(Op::Reset), Pace::Manual);
            }
            if !events.is_empty() {
                self.record(&events, before);
                // Unless it is a hold time just after one, a fault belongs to the step under way.
                let mut place = self.place();
                place.step += usize::from(place.time > self.run.time_after(place.step) + HOLD);
                self.watch.observe(place, &events, self.run.end.lcd(), &mut self.findings);
            }
        }
        true
    }

    /// How much has been played, in per cent.
    pub fn progress(&self) -> usize {
        self.run.end.changes * 100 / self.recording.changes.len().max(1)
    }

    fn place(&self) -> Place<'static> {
        Place { step: self.run.steps.len(), time: self.run.end.host().now(), ..Place::default() }
    }

    /// `before` are the levels that the strobe carried.
    fn record(&mut self, events: &[(Stamp, Event)], before: Pins) {
        let lcd = self.run.end.lcd();
        let (narrow, rs) = (lcd.setup().bus != Bus::EightBit, before.get(Pin::Rs));
        let lone = match (before.get(Pin::Rw), rs) {
            (true, _) => Op::ReadData,
            _ if narrow => Op::Nibble { rs, value: before.db() >> 4 },
            (_, true) => Op::Data(before.db()),
            (_, false) => Op::Command(before.db()),
        };
        let (mut chips, mut transfer) = (0, None);
        for &(stamp, event) in events {
            // In 8-bit mode a chip on four lines makes a whole byte of one strobe.
            let alone = narrow && self.run.end.was_wide(stamp.chip);
            let found = match event {
                Event::Executed(_) | Event::Wrote(_) if alone => (lone, Pace::Manual, None),
                Event::Executed(code) => (Op::Command(code), Pace::Manual, None),
                Event::Wrote(access) => (Op::Data(access.byte), Pace::Manual, None),
                Event::Read(access) => (Op::ReadData, Pace::Manual, Some(access.byte)),
                Event::Status(byte) => (Op::ReadStatus, Pace::Manual, Some(byte)),
                Event::Refused { .. } => (lone, Pace::Lost, None),
                _ => continue,
            };
            chips |= 1 << stamp.chip;
            transfer = transfer.filter(|(_, pace, _)| *pace != Pace::Lost).or(Some(found));
        }
        let Some((op, pace, read)) = transfer else { return };
        let select = [Select::None, Select::First, Select::Second, Select::Both][chips];
        if lcd.setup().module.glass.chips() > 1
            && std::mem::replace(&mut self.select, select) != select
        {
            self.push(Some(Op::Select(select)), Pace::Manual);
        }
        self.run.reads.extend(read);
        self.push(Some(op), pace);
    }

    fn push(&mut self, op: Option<Op>, pace: Pace) {
        self.run.steps.push(Step { time: self.run.end.host().now(), line: 0, op, pace });
        if self.run.steps.len().is_multiple_of(CHECKPOINT_STEPS) {
            self.run.checkpoints.push(self.run.end.clone());
        }
    }

    /// The run so far, as if the recording ended here.
    pub fn stop(mut self) -> Run {
        if self.run.steps.is_empty() {
            let nothing = || {
                Diagnostic::new(Code::NoTraffic, "Nothing in this recording reaches the module.")
                    .help("Check the bus that is chosen, and which channel is which.")
            };
            self.findings.add(Code::NoTraffic, 0, self.place(), &nothing);
        }
        if self.recording.ends_at_rest {
            self.watch.check_phase(self.place(), self.run.end.lcd(), &mut self.findings);
        }
        self.watch.finish(self.run.end.lcd(), &mut self.findings);
        let count = self.run.steps.len();
        let found = self.findings.into_diagnostics().into_iter();
        let within = |it: Diagnostic| Diagnostic { step: it.step.min(Some(count)), ..it };
        self.run.diagnostics.extend(found.map(within));
        self.run
    }
}
