//! The pins that a program waits on: it reads one over and over, and leaves the display alone.
//!
//! It does not recognise a wait that sleeps between its reads, that watches several pins, or that
//! gives up within 50 ms.

use lcdlab_core::Nanos;

/// A loop that does nothing else reads at least this often.
const MAX_TURN: Nanos = 50_000;
/// An engine may tell of only a few reads at a time, with gaps up to this.
const MAX_GAP: Nanos = 25_000_000;
const MIN_WAIT: Nanos = 50_000_000;

#[derive(Clone, Copy, Debug)]
struct Wait {
    line: usize,
    since: Nanos,
    last_read: Nanos,
    /// The last read that came hard on another.
    last_turn: Nanos,
}

#[derive(Debug, Default)]
pub struct Waits {
    current: Option<Wait>,
    /// Each line that was waited on, and from when.
    pub found: Vec<(usize, Nanos)>,
}

impl Waits {
    /// The program reads `line`, and last moved a pin of the module at `last_traffic`. A wait counts
    /// only if the line `is_unanswered`.
    pub fn take(&mut self, time: Nanos, line: usize, last_traffic: Nanos, is_unanswered: bool) {
        let goes_on = |it: &Wait| {
            it.line == line && last_traffic <= it.since && time <= it.last_turn + MAX_GAP
        };
        let fresh = Wait { line, since: time, last_read: time, last_turn: time };
        let mut wait = self.current.filter(goes_on).unwrap_or(fresh);
        if time <= wait.last_read + MAX_TURN {
            wait.last_turn = time;
        }
        wait.last_read = time;
        let is_long = wait.last_turn >= wait.since + MIN_WAIT;
        if is_long && is_unanswered && self.found.iter().all(|it| it.0 != line) {
            self.found.push((line, wait.since));
        }
        self.current = Some(wait);
    }
}
