//! Collects the changes of the mapped pins, whatever the format.

use crate::{Capture, Error, channels, setup};
use lcdlab_core::{Pin, Pins};
use lcdlab_timeline::{Change, Recording};
use std::sync::Arc;

/// 128 MiB of them.
const MOST_CHANGES: usize = 16_000_000;
/// Longer than any driver waits between the nibbles of a byte.
const REST: u64 = 20_000_000;
const MOST_CHANNELS: usize = 100_000;

/// Rates that analysers have, in megahertz, whose periods are not whole nanoseconds.
const RAGGED_RATES: [u64; 10] = [3, 6, 12, 16, 24, 32, 48, 80, 96, 400];

pub struct Sink {
    channels: Vec<String>,
    mapping: Vec<(Pin, usize)>,
    /// For each channel, the bits of the pins that it drives.
    pub masks: Vec<u32>,
    /// The bits of every pin, as they stand.
    pub levels: u32,
    changes: Vec<Change>,
    origin: Option<i64>,
    /// The latest time, whether or not anything changed.
    pub end: u64,
    pub truncated: bool,
}

impl Sink {
    pub fn new(channels: Vec<String>, map: &str) -> Result<Self, Error> {
        if channels.len() > MOST_CHANNELS {
            return Err("The capture has more than the limit of 100,000 channels.".into());
        }
        let (mapping, mut masks) = (channels::assign(&channels, map)?, vec![0; channels.len()]);
        for &(pin, channel) in &mapping {
            masks[channel] |= Pins::from_bits(0).with(pin, true).bits();
        }
        Ok(Self {
            channels,
            mapping,
            masks,
            levels: Pins::IDLE.bits(),
            changes: Vec::new(),
            origin: None,
            end: 0,
            truncated: false,
        })
    }

    /// An error that another map might mend.
    pub fn refuse(&self, message: &str) -> Error {
        Error {
            message: message.into(),
            channels: self.channels.clone(),
            mapping: self.mapping.clone(),
        }
    }

    #[inline]
    pub fn set(&mut self, mask: u32, high: bool) {
        self.levels = self.levels & !mask | if high { mask } else { 0 };
    }

    /// The levels now stand, at `time` in nanoseconds, which must not go backwards.
    /// Negative times are moved up so that the recording starts at 0.
    #[inline]
    pub fn commit(&mut self, time: i64) -> Result<(), Error> {
        let (pins, origin) =
            (Pins::from_bits(self.levels), *self.origin.get_or_insert(time.min(0)));
        let time = time.abs_diff(origin);
        self.end = time;
        if self.changes.last().is_some_and(|last| last.pins() == pins) {
            return Ok(());
        }
        if time > Change::LATEST {
            return Err("The capture is longer than the limit of 39 hours.".into());
        }
        self.changes.pop_if(|last| last.time() >= time);
        if self.changes.len() == MOST_CHANGES {
            return Err("The capture has more than the limit of 16,000,000 pin changes.".into());
        }
        self.changes.push(Change::new(time, pins));
        Ok(())
    }

    /// `rate` is the sample rate, if the file states it; `written_as` is the set-up in a file of our own.
    pub fn finish(self, rate: Option<u64>, written_as: Option<String>) -> Capture {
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
        let setup = written_as.unwrap_or_else(|| setup::guess(&recording, &self.mapping));
        Capture { channels: self.channels, mapping: self.mapping, recording, setup }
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
