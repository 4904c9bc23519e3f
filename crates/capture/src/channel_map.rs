//! The user's map of pins to channels, as `--map` takes it.

use crate::names::{pin_of, plain};
use lcdlab_core::Pin;
use std::fmt;

/// How a map points at a channel.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChannelRef {
    /// By its name, or by the end of its path.
    Name(String),
    /// By its position in the file, from 0: `#3`.
    Position(usize),
}

/// One `NAME=VALUE` of a map.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MapEntry {
    /// `RS=D0`; or `RW=`, for a pin that is not recorded.
    Pin(Pin, Option<ChannelRef>),
    /// `DB=tb.data[7:0]`: the vector that holds the data lines.
    Data(String),
    /// `rate=1MHz`: a CSV's sample rate.
    Rate(String),
    /// A name that is none of those, and its value. It is refused when the map is used.
    Unknown(String, String),
    /// A name with no `=`, which is refused too.
    Bare(String),
}

/// Which channel is on which pin, where that is not to be guessed. A later entry overrides an
/// earlier one.
///
/// ```
/// use lcdlab_capture::{ChannelMap, ChannelRef};
/// use lcdlab_core::Pin;
///
/// let mut map = ChannelMap::parse("rs = Channel 4; R/W=");
/// map.set(Pin::E, Some(ChannelRef::Position(2)));
/// assert_eq!(map.to_string(), "RS=Channel 4, RW=, E=#2");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ChannelMap {
    entries: Vec<MapEntry>,
}

impl ChannelMap {
    /// Reads entries that are parted by commas, semicolons or line ends. A wrong one is kept, so
    /// that its error can list the channels that there are.
    pub fn parse(text: &str) -> Self {
        let entries = text.split([',', ';', '\n']).map(str::trim).filter(|it| !it.is_empty());
        let read = |entry: &str| match entry.split_once('=') {
            Some((name, value)) => MapEntry::new(name.trim(), value.trim()),
            None => MapEntry::Bare(entry.into()),
        };
        Self { entries: entries.map(read).collect() }
    }

    /// Its entries, in order.
    pub fn entries(&self) -> &[MapEntry] {
        &self.entries
    }

    /// Puts `pin` on `channel`, or says that it is not recorded.
    pub fn set(&mut self, pin: Pin, channel: Option<ChannelRef>) {
        self.entries.retain(|entry| !matches!(entry, MapEntry::Pin(other, _) if *other == pin));
        self.entries.push(MapEntry::Pin(pin, channel));
    }

    /// The sample rate as it is written, if it has one.
    pub fn rate(&self) -> Option<&str> {
        self.entries.iter().find_map(|entry| match entry {
            MapEntry::Rate(rate) => Some(rate.as_str()),
            _ => None,
        })
    }

    /// Gives it a sample rate such as `1.5MHz`, or none if `rate` is blank.
    pub fn set_rate(&mut self, rate: &str) {
        self.entries.retain(|entry| !matches!(entry, MapEntry::Rate(_)));
        if !rate.trim().is_empty() {
            // A decimal comma would end the entry.
            self.entries.push(MapEntry::Rate(rate.trim().replace(',', ".")));
        }
    }

    /// This, and what `other` says of the pins that it leaves open.
    #[must_use]
    pub fn over(&self, other: &Self) -> Self {
        Self { entries: [&other.entries[..], &self.entries].concat() }
    }
}

impl MapEntry {
    pub(crate) fn new(name: &str, value: &str) -> Self {
        if name.eq_ignore_ascii_case("rate") {
            return Self::Rate(value.into());
        }
        if matches!(plain(name).as_str(), "db" | "d" | "data") {
            return Self::Data(value.into());
        }
        let Some(pin) = pin_of(name) else { return Self::Unknown(name.into(), value.into()) };
        let channel = match value.strip_prefix('#').and_then(|number| number.parse().ok()) {
            Some(position) => ChannelRef::Position(position),
            None => ChannelRef::Name(value.into()),
        };
        Self::Pin(pin, Some(channel).filter(|_| !value.is_empty()))
    }
}

impl FromIterator<(Pin, Option<ChannelRef>)> for ChannelMap {
    fn from_iter<T: IntoIterator<Item = (Pin, Option<ChannelRef>)>>(pins: T) -> Self {
        let mut map = Self::default();
        pins.into_iter().for_each(|(pin, channel)| map.set(pin, channel));
        map
    }
}

impl fmt::Display for ChannelRef {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Name(name) => out.write_str(name),
            Self::Position(position) => write!(out, "#{position}"),
        }
    }
}

impl fmt::Display for MapEntry {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Pin(pin, Some(channel)) => write!(out, "{}={channel}", pin.name()),
            Self::Pin(pin, None) => write!(out, "{}=", pin.name()),
            Self::Data(vector) => write!(out, "DB={vector}"),
            Self::Rate(rate) => write!(out, "rate={rate}"),
            Self::Unknown(name, value) => write!(out, "{name}={value}"),
            Self::Bare(name) => out.write_str(name),
        }
    }
}

impl fmt::Display for ChannelMap {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let entries: Vec<String> = self.entries.iter().map(MapEntry::to_string).collect();
        out.write_str(&entries.join(", "))
    }
}
