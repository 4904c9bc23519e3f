//! Why a capture is refused.

use crate::{ChannelMap, ChannelRef, Preview};
use lcdlab_core::Pin;

pub const NO_RATE: &str =
    "The CSV has no column of times, and states no sample rate. Give one, as in `rate=1MHz`.";
pub const NO_UNIT: &str = "The CSV's times are whole numbers with no unit, as sigrok's are, and it \
                           states no sample rate. Give one, as in `rate=1MHz`, or put the unit in \
                           the title, as in `Time [us]`.";

/// Why a capture could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// What is wrong, and where.
    pub message: String,
    /// The file's channels, if they are known and another map might help.
    pub channels: Vec<String>,
    /// The pins that were found among them.
    pub mapping: Vec<(Pin, usize)>,
    /// A map that may well be right, if the traffic suggests one and does not settle it.
    pub guess: Option<String>,
    /// Of the channels that were followed.
    pub previews: Vec<Preview>,
}

impl Error {
    /// Whether the file can be read only with a sample rate in the map.
    pub fn needs_rate(&self) -> bool {
        // One field more would make it too large to return unboxed. Any rewording changes both sides.
        [NO_RATE, NO_UNIT].contains(&self.message.as_str())
    }

    /// [`Error::guess`] as a map with which to read the same file again.
    pub fn guessed_map(&self) -> Option<ChannelMap> {
        let entry = |&(pin, channel): &(Pin, usize)| (pin, Some(ChannelRef::Position(channel)));
        self.guess.as_ref().map(|_| self.mapping.iter().map(entry).collect())
    }
}

impl<T: Into<String>> From<T> for Error {
    fn from(message: T) -> Self {
        Self {
            message: message.into(),
            channels: Vec::new(),
            mapping: Vec::new(),
            guess: None,
            previews: Vec::new(),
        }
    }
}

pub(crate) fn unreadable(error: impl std::fmt::Display) -> Error {
    format!("The file cannot be read: {error}.").into()
}
