//! A bus step in words.

use crate::{Code, Moment, Run, text};
use lcdlab_core::Op;
use lcdlab_diagnosis::explain::{self, Row};

/// Replaying this many steps is no slower than starting from a stored moment.
const NEAR: usize = 500;

/// A bus step in words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explained {
    /// The raw statement that does it.
    pub statement: String,
    /// What it means there.
    pub meaning: String,
    /// Its row of the instruction table.
    pub row: Option<&'static Row>,
    /// The byte written or read.
    pub byte: Option<u8>,
    /// Whether the chip lost it, or took something other than what was sent.
    pub is_misread: bool,
    /// The first rule that it breaks.
    pub fault: Option<Code>,
}

impl Explained {
    /// Step `index` of `run`, counted from 0.
    pub fn step(run: &Run, index: usize) -> Option<Self> {
        Self::steps(run, [index]).pop()
    }

    /// Those of these steps that `run` has. It is quickest if they are near each other, and rising.
    pub fn steps(run: &Run, indices: impl IntoIterator<Item = usize>) -> Vec<Self> {
        let mut latest: Option<(usize, Moment)> = None;
        let explain = |index: usize| {
            let near = latest.take().filter(|(at, _)| (*at..at + NEAR).contains(&index));
            let (at, mut moment) = near.unwrap_or_else(|| (index, run.moment(index)));
            for step in run.steps_in(at..index) {
                run.timeline.redo(&mut moment, step, &mut |_, _| {});
            }
            Self::next(run, index, &mut latest.insert((index + 1, moment)).1)
        };
        indices.into_iter().filter_map(explain).collect()
    }

    /// Takes `after` from before the step to after it.
    fn next(run: &Run, index: usize, after: &mut Moment) -> Option<Self> {
        let step = run.step(index)?;
        let before = after.clone();
        let mut events = Vec::new();
        run.timeline.redo(after, step, &mut |stamp, event| events.push((stamp, event)));
        let Some(op) = step.op else {
            let statement =
                format!("wait {}", explain::duration(step.time - run.time_after(index)));
            return Some(Self {
                statement,
                meaning: String::new(),
                row: None,
                byte: None,
                is_misread: false,
                fault: None,
            });
        };
        let misread = explain::misreading(op, &events, before.host(), after.lcd());
        let is_misread = misread.is_some();
        let mut meaning = misread.unwrap_or_else(|| explain::meaning(op, before.host()));
        if matches!(op, Op::Nibble { .. })
            && !is_misread
            && let Some(taken) = explain::taken(&events, before.host())
        {
            meaning += &format!("; the chip took {taken}");
        }
        let byte = match op {
            Op::Command(byte) | Op::Data(byte) => Some(byte),
            _ => after.last_read().inspect(|byte| meaning += &format!(": {byte:02X}")),
        };
        Some(Self {
            statement: text::statement(op, before.lcd().setup().module),
            meaning,
            row: explain::row_of(op, before.lcd()),
            byte,
            is_misread,
            fault: events.iter().find_map(|&(_, event)| Code::of(event)),
        })
    }
}
