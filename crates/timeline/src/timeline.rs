//! The steps of a run, and enough whole states to replay any other quickly.

use crate::{Moment, Recording, Step};
use lcdlab_core::{Nanos, Observer, Op, Select, Start};
use std::sync::Arc;

/// The most steps that a timeline holds.
pub const MAX_STEPS: usize = 5_000_000;

/// Steps between the moments that are kept whole.
const CHECKPOINT_STEPS: usize = 1024;

/// Why a timeline can take no more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// It has [`MAX_STEPS`].
    Steps,
    /// It has come to the latest time that it can hold.
    Time,
}

/// What was done to a module.
#[derive(Clone, Debug)]
pub struct Timeline {
    steps: Vec<Step>,
    checkpoints: Vec<Moment>,
    pub(crate) end: Moment,
    pub(crate) reads: Vec<u8>,
    /// The pin changes that it was made of, if it was not made of ops.
    pub(crate) recording: Option<Arc<Recording>>,
    pub(crate) start: Start,
    /// The time of the first moment, if what came before it has been forgotten.
    began: Nanos,
    first_selection: Select,
}

impl Timeline {
    pub(crate) fn new(first: Moment) -> Self {
        Self {
            steps: Vec::new(),
            checkpoints: vec![first.clone()],
            end: first,
            reads: Vec::new(),
            recording: None,
            start: Start::PowerOn,
            began: 0,
            first_selection: Select::Both,
        }
    }

    /// Adds the step that has just led to the end.
    pub(crate) fn push(&mut self, step: Step) {
        self.steps.push(Step { time: self.end.host().now(), ..step });
        if self.steps.len().is_multiple_of(CHECKPOINT_STEPS) {
            self.checkpoints.push(self.end.clone());
        }
    }

    /// Drops at least the first `changes` of a recording, and gives how many changes and steps went.
    pub(crate) fn forget(&mut self, changes: usize) -> (usize, usize) {
        let first = self.checkpoints.partition_point(|it| it.changes < changes);
        let steps = self.steps.len().min(first * CHECKPOINT_STEPS);
        self.checkpoints.drain(..first);
        if self.checkpoints.is_empty() {
            self.checkpoints.push(self.end.clone());
        }
        let is_read =
            |step: &Step| matches!(step.op, Some(Op::ReadData | Op::ReadStatus)) && !step.is_lost();
        let selection = |step: &Step| match step.op {
            Some(Op::Select(chips)) => Some(chips),
            _ => None,
        };
        self.first_selection =
            self.steps[..steps].iter().rev().find_map(selection).unwrap_or(self.first_selection);
        let reads = self.steps.drain(..steps).filter(is_read).count();
        self.reads.drain(..reads.min(self.reads.len()));
        let gone = self.checkpoints[0].changes;
        for moment in self.checkpoints.iter_mut().chain([&mut self.end]) {
            moment.changes -= gone;
        }
        self.began = self.checkpoints[0].host().now();
        (gone, steps)
    }

    /// Whether it still starts where it did. See [`PinRecorder::keep_at_most`](crate::PinRecorder::keep_at_most).
    pub fn is_whole(&self) -> bool {
        self.began == 0
    }

    /// The chips that steps go to until one of them selects others.
    pub fn first_selection(&self) -> Select {
        self.first_selection
    }

    /// Every step, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The state that the module started in.
    pub fn start(&self) -> Start {
        self.start
    }

    /// Whether it was made of pin changes, not of ops.
    pub fn is_recorded(&self) -> bool {
        self.recording.is_some()
    }

    /// The state at the end.
    pub fn end(&self) -> &Moment {
        &self.end
    }

    /// The state after `count` steps, or at the end if there are fewer.
    pub fn moment(&self, count: usize) -> Moment {
        if count >= self.steps.len() {
            return self.end.clone();
        }
        let mut moment = self.checkpoints[count / CHECKPOINT_STEPS].clone();
        for step in &self.steps[count - count % CHECKPOINT_STEPS..count] {
            self.redo(&mut moment, step, &mut |_, _| {});
        }
        moment
    }

    /// Takes `moment`, which is the one before `step`, to the one after it.
    pub fn redo(&self, moment: &mut Moment, step: &Step, observer: &mut dyn Observer) {
        let Some(recording) = &self.recording else { return moment.take_step(step, observer) };
        while recording.changes.get(moment.changes).is_some_and(|next| next.time() <= step.time) {
            moment.take_change(recording, observer);
        }
    }

    /// The time after `count` steps.
    pub fn time_after(&self, count: usize) -> Nanos {
        self.steps[..count.min(self.steps.len())].last().map_or(self.began, |step| step.time)
    }

    /// How many steps have ended by `time`.
    pub fn steps_by(&self, time: Nanos) -> usize {
        self.steps.partition_point(|step| step.time <= time)
    }

    /// The byte that each read returned.
    pub fn reads(&self) -> &[u8] {
        &self.reads
    }
}
