//! The runs with no module, which find the wiring. Each ends as soon as it has shown enough.

use super::state::Circuit;
use super::trial_queue::{Judgement, Trials};
use crate::conditions::Conditions;
use crate::found::{Certainty, FoundWiring, Given, used_lines};
use crate::leads::Leads;
use crate::parts::{Expander, Part};
use crate::trial::Trial;
use lcdlab_core::Bus;
use lcdlab_core::pcf8574::Backpack;

/// Of one search. The leads of a program that calls many addresses multiply.
const MAX_TRIALS: usize = 12;
/// Traffic that has left the wiring open is judged again once it has grown by this much.
pub(super) const GROWTH_PERCENT: usize = 100;

/// An I²C bus that the program clocks itself, unless the expander has been called on another.
fn bus_by_hand(trial: &Trial, lines: &[usize], levels: &[u64]) -> Option<[usize; 2]> {
    trial.fitted.own_bus.is_none().then_some(())?;
    let is_tried = |line: &usize| trial.fitted.bus.is_some_and(|bus| bus.contains(line));
    let tried = lines.iter().rev().fold(0, |set, line| set << 1 | u64::from(is_tried(line)));
    let others: Vec<u64> = levels.iter().map(|it| it & !tried).collect();
    Some(lcdlab_wiring::i2c_lines(&others)?.map(|channel| lines[channel]))
}

impl Circuit {
    fn chosen_backpack(&self) -> Option<Backpack> {
        let Bus::I2c(backpack) = self.overrides.script().setup().bus else { return None };
        Some(backpack)
    }

    pub(super) fn start_trials(&mut self) {
        let address = self.chosen_backpack().unwrap_or(Backpack::COMMON).address;
        let first = Conditions {
            part: Some(Part::OnBus(Expander::Pcf8574, address)),
            ..Conditions::default()
        };
        self.trials = Trials { known: vec![first], ..Trials::default() };
        self.wiring = FoundWiring::default();
        self.trial = Trial::new(first);
        self.module = None;
    }

    /// The run under way, as it stands.
    pub(super) fn judge(&self) -> Result<Judgement, String> {
        let trial = &self.trial;
        let backpack = self.chosen_backpack();
        let mut wiring =
            FoundWiring::judge(trial, Given { names: &self.names, map: &self.map, backpack })?;
        let mut leads = Leads::default();
        if !wiring.is_settled() || trial.fitted.bus.is_none() {
            let taken = wiring.wires.iter().map(|it| it.1).filter(|_| wiring.is_settled());
            let lines = used_lines(trial, &self.names, &taken.collect::<Vec<_>>());
            let levels: Vec<u64> =
                trial.trace.levels(&lines, trial.fitted.bus).iter().map(|it| it.1).collect();
            let bus = bus_by_hand(trial, &lines, &levels);
            if wiring.is_settled() {
                wiring.conditions.bus = bus;
            } else if bus.is_some() && trial.fitted.bus.is_none() {
                // What it made of answers that no expander gave is no guide.
                wiring.certainty = Certainty::NoGuide;
                leads.strong.push(Conditions { bus, ..self.trials.known[0] });
            } else {
                leads = Leads::of(trial, &lines, &levels);
                leads.weak.extend(bus.map(|_| Conditions { bus, ..self.trials.known[0] }));
            }
        }
        if backpack.is_some() {
            leads.strong.retain(|it| it.part == trial.conditions.part);
            leads.weak.retain(|it| it.part == trial.conditions.part);
        }
        Ok(Judgement { wiring, leads, changes: trial.trace.change_count() })
    }

    /// Whether the trial under way has settled the wiring, calls for another, or can take no more.
    /// It is to be asked a few times a second, since it may search.
    ///
    /// # Errors
    /// If the map is wrong.
    pub fn has_seen_enough(&mut self) -> Result<bool, String> {
        let changes = self.trial.trace.change_count();
        let judged = self.trials.judgement.as_ref().map_or(0, |it| it.changes);
        if changes * 100 <= judged * (100 + GROWTH_PERCENT) {
            return Ok(self.trial.trace.is_full());
        }
        let judgement = self.judge()?;
        let is_over = judgement.wiring.is_settled() || self.trial.trace.is_full();
        self.trials.is_put_off =
            !is_over && judgement.leads.strong.iter().any(|it| !self.trials.known.contains(it));
        self.trials.judgement = Some(judgement);
        Ok(is_over || self.trials.is_put_off)
    }

    /// Gives whether the module is now attached. If not, the next run is another trial.
    ///
    /// # Errors
    /// If the map or the set-up is wrong.
    pub fn end_trial(&mut self) -> Result<bool, String> {
        if self.module.is_some() {
            return Ok(true);
        }
        let kept =
            self.trials.judgement.take().filter(|it| it.changes == self.trial.trace.change_count());
        let Judgement { wiring, mut leads, .. } = kept.map_or_else(|| self.judge(), Ok)?;
        let trials = &mut self.trials;
        trials.made += 1;
        leads.strong.retain(|it| !trials.known.contains(it));
        leads.weak.retain(|it| !trials.known.contains(it));
        if std::mem::take(&mut trials.is_put_off) && wiring.certainty > Certainty::NoGuide {
            trials.waiting.push_front(self.trial.conditions);
        }
        trials.known.extend(leads.strong.iter().chain(&leads.weak));
        leads.strong.into_iter().rev().for_each(|it| trials.waiting.push_front(it));
        trials.waiting.extend(leads.weak);
        if trials.made == 1 || wiring.is_better_than(&self.wiring) {
            self.wiring = wiring;
            self.reviews.start_from(&self.trial);
        }
        match trials
            .waiting
            .pop_front()
            .filter(|_| !self.wiring.is_settled() && trials.made < MAX_TRIALS)
        {
            Some(conditions) => self.trial = Trial::new(conditions),
            None => self.attach()?,
        }
        Ok(self.module.is_some())
    }
}
