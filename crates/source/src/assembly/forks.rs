//! Which way a branch on an unknown value goes, and what that leaves in doubt.
//!
//! The way that does less is taken, which also leaves any loop. Where the two ways meet again,
//! whatever either might have changed becomes unknown. It does not find a meeting that is far off.

use super::cells::Cell;
use super::effects::Effects;
use super::program::Program;
use super::steps::Action;
use super::value::Operator;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The steps between a branch and the meeting of its ways.
const MAX_REGION: usize = 200;
/// The steps after a branch that are tried as that meeting.
const MAX_MEETINGS: usize = 48;
/// Ways as short as this only copy a bit to a pin, which then is unknown too.
const BIT_COPY_STEPS: usize = 4;
/// A way that has no more steps than this, and never returns, only hangs.
const HANG_STEPS: usize = 3;

/// Stands for the routine's return.
pub const EXIT: usize = usize::MAX;

pub struct Fork {
    pub meeting: Option<usize>,
    pub shorter_way: usize,
    /// The way that comes back to the branch, if only one does.
    pub waiting_way: Option<usize>,
    /// The first step of the loop that such a way makes.
    pub head: usize,
    pub effects: Rc<Effects>,
    pub in_doubt: Vec<(Cell, u8)>,
    /// The steps that were looked at.
    pub work: usize,
}

struct Search<'a> {
    program: &'a Program,
    branch: usize,
    work: usize,
}

impl Search<'_> {
    /// Up to `most` steps that follow from `starts`, nearest first. It does not go on from `stop`.
    fn flood(&mut self, starts: &[usize], stop: usize, most: usize) -> Vec<usize> {
        let mut found = starts.to_vec();
        let mut seen: BTreeSet<usize> = starts.iter().copied().collect();
        let mut next = 0;
        while let Some(&at) = found.get(next).filter(|_| found.len() <= most) {
            next += 1;
            if at != stop && at != EXIT && at != self.branch {
                let mut successors = self.program.steps[at].action.successors(at).peekable();
                let exit = successors.peek().is_none().then_some(EXIT);
                found.extend(successors.chain(exit).filter(|&it| seen.insert(it)));
            }
        }
        self.work += found.len();
        found
    }

    /// Whether it leads straight to a loop that does nothing.
    fn hangs(&mut self, way: usize) -> bool {
        let flood = self.flood(&[way], EXIT, HANG_STEPS);
        flood.len() <= HANG_STEPS && !flood.contains(&EXIT) && !flood.contains(&self.branch)
    }

    /// The meeting that has the fewest steps before it, and those steps.
    fn meeting(&mut self, ways: [usize; 2]) -> Option<(usize, Vec<usize>)> {
        let mut best = None;
        let mut most = MAX_REGION;
        for meeting in self.flood(&ways, EXIT, MAX_MEETINGS).into_iter().chain([EXIT]) {
            let floods = ways.map(|way| self.flood(&[way], meeting, most));
            let arrives =
                |flood: &Vec<usize>| flood.contains(&meeting) || flood.contains(&self.branch);
            let mut region: BTreeSet<usize> = floods.iter().flatten().copied().collect();
            let is_closed = region.len() <= most && floods.iter().all(arrives);
            if is_closed
                && meeting != self.branch
                && region.remove(&meeting)
                && !region.contains(&EXIT)
            {
                most = region.len();
                best = Some((meeting, region.into_iter().collect()));
            }
        }
        best
    }
}

impl Fork {
    pub fn new(program: &Program, branch: usize, target: usize) -> Self {
        let mut search = Search { program, branch, work: 0 };
        let ways = [target, branch + 1];
        let Some((meeting, region)) = search.meeting(ways) else {
            let effects = Effects::of(program, &[], &ways);
            let (earlier, later) = (target.min(branch + 1), target.max(branch + 1));
            return Self {
                meeting: None,
                shorter_way: if search.hangs(later) { earlier } else { later },
                waiting_way: None,
                head: branch,
                in_doubt: Vec::new(),
                work: search.work + effects.size,
                effects: Rc::new(effects),
            };
        };
        let floods = ways.map(|way| search.flood(&[way], meeting, MAX_REGION));
        let lengths = floods.each_ref().map(|flood| {
            let distance = flood.iter().position(|&at| at == meeting);
            (flood.contains(&branch), distance.unwrap_or(usize::MAX))
        });
        let shorter = usize::from(lengths[1] < lengths[0]);
        let waits = lengths[1 - shorter].0 && !lengths[shorter].0;
        let mut effects = Effects::of(program, &region, &[]);
        // A loop that weighs a reading may never end, unlike one that waits for a flag.
        let compares = region.iter().any(|&at| match &program.steps[at].action {
            Action::Assign { from, .. } => from.rest.iter().any(|it| it.0 == Operator::Subtract),
            _ => false,
        });
        effects.is_open |= waits && compares && effects.reads_inputs;
        let pins = effects.outputs.iter().filter(|_| effects.size <= BIT_COPY_STEPS && !waits);
        Self {
            meeting: Some(meeting),
            shorter_way: ways[shorter],
            waiting_way: waits.then_some(ways[1 - shorter]),
            head: floods[1 - shorter]
                .iter()
                .copied()
                .filter(|&at| at != meeting)
                .min()
                .unwrap_or(branch),
            in_doubt: effects.cells.iter().chain(pins).copied().collect(),
            work: search.work + effects.size,
            effects: Rc::new(effects),
        }
    }
}
