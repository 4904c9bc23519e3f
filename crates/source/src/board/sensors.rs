//! Tells the lines on which a chip answers from those of keys, which stay at rest.
//!
//! A chip answers on a line that the program has pulsed, or on one that it reads in step with a
//! clock. This does not recognise a line that is pulsed only by its direction.

use crate::value::Lines;
use std::collections::HashMap;

/// So many reads in a row, each after a pulse of the same clock, are a chip's bits.
const CLOCKED_READS: usize = 4;
/// A pulse between reads that are further apart than this is a light's or a buzzer's.
const MAX_BIT_MS: f64 = 5.0;

/// The reads of one line, with nothing between them but pulses of one other.
struct Reads {
    line: Lines,
    clock: Option<Lines>,
    count: usize,
    time: f64,
}

#[derive(Default)]
pub struct Sensors {
    /// By port: the lines that have fallen alone and not been read since, and those that answer.
    fallen: HashMap<usize, u32>,
    answering: HashMap<usize, u32>,
    reads: Option<Reads>,
    /// The line that has been pulsed since the last read.
    pulsed: Option<Lines>,
}

impl Sensors {
    /// Takes a write that has changed these lines, and left their port at `levels`.
    pub fn take_write(&mut self, changed: Lines, levels: u32) {
        let fallen = self.fallen.entry(changed.port).or_default();
        if !changed.mask.is_power_of_two() {
            *fallen &= !changed.mask;
        } else if levels & changed.mask == 0 {
            *fallen |= changed.mask;
        } else if *fallen & changed.mask != 0 {
            *self.answering.entry(changed.port).or_default() |= changed.mask;
            if self.pulsed.replace(changed).is_some_and(|other| other != changed) {
                self.reads = None;
            }
        }
    }

    /// Takes a read at `time`, and gives the lines of that port on which a chip answers.
    pub fn take_read(&mut self, line: Lines, time: f64) -> u32 {
        // `led = !led` reads between its edges, and is no pulse.
        *self.fallen.entry(line.port).or_default() &= !line.mask;
        let clock = self.pulsed.take().filter(|_| line.mask.is_power_of_two());
        let goes_on = |it: &Reads| {
            it.line == line && clock.is_some() && it.clock == clock && time - it.time <= MAX_BIT_MS
        };
        let count = self.reads.take().filter(goes_on).map_or(1, |it| it.count + 1);
        self.reads = Some(Reads { line, clock, count, time });
        let answering = self.answering.entry(line.port).or_default();
        if count >= CLOCKED_READS {
            *answering |= line.mask;
        }
        *answering
    }
}
