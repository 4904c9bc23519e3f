//! Plays pin changes into a timeline. Each transfer that a chip takes or loses becomes a step.

use crate::shown::Watcher;
use crate::step::Pace;
use crate::{Change, Limit, MAX_STEPS, Moment, Step, Timeline};
use lcdlab_core::{Bus, Event, Op, Pin, Pins, Select, Stamp};

/// The most that one change can make: the backlight, a reset, a selection and a transfer.
const MAX_STEPS_PER_CHANGE: usize = 4;

/// What both recorders of pin changes do. Each keeps the changes in its own way.
#[derive(Clone, Debug)]
pub(crate) struct Player {
    pub timeline: Timeline,
    /// What the chips made of the last change.
    pub events: Vec<(Stamp, Event)>,
    pub max_changes: usize,
    pub forgotten_steps: usize,
    is_live: bool,
    select: Select,
}

impl Player {
    /// For `is_live`, see [`Recording::live`](crate::Recording::live).
    pub fn new(first: Moment, is_live: bool) -> Self {
        let watcher = is_live.then(|| Watcher::new(0, first.lcd()));
        let mut timeline = Timeline::new(first);
        timeline.watcher = watcher;
        Self {
            timeline,
            is_live,
            events: Vec::new(),
            max_changes: usize::MAX,
            forgotten_steps: 0,
            select: Select::Both,
        }
    }

    /// How many changes it has played, and not forgotten.
    #[inline]
    pub fn played(&self) -> usize {
        self.timeline.next_change(&self.timeline.end)
    }

    /// Forgets the older half if it is full, and gives how many changes the recorder must drop.
    pub fn make_room(&mut self) -> Option<usize> {
        if self.played() < self.max_changes {
            return None;
        }
        let (changes, steps) = self.timeline.forget(self.max_changes / 2);
        self.forgotten_steps += steps;
        Some(changes)
    }

    #[inline]
    pub fn play(&mut self, change: Change) -> Result<(), Limit> {
        let is_live = self.is_live;
        let Self { timeline, events, .. } = self;
        if timeline.step_count() + MAX_STEPS_PER_CHANGE > MAX_STEPS {
            return Err(Limit::Steps);
        }
        let before = timeline.end.lcd().levels();
        let lit = timeline.end.lcd().backlight();
        events.clear();
        timeline.end.take_change(change, is_live, &mut |stamp, event| events.push((stamp, event)));
        if self.timeline.end.lcd().backlight() != lit {
            self.push(Op::Backlight(!lit), Pace::Manual);
        }
        if !before.get(Pin::Rst) && self.timeline.end.lcd().levels().get(Pin::Rst) {
            self.push(Op::Reset, Pace::Manual);
        }
        if !self.events.is_empty() {
            self.push_transfer(before);
        }
        Ok(())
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
        if let Some(byte) = read {
            self.timeline.reads.push(byte);
        }
        self.push(op, pace);
    }

    fn push(&mut self, op: Op, pace: Pace) {
        self.timeline.push(Step { time: 0, line: 0, op: Some(op), pace });
        let Timeline { watcher, end, .. } = &mut self.timeline;
        if let Some(watcher) = watcher
            && op != Op::ReadStatus
        {
            watcher.look(end.host().now(), end.lcd());
        }
    }
}
