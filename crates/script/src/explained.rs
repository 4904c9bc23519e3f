//! A bus step in words.

use crate::{Run, text};
use lcdlab_core::{Event, Op};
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
}

impl Explained {
    /// Step `index` of `run`, counted from 0.
    pub fn step(run: &Run, index: usize) -> Option<Self> {
        let step = run.steps().get(index)?;
        let Some(op) = step.op else {
            let statement =
                format!("wait {}", explain::duration(step.time - run.time_after(index)));
            return Some(Self { statement, meaning: String::new(), row: None, byte: None });
        };
        let before = run.moment(index);
        let mut meaning = explain::meaning(op, before.host());
        run.timeline.redo(&mut before.clone(), step, &mut |_, event| {
            if matches!(event, Event::Refused { .. }) {
                meaning = "lost: the chip was busy".into();
            }
        });
        let byte = match op {
            Op::Command(byte) | Op::Data(byte) => Some(byte),
            _ => run
                .moment(index + 1)
                .last_read()
                .inspect(|byte| meaning += &format!(": {byte:02X}")),
        };
        Some(Self {
            statement: text::statement(op, before.lcd().setup().module),
            meaning,
            row: explain::row_of(op, before.lcd()),
            byte,
        })
    }
}
