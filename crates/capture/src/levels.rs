//! A capture that is no file: the levels of a simulated microcontroller's pins.

use crate::names::Channel;
use crate::sink::Sink;
use crate::{Capture, ChannelMap, Error};
use lcdlab_core::Nanos;

impl Capture {
    /// `changes` has a bit for each of up to 64 pins, in rising order of time. Their `names` say
    /// nothing of what they are wired to, and serve `map`, which is as for [`Capture::read`].
    ///
    /// # Errors
    /// If the traffic does not show which pins are the module's.
    pub fn of_levels(names: &[String], changes: &[(Nanos, u64)], map: &str) -> Result<Self, Error> {
        Self::of_levels_with(names, changes, &ChannelMap::parse(map))
    }

    /// The same, with a map that has been parsed.
    ///
    /// # Errors
    /// As for [`Capture::of_levels`].
    pub fn of_levels_with(
        names: &[String],
        changes: &[(Nanos, u64)],
        map: &ChannelMap,
    ) -> Result<Self, Error> {
        let channel = |(signal, name): (usize, &String)| Channel {
            name: name.clone(),
            signal,
            width: 1,
            is_host_pin: true,
            ..Channel::default()
        };
        let mut sink = Sink::new(names.iter().take(64).enumerate().map(channel).collect(), map)?;
        let lanes = sink.survey.masks.clone();
        for &(time, levels) in changes {
            for (channel, &lane) in lanes.iter().enumerate() {
                sink.set(lane, levels >> channel & 1 == 1);
            }
            sink.commit(time.min(i64::MAX as u64) as i64)?;
        }
        sink.finish(Some(1_000_000_000), None)
    }
}
