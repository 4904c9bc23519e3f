//! What is known of the channels before their traffic is looked at.

use lcdlab_core::Pin;

/// The evidence that a name is worth, if the user has given it.
pub const NAME_BITS: f32 = 3.0;
/// An analyser's own D4 is on DB4 only if the user has put the probes in order.
const DEFAULT_NAME_BITS: f32 = 1.0;

/// The channel of each pin. A channel is a bit of the levels, so there are at most 64.
pub type Mapping = Vec<(Pin, usize)>;

pub fn channel(mapping: &[(Pin, usize)], pin: Pin) -> Option<usize> {
    mapping.iter().find(|(other, _)| *other == pin).map(|&(_, channel)| channel)
}

/// A bit for each.
pub fn channels_of(mapping: &[(Pin, usize)]) -> u64 {
    mapping.iter().fold(0, |set, (_, channel)| set | 1 << channel)
}

/// What the user and the channels' names say.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Clues {
    /// What the user says, which always holds.
    pub stated: Mapping,
    /// The pins that the user says are not recorded.
    pub absent: Vec<Pin>,
    /// What the names suggest, complete or not.
    pub hints: Mapping,
    /// The complete mappings that the names and the user give: one for each scope that has one.
    pub named: Vec<Mapping>,
    /// The channels whose names are only an analyser's defaults, a bit each.
    pub unnamed: u64,
    /// The channels to consider, a bit each; 0 for all that the levels use.
    pub channels: u64,
    /// Whether they are a program's pins, and it may do more. Two that have been alike so far may then
    /// come to differ, and the verdict says so.
    pub goes_on: bool,
}

impl Clues {
    pub(crate) fn allows(&self, pin: Pin, line: usize) -> bool {
        let is_taken = self.stated.iter().any(|&(_, other)| other == line);
        !self.absent.contains(&pin) && channel(&self.stated, pin).map_or(!is_taken, |it| it == line)
    }

    /// The bits of evidence that a name is worth.
    pub(crate) fn support(&self, pin: Pin, line: usize) -> f32 {
        match self.unnamed >> line & 1 {
            _ if self.stated.contains(&(pin, line)) => NAME_BITS,
            _ if !self.hints.contains(&(pin, line)) => 0.0,
            0 => NAME_BITS,
            _ => DEFAULT_NAME_BITS,
        }
    }
}
