//! An R/W that is high only now and then, for as little as one read.
//!
//! It does not recognise an R/W that rests high, or a read of data that the recording shows just as it
//! would a write.

use crate::ranking::{MARGIN, Scored};
use crate::reading::{Control, Reading};
use crate::search::Searcher;
use crate::strobes::{Strobes, is_high, lines};
use lcdlab_core::Pin;

/// Besides a rise and a fall for each run of reads, R/W may move while its port is set up.
const SPARE_MOVES: usize = 2;
/// The strobes that wake a chip are alike, so they would pass for reads of lines that float.
const WAKING_STROBES: usize = 4;
/// The bits that the traffic must gain without the reads: where nothing drives the data lines during
/// them, where they are all of the status, and where nothing speaks for them.
const GAIN_IF_FLOATING: f32 = -MARGIN;
const GAIN_IF_STATUS: f32 = 2.0 * MARGIN;
const GAIN_OTHERWISE: f32 = 28.0;
/// The data may move under E in one write of this many, if that is to mark a chip's answer.
const WRITES_PER_LATE: usize = 32;

impl Searcher<'_> {
    /// `best` with an R/W, if a line rises only for strobes that look like reads.
    pub fn with_reads(&mut self, best: Scored) -> Scored {
        let control = best.reading.control;
        let strobes = self.strobes(control.e);
        let spare = strobes.calm & strobes.quiet & !best.reading.used();
        for rw in lines(spare).filter(|_| control.rw.is_none()) {
            let serves_strobes =
                strobes.moves[rw] <= 2 * strobes.runs(rw, true).count() + SPARE_MOVES;
            if !serves_strobes || !self.clues.allows(Pin::Rw, rw) {
                continue;
            }
            let control = Control { rw: Some(rw), ..control };
            let other = self.judge(Reading { control, ..best.reading.clone() });
            if other.evidence() - best.evidence() >= self.needed_gain(&strobes, &best, rw) {
                return other;
            }
        }
        best
    }

    fn needed_gain(&self, strobes: &Strobes, best: &Scored, rw: usize) -> f32 {
        let reading = &best.reading;
        let data = reading.data.iter().fold(0, |set, line| set | 1 << line);
        let (reads, writes): (Vec<usize>, Vec<usize>) =
            (0..strobes.levels.len()).partition(|&at| is_high(strobes.levels[at], rw));
        let is_late = |&&at: &&usize| {
            let mut before = self.levels[..strobes.falls[at]].iter();
            let rest = before.rfind(|&&it| !is_high(it, strobes.e));
            rest.is_some_and(|it| (it ^ strobes.levels[at]) & data != 0)
        };
        let floats = |&at: &usize| {
            at >= WAKING_STROBES
                && [0, data, strobes.levels[at - 1] & data].contains(&(strobes.levels[at] & data))
        };
        let late_reads = reads.iter().filter(is_late).count();
        let late_writes = writes.iter().filter(is_late).count();
        if late_reads * 2 >= reads.len()
            && late_writes * WRITES_PER_LATE < writes.len()
            && late_writes < late_reads
        {
            f32::MIN
        } else if reads.iter().all(floats) {
            GAIN_IF_FLOATING
        } else if reads.iter().all(|&at| !reading.control.is_data(strobes.levels[at])) {
            GAIN_IF_STATUS
        } else {
            // To leave out writes at random also makes a loop's turns differ, which gains a little.
            GAIN_OTHERWISE.max(best.evidence())
        }
    }
}
