//! Judges the run with the module attached, when it has more to show than the trials had: a display
//! that starts late, a first read, or text in the lower rows.
//!
//! It does not recognise pins that are first used after the display's own traffic, or an I²C bus's,
//! has filled the trace.

use super::state::Circuit;
use super::trial_queue::Judgement;
use super::trials::GROWTH_PERCENT;
use crate::ports::{count, put};
use lcdlab_core::Pin;

/// Traffic that has settled the wiring is judged again once it has grown by this much.
const SETTLED_GROWTH_PERCENT: usize = 700;
/// After new lines have moved and left the wiring open, this many more reviews follow them up.
const FOLLOW_UPS: usize = 2;
/// I²C has the fewest.
const MIN_BUS_LINES: u32 = 2;
/// The searches that may repeat an earlier one's trials, and all fresh starts. They bound a run's time.
const MAX_REPEATS: usize = 2;
const MAX_RESTARTS: usize = 12;

/// What is to be done with the run under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Review {
    /// It goes on.
    CarryOn,
    /// The module has been attached anew, so the program starts again.
    Restart,
    /// The program starts again, for more trials.
    Search,
}

impl Circuit {
    /// Whether more trials might settle what `judgement` leaves open.
    fn wants_trials(&mut self, judgement: &Judgement, has_followed_up: bool) -> bool {
        let leads = &judgement.leads;
        if self.wiring.is_settled() || judgement.wiring.is_settled() {
            return false;
        }
        if leads.strong.iter().any(|it| !self.trials.known.contains(it)) {
            return true;
        }
        let has_new_bus = count(&self.trial.moved) >= self.reviews.tried_lines + MIN_BUS_LINES;
        let has_lead =
            !leads.strong.is_empty() || has_followed_up && has_new_bus && !leads.weak.is_empty();
        self.reviews.repeats += usize::from(has_lead);
        has_lead && self.reviews.repeats <= MAX_REPEATS
    }

    /// It is to be asked a few times a second, and searches only if there is more to go on. In the run's
    /// last review, any new traffic is that.
    ///
    /// # Errors
    /// If the map or the set-up is wrong.
    pub fn review(&mut self, is_last: bool) -> Result<Review, String> {
        let Some(module) = self.module.as_ref().filter(|_| self.reviews.restarts < MAX_RESTARTS)
        else {
            return Ok(Review::CarryOn);
        };
        let changes = self.trial.trace.change_count();
        let signs = self.size;
        self.size.observe(module.lcd(), changes);
        let reviews = &mut self.reviews;
        let is_final = self.wiring.is_settled() && !self.wiring.is_provisional;
        let growth = if is_final { SETTLED_GROWTH_PERCENT } else { GROWTH_PERCENT };
        let has_grown = changes * 100 > reviews.changes * (100 + growth);
        let has_new_lines =
            self.trial.moved.iter().zip(reviews.moved).any(|(now, then)| now & !then != 0);
        let is_followed_up = reviews.follow_ups > 0 && !self.wiring.is_settled();
        let has_news = is_last || has_grown || has_new_lines || self.size != signs;
        reviews.follow_ups =
            if has_new_lines { FOLLOW_UPS } else { reviews.follow_ups.saturating_sub(1) };
        let has_followed_up = is_last || is_followed_up && reviews.follow_ups == 0;

        let before = self.attachment();
        if has_news && changes != self.reviews.changes || is_followed_up {
            self.reviews.changes = changes;
            self.reviews.moved = self.trial.moved;
            let judgement = self.judge()?;
            if self.wants_trials(&judgement, has_followed_up) {
                self.reviews.restarts += 1;
                self.start_trials();
                return Ok(Review::Search);
            }
            if judgement.wiring.outweighs(&self.wiring) {
                self.wiring = judgement.wiring;
            }
        }
        let has_new_noise = self.take_note_of_noise();
        if !has_new_noise
            && self.attachment() == before
            && self.settings().script().setup() == self.script.setup()
        {
            return Ok(Review::CarryOn);
        }
        self.reviews.restarts += 1;
        self.attach()?;
        Ok(Review::Restart)
    }

    /// A keypad's scan or a tone can fill the trace before the display has shown its pins. Gives whether it has.
    fn take_note_of_noise(&mut self) -> bool {
        let trace = &self.trial.trace;
        let is_open = self.wiring.wires.is_empty() || self.wiring.is_provisional;
        if !is_open
            || !trace.is_full()
            || std::mem::replace(&mut self.reviews.has_looked_for_noise, true)
        {
            return false;
        }
        let mut busy = trace.busy_lines();
        busy.retain(|line| self.trial.fitted.bus.is_none_or(|bus| !bus.contains(line)));
        if busy.is_empty() || self.wiring.wires.iter().any(|it| busy.contains(&it.1)) {
            return false;
        }
        busy.into_iter().for_each(|line| put(&mut self.reviews.noise, line, true));
        self.reviews.has_looked_for_noise = false;
        self.reviews.changes = 0;
        true
    }

    /// What a run depends on, or has been told with, besides its set-up.
    fn attachment(&self) -> impl PartialEq + use<> {
        let wiring = &self.wiring;
        let line = |pin: &Pin| wiring.wires.iter().find(|it| it.0 == *pin).map(|it| it.1);
        let lines: Vec<_> = Pin::ALL.iter().map(line).collect();
        (lines, wiring.conditions.part, wiring.conditions.bus, wiring.doubt.is_some())
    }
}
