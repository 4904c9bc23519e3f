//! A bus step in words.

use crate::{Run, text};
use lcdlab_core::Op;
use lcdlab_diagnosis::explain::{self, Row};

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
}

impl Explained {
    /// Step `index` of `run`, counted from 0.
    pub fn step(run: &Run, index: usize) -> Option<Self> {
        let step = run.steps().get(index)?;
        let Some(op) = step.op else {
            let statement =
                format!("wait {}", explain::duration(step.time - run.time_after(index)));
            return Some(Self {
                statement,
                meaning: String::new(),
                row: None,
                byte: None,
                is_misread: false,
            });
        };
        let before = run.moment(index);
        let (mut after, mut events) = (before.clone(), Vec::new());
        run.timeline.redo(&mut after, step, &mut |stamp, event| events.push((stamp, event)));
        let misread = explain::misreading(op, &events, before.host(), after.lcd());
        let is_misread = misread.is_some();
        let mut meaning = misread.unwrap_or_else(|| explain::meaning(op, before.host()));
        if let (Op::Nibble { .. }, false, Some(taken)) =
            (op, is_misread, explain::taken(&events, before.host()))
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
        })
    }
}
