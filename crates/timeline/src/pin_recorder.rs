//! Makes a timeline of pin changes. Each transfer that a chip takes or loses becomes a step.

use crate::step::Pace;
use crate::{Change, Limit, MAX_STEPS, Moment, Recording, Step, Timeline};
use lcdlab_core::{Bus, Event, Nanos, Op, Pin, Pins, Select, Setup, Stamp, Start};
use std::sync::Arc;

/// The most that one change can make: the backlight, a reset, a selection and a transfer.
const STEPS_OF_A_CHANGE: usize = 4;

/// The changes that are kept of a program that runs without end: 8 MB of them.
pub const MAX_LIVE_CHANGES: usize = 1_000_000;

/// Plays a [`Recording`] a change at a time. More changes may be added to it meanwhile.
#[derive(Clone, Debug)]
pub struct PinRecorder {
    timeline: Timeline,
    recording: Arc<Recording>,
    events: Vec<(Stamp, Event)>,
    select: Select,
    most_changes: usize,
    forgotten: usize,
}

impl PinRecorder {
    /// The module is taken to be in the state `start` after the first `skipped` changes.
    pub fn new(recording: Arc<Recording>, mut setup: Setup, start: Start, skipped: usize) -> Self {
        setup.resolution = recording.resolution;
        let mut first = Moment::new(setup);
        for _ in 0..skipped.min(recording.changes.len()) {
            first.take_change(&recording, &mut |_, _| {});
        }
        first.restart(start);
        let mut timeline = Timeline::new(first);
        timeline.start = start;
        let events = Vec::new();
        let select = Select::Both;
        Self { timeline, recording, events, select, most_changes: usize::MAX, forgotten: 0 }
    }

    /// At power-on, for changes that are made against the model, and are yet to be added.
    pub fn live(setup: Setup) -> Self {
        let recording = Recording { from_power_on: true, live: true, ..Recording::default() };
        Self::new(recording.into(), setup, Start::PowerOn, 0)
    }

    /// For a source without end: whenever it has played this many changes, it forgets the older half.
    pub fn keep_at_most(&mut self, changes: usize) {
        self.most_changes = changes;
    }

    /// How many steps it has forgotten.
    pub fn forgotten(&self) -> usize {
        self.forgotten
    }

    /// Adds a change to the recording, for [`PinRecorder::play_next`] to play.
    ///
    /// # Errors
    /// If `time` is past [`Change::LATEST`].
    pub fn add(&mut self, time: Nanos, pins: Pins) -> Result<(), Limit> {
        if time > Change::LATEST {
            return Err(Limit::Time);
        }
        let changes = &mut Arc::make_mut(&mut self.recording).changes;
        if self.timeline.end.changes >= self.most_changes {
            let (gone, steps) = self.timeline.forget(self.most_changes / 2);
            changes.drain(..gone);
            self.forgotten += steps;
        }
        changes.push(Change::new(time, pins));
        Ok(())
    }

    /// Plays the next change, and gives whether there was one.
    ///
    /// # Errors
    /// If the timeline is full. Nothing is done then.
    pub fn play_next(&mut self) -> Result<bool, Limit> {
        let Self { timeline, recording, events, .. } = self;
        if timeline.end.changes == recording.changes.len() {
            return Ok(false);
        }
        if timeline.steps().len() + STEPS_OF_A_CHANGE > MAX_STEPS {
            return Err(Limit::Steps);
        }
        let before = timeline.end.lcd().levels();
        let lit = timeline.end.lcd().backlight();
        events.clear();
        timeline.end.take_change(recording, &mut |stamp, event| events.push((stamp, event)));
        if self.timeline.end.lcd().backlight() != lit {
            self.push(Op::Backlight(!lit), Pace::Manual);
        }
        if !before.get(Pin::Rst) && self.timeline.end.lcd().levels().get(Pin::Rst) {
            self.push(Op::Reset, Pace::Manual);
        }
        if !self.events.is_empty() {
            self.push_transfer(before);
        }
        Ok(true)
    }

    /// `before` are the levels that the strobe carried.
    fn push_transfer(&mut self, before: Pins) {
        let lcd = self.timeline.end.lcd();
        let narrow = lcd.setup().bus != Bus::EightBit;
        let rs = before.get(Pin::Rs);
        let lone = match (before.get(Pin::Rw), rs) {
            (true, _) => Op::ReadData,
            _ if narrow => Op::Nibble { rs, value: before.db() >> 4 },
            (_, true) => Op::Data(before.db()),
            (_, false) => Op::Command(before.db()),
        };
        let mut chips = 0;
        let mut transfer = None;
        for &(stamp, event) in &self.events {
            // In 8-bit mode a chip on four lines makes a whole byte of one strobe.
            let alone = narrow && self.timeline.end.was_wide(stamp.chip);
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
            self.push(Op::Select(select), Pace::Manual);
        }
        self.timeline.reads.extend(read);
        self.push(op, pace);
    }

    fn push(&mut self, op: Op, pace: Pace) {
        self.timeline.push(Step { time: 0, line: 0, op: Some(op), pace });
    }

    /// What the chips made of the last change.
    pub fn events(&self) -> &[(Stamp, Event)] {
        &self.events
    }

    /// What is being played.
    pub fn recording(&self) -> &Recording {
        &self.recording
    }

    /// How many of its changes have been played.
    pub fn played(&self) -> usize {
        self.timeline.end.changes
    }

    /// The state after them.
    pub fn end(&self) -> &Moment {
        &self.timeline.end
    }

    /// The steps so far.
    pub fn steps(&self) -> &[Step] {
        self.timeline.steps()
    }

    /// Ends the timeline.
    pub fn finish(mut self) -> Timeline {
        self.timeline.recording = Some(self.recording);
        self.timeline
    }
}
