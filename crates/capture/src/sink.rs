//! Collects the changes of the module's pins, whatever the format.

use crate::conclusion::Conclusion;
use crate::names::Channel;
use crate::survey::Survey;
use crate::{Capture, ChannelMap, Error, setup};
use lcdlab_core::{Nanos, Pins};
use lcdlab_script::Settings;
use lcdlab_timeline::{Change, Recording};
use std::sync::Arc;

/// 128 MiB of them.
const MAX_CHANGES: usize = 16_000_000;
/// Longer than any driver waits between the nibbles of a byte.
const REST: u64 = 20_000_000;

/// Rates that analysers have, in megahertz, whose periods are not whole nanoseconds.
const RAGGED_RATES: [u64; 10] = [3, 6, 12, 16, 24, 32, 48, 80, 96, 400];

/// A reader sets the levels of lanes. Which lanes are pins is settled on the way.
pub struct Sink {
    pub survey: Survey,
    conclusion: Option<Conclusion>,
    /// The lanes that still matter.
    pub wanted: u64,
    /// Every lane, as it stands.
    levels: u64,
    /// The wanted lanes at the last change.
    last: Option<u64>,
    changes: Vec<Change>,
    origin: Option<i64>,
    /// The latest time, whether or not anything changed.
    pub end: u64,
    pub truncated: bool,
}

impl Sink {
    pub fn new(channels: Vec<Channel>, map: &ChannelMap) -> Result<Self, Error> {
        let survey = Survey::new(channels, map)?;
        Ok(Self {
            wanted: survey.lanes(),
            levels: survey.idle_levels()[0],
            survey,
            conclusion: None,
            last: None,
            changes: Vec::new(),
            origin: None,
            end: 0,
            truncated: false,
        })
    }

    #[inline]
    pub fn set(&mut self, lanes: u64, high: bool) {
        self.levels = self.levels & !lanes | if high { lanes } else { 0 };
    }

    /// For lanes that turn out to hold no levels. Gives whether they can be done without.
    pub fn let_go(&mut self, lanes: u64) -> bool {
        let is_spare = self.conclusion.is_none() && self.survey.needed() & lanes == 0;
        if is_spare {
            self.survey.let_go(lanes);
            self.wanted &= !lanes;
        }
        is_spare
    }

    /// The levels now stand, at `time` in nanoseconds, which must not go backwards.
    /// Negative times are moved up so that the recording starts at 0.
    #[inline]
    pub fn commit(&mut self, time: i64) -> Result<(), Error> {
        let levels = self.levels & self.wanted;
        let origin = *self.origin.get_or_insert(time.min(0));
        self.end = time.abs_diff(origin);
        if self.last.replace(levels) == Some(levels) {
            return Ok(());
        }
        if self.conclusion.is_some() {
            return self.record(self.end, levels);
        }
        self.survey.add(self.end, levels);
        while self.conclusion.is_none() && self.survey.is_full() {
            self.settle(true)?;
        }
        Ok(())
    }

    fn settle(&mut self, more: bool) -> Result<(), Error> {
        self.conclusion = self
            .survey
            .conclude(more)
            .map(|verdict| self.survey.conclusion(verdict))
            .transpose()?;
        let Some(conclusion) = &self.conclusion else {
            self.wanted = self.survey.lanes();
            return Ok(());
        };
        self.wanted = conclusion.lanes.iter().fold(0, |set, (_, lane)| set | 1 << lane);
        let times = std::mem::take(&mut self.survey.times);
        let levels = std::mem::take(&mut self.survey.levels);
        times.into_iter().zip(levels).try_for_each(|(time, levels)| self.record(time, levels))
    }

    #[inline]
    fn record(&mut self, time: Nanos, levels: u64) -> Result<(), Error> {
        let lanes = self.conclusion.iter().flat_map(|it| &it.lanes);
        let pins =
            lanes.fold(Pins::IDLE, |pins, &(pin, lane)| pins.with(pin, levels >> lane & 1 == 1));
        if self.changes.last().is_some_and(|last| last.pins() == pins) {
            return Ok(());
        }
        if time > Change::LATEST {
            return Err("The capture is longer than the limit of 39 hours.".into());
        }
        self.changes.pop_if(|last| last.time() >= time);
        if self.changes.len() == MAX_CHANGES {
            return Err("The capture has more than the limit of 16,000,000 pin changes.".into());
        }
        self.changes.push(Change::new(time, pins));
        Ok(())
    }

    /// `rate` is the sample rate, if the file states it; `written_as` is the set-up in a file of
    /// our own.
    pub fn finish(
        mut self,
        rate: Option<u64>,
        written_as: Option<Settings>,
    ) -> Result<Capture, Error> {
        let Conclusion { mapping, notes, previews, is_provisional, .. } = loop {
            match self.conclusion.take() {
                Some(conclusion) => break conclusion,
                None => self.settle(false)?,
            }
        };
        let period =
            rate.map_or_else(|| grid(&self.changes), |hertz| 1_000_000_000u64.div_ceil(hertz));
        let resolution = if period <= 1 || written_as.is_some() {
            0
        } else {
            period.min(u32::MAX.into()) as u32
        };
        let rest = self.end.saturating_sub(self.changes.last().map_or(0, |last| last.time()));
        let recording = Recording {
            ends_at_rest: !self.truncated && (rest >= REST || written_as.is_some()),
            changes: self.changes,
            resolution,
            from_power_on: written_as.is_some(),
            truncated: self.truncated,
            live: false,
        };
        let recording = Arc::new(recording);
        let mut problems = notes;
        let settings =
            written_as.unwrap_or_else(|| setup::guess(&recording, &mapping, &mut problems));
        Ok(Capture {
            channels: self.survey.labels(),
            mapping,
            recording,
            setup: settings.to_string(),
            settings,
            problems,
            previews,
            is_provisional,
        })
    }
}

/// The coarsest sampling that the times fit.
fn grid(changes: &[Change]) -> u64 {
    // The first is the start of the file, which need not be a sample.
    let changes = changes.get(1..).unwrap_or_default();
    let gaps = changes.windows(2).take(100_000).map(|pair| pair[1].time() - pair[0].time());
    let whole = gaps.clone().fold(0, |mut a, mut b| {
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a
    });
    let fits = |mhz: &u64| gaps.clone().all(|gap| (gap * mhz + mhz) % 1000 <= 2 * mhz);
    whole.max(RAGGED_RATES.into_iter().find(fits).map_or(0, |mhz| 1000u64.div_ceil(mhz)))
}
