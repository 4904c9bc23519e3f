//! Tells when the program is in a loop that it will never leave.
//!
//! That is a loop with no way out, or one that comes round to the same state. It does not recognise
//! one that has a way out and never repeats itself, such as a clock: that runs to the limit.

use super::log::EndlessLoop;
use super::program::Program;
use super::steps::Action;
use std::collections::BTreeMap;

/// A loop with no way out goes on until one of these, in case its first turns write nothing.
const MAX_NANOSECONDS: u64 = 10_000_000_000;
const MAX_STEPS: usize = 50_000;

/// How far the run has come.
#[derive(Clone, Copy, Default)]
pub struct Moment {
    pub steps: usize,
    pub nanoseconds: u64,
    pub entries: usize,
    pub accesses: usize,
    pub stack: usize,
    /// Differs for each call.
    pub frame: usize,
}

/// A loop since it was last entered.
#[derive(Default)]
struct Visit {
    start: Moment,
    turns: usize,
    /// When each jump back to the head was last made.
    latest: Vec<(usize, Moment)>,
    /// Each turn's jump, and the count of entries then.
    ends: Vec<(usize, usize)>,
    /// The state after turn 1, 2, 4, 8 and so on, and the last of the jumps that were made since.
    saved: Option<(u64, usize)>,
    last_jump: usize,
}

pub struct Loops<'a> {
    program: &'a Program,
    /// For each step that a jump leads back to.
    visits: Vec<Option<Box<Visit>>>,
    closed: BTreeMap<usize, bool>,
    /// The steps that were looked at, until the machine takes the count.
    pub work: usize,
}

impl Visit {
    fn as_endless(&self, head: usize, jump: usize, is_wait: bool) -> EndlessLoop {
        let turn_ends = self.ends.iter().filter(|end| end.0 == jump).map(|end| end.1).collect();
        EndlessLoop { head, start: self.start.entries, turn_ends, is_wait }
    }
}

impl<'a> Loops<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut visits: Vec<_> = program.steps.iter().map(|_| None).collect();
        for (at, step) in program.steps.iter().enumerate() {
            for head in step.action.successors(at).filter(|&next| next <= at) {
                let start = Moment { frame: usize::MAX, ..Moment::default() };
                visits[head] = Some(Box::new(Visit { start, ..Visit::default() }));
            }
        }
        Self { program, visits, closed: BTreeMap::new(), work: 0 }
    }

    /// For a step that is reached other than by a jump back.
    pub fn enter(&mut self, at: usize, now: Moment) {
        if let Some(visit) = &mut self.visits[at] {
            **visit = Visit { start: now, ..Visit::default() };
        }
    }

    /// The count of entries when the loop at `head` was last entered.
    pub fn entered(&self, head: usize) -> Option<usize> {
        Some(self.visits[head].as_ref()?.start.entries)
    }

    /// When the same jump was last made, in this visit to its loop.
    pub fn last_turn(&self, jump: usize, head: usize, now: Moment) -> Option<Moment> {
        let visit = self.visits[head].as_ref().filter(|visit| visit.start.frame == now.frame)?;
        visit.latest.iter().find(|turn| turn.0 == jump).map(|turn| turn.1)
    }

    fn is_closed(&mut self, jump: usize, head: usize) -> bool {
        let steps = &self.program.steps;
        let stays = |at: usize| {
            let action = &steps[at].action;
            !matches!(action, Action::Return | Action::JumpBy(_))
                && action.successors(at).all(|next| (head..=jump).contains(&next))
        };
        *self
            .closed
            .entry(jump)
            .or_insert_with(|| (head..=jump).rev().inspect(|_| self.work += 1).all(stays))
    }

    /// For a jump back to `head`. `hash` is that of the memory.
    pub fn turn(
        &mut self,
        jump: usize,
        head: usize,
        now: Moment,
        hash: u64,
    ) -> Option<EndlessLoop> {
        if self.visits[head].as_ref()?.start.frame != now.frame {
            self.enter(head, now);
            return None;
        }
        let is_closed = self.is_closed(jump, head);
        let visit = self.visits[head].as_mut()?;
        visit.turns += 1;
        visit.latest.retain(|turn| turn.0 != jump);
        visit.latest.push((jump, now));
        self.work += visit.latest.len() - 1;
        if visit.ends.last() != Some(&(jump, now.entries)) {
            visit.ends.push((jump, now.entries));
        }
        visit.last_jump = visit.last_jump.max(jump);
        let has_run_long = now.nanoseconds - visit.start.nanoseconds >= MAX_NANOSECONDS
            || now.steps - visit.start.steps >= MAX_STEPS;
        if visit.saved == Some((hash, now.stack)) || is_closed && has_run_long {
            return Some(visit.as_endless(head, visit.last_jump, !is_closed));
        }
        if visit.turns.is_power_of_two() {
            visit.saved = Some((hash, now.stack));
            visit.last_jump = 0;
        }
        None
    }

    /// The outermost loop that has gone round in both halves of a run of `steps`.
    pub fn longest_running(&self, steps: usize) -> Option<EndlessLoop> {
        let visits = self.visits.iter().enumerate();
        let running = visits.filter_map(|(head, visit)| {
            let visit = visit.as_ref().filter(|it| it.turns > 1 && it.start.steps < steps / 2)?;
            let recent = visit.latest.iter().filter(|turn| turn.1.steps > steps / 2);
            Some((head, visit, recent.map(|turn| turn.0).max()?))
        });
        let (head, visit, jump) = running.min_by_key(|(_, visit, _)| visit.start.steps)?;
        Some(visit.as_endless(head, jump, false))
    }
}
