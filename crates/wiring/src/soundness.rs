//! Whether a reading has evidence enough to be taken, whatever its rivals have.
//!
//! It does not recognise a display by less than an initialisation and a word. On shuffled channels it
//! needs more.

use crate::order;
use crate::ranking::{MARGIN, Scored};
use crate::reading::Reading;
use crate::search::Searcher;
use crate::strobes::{is_high, lines};

/// The bits of evidence for a reading that took no choosing.
const SENSE: f32 = 16.0;
/// The bits that its instructions alone must have: a counter's lines can look like text.
pub const INSTRUCTIONS: f32 = 3.0;
/// The bits that it takes to say which way a run of channels goes, and where it ends.
const RUN_BITS: f32 = 2.0;

pub fn makes_sense(it: &Scored) -> bool {
    it.score.evidence() >= SENSE && it.score.instructions >= INSTRUCTIONS
}

impl Searcher<'_> {
    /// The bits that it takes to say which reading is meant, line by line.
    pub fn price(&mut self, reading: &Reading) -> f32 {
        self.price_of_lines(reading, reading.data.len())
    }

    /// The same for RS, and only so many of the data lines.
    fn price_of_lines(&mut self, reading: &Reading, data_lines: usize) -> f32 {
        let count = self.strobes(reading.control.e).varying.count_ones() as usize + 1;
        let choices = (0..=data_lines).map(|taken| count.saturating_sub(taken).max(1));
        choices.map(|count| (count as f32).log2()).sum::<f32>() + MARGIN
    }

    /// Whether it would be taken, were it the only one.
    pub fn is_sound(&mut self, it: &Scored) -> bool {
        // A select that is taken for E has whole transfers under it, and sees the last of each run.
        let strobes = self.strobes(it.reading.control.e);
        let is_steady = it.reading.bus() & strobes.varying & !strobes.steady == 0;
        // Of lines in order, only the first of each run was chosen.
        let price = match order::run_count(&it.reading.data) {
            Some(runs) => self.price_of_lines(&it.reading, runs) + runs as f32 * RUN_BITS,
            None => self.price(&it.reading),
        };
        is_steady && makes_sense(it) && it.evidence() >= price
    }

    /// Whether its E moves with its own lines, and all of them wait for another strobe. It is then likely
    /// to be a data line of a bus that was not understood.
    pub fn is_on_another_bus(&mut self, reading: &Reading) -> bool {
        let own = self.strobes(reading.control.e);
        if own.waits_for(reading.bus()) {
            return false;
        }
        lines(self.channels()).any(|line| {
            let other = self.strobes(line);
            other.look_like_a_bus()
                && other.levels.len() >= own.levels.len()
                && is_high(other.calm & other.quiet, own.e)
                && other.waits_for(reading.bus() | 1 << own.e)
        })
    }
}
