//! A glimpse of each channel, by which a user can tell them apart.

use lcdlab_core::Pin;

const LENGTH: usize = 120;

/// A stretch of one channel. All of a capture's are of the same stretch, with its pauses left out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preview {
    /// Which channel.
    pub channel: usize,
    /// At each change of the bus; `None` where it moves faster than the bus does.
    pub levels: Vec<Option<bool>>,
}

/// Of `lane`, around where RS first rises if `mapping` has that.
pub(crate) fn levels(all: &[u64], lane: u64, mapping: &[(Pin, usize)]) -> Vec<Option<bool>> {
    let bus = mapping.iter().map(|it| 1u64 << it.1).reduce(|a, b| a | b).unwrap_or(u64::MAX);
    let stretches = || all.chunk_by(|a, b| (a ^ b) & bus == 0);
    let rs = mapping.iter().find(|it| it.0 == Pin::Rs).map_or(0, |it| 1u64 << it.1);
    let rise = stretches().skip(LENGTH / 8).position(|it| it[0] & rs != 0).unwrap_or(0);
    let level = |stretch: &[u64]| {
        let moves = stretch.windows(2).filter(|pair| (pair[0] ^ pair[1]) & lane != 0).count();
        (moves < 2).then_some(stretch[0] & lane != 0)
    };
    stretches().skip(rise.saturating_sub(LENGTH / 4)).take(LENGTH).map(level).collect()
}
