//! A run's steps as a script that does the same: how a capture becomes editable.

use crate::{Run, limits, restore, text};
use lcdlab_core::{Op, Start};
use lcdlab_diagnosis::explain;

/// Shorter gaps are the driver's own delays, which automatic pacing stands in for.
const PAUSE: u64 = 20_000_000;
const LONGEST_LINE: usize = 40;

impl Run {
    /// Statements that repeat these steps, to follow `setup`. Transfers that were lost become
    /// comments.
    ///
    /// # Errors
    /// If that would be over the size limit of a script.
    pub fn transcript(&self, setup: &str) -> Result<String, &'static str> {
        let mut text = text::append("", setup.trim_end());
        if self.start() == Start::Initialised {
            text += "init // before the recording\n";
        }
        let mut moment = self.moment(0);
        let mut data = Vec::new();
        if !self.is_whole() {
            text += "// The state that the run's forgotten start had left.\n";
            text += &restore::statements(moment.lcd(), self.timeline.first_selection());
            text += "// The steps since.\n";
        }
        for (index, step) in self.steps_in(..).enumerate() {
            let Some(op) = step.op else { continue };
            let gap = if index == 0 { 0 } else { step.time - self.time_after(index) };
            let byte = match op {
                Op::Data(byte) if !step.is_lost() => Some(byte),
                _ => None,
            };
            if byte.is_none() || gap >= PAUSE || data.len() == LONGEST_LINE {
                text += &data_line(&std::mem::take(&mut data), !moment.lcd().ks0108().is_empty());
            }
            if gap >= PAUSE {
                text += &format!("wait {}ms\n", gap / 1_000_000);
            }
            let statement = text::statement(op, moment.lcd().setup().module);
            match op {
                _ if byte.is_some() => data.extend(byte),
                _ if step.is_lost() => {
                    text += &format!("// Lost, as the chip was busy: {statement}\n")
                }
                // Polling the busy flag is pacing too.
                Op::ReadStatus => {}
                Op::Command(_) => {
                    text += &format!("{statement} // {}\n", explain::meaning(op, moment.host()))
                }
                _ => text += &(statement + "\n"),
            }
            if text.len() > limits::SCRIPT_BYTES {
                return Err(limits::TOO_LARGE);
            }
            self.timeline.redo(&mut moment, step, &mut |_, _| {});
        }
        Ok(text + &data_line(&data, !moment.lcd().ks0108().is_empty()))
    }
}

fn data_line(bytes: &[u8], graphic: bool) -> String {
    match (bytes, graphic) {
        ([], _) => String::new(),
        (_, false) => text::data(bytes) + "\n",
        (_, true) => {
            bytes.iter().fold("data".into(), |line: String, byte| format!("{line} {byte:02X}"))
                + "\n"
        }
    }
}
