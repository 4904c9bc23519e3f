//! Finds the inputs of 74HC595s among the lines: one line latches after whole bytes of another's clocks.
//!
//! It does not recognise a register with no latch, as on two wires or a 74HC164, or one whose latch is
//! also E or rises just as the clock falls. Of a longer chain it gives the first two.

use crate::parts::ShiftChain;
use std::cmp::Reverse;

/// The changes that are looked at.
const MAX_CHANGES: usize = 60_000;
/// Two nibbles take this many latches.
const MIN_FRAMES: usize = 4;
/// The whole frames that a latch must have for each broken one.
const GOOD_PER_BAD: usize = 4;
const MAX_REGISTERS: usize = 4;
/// Another line may keep step with the latch, as an E on the processor's own pin does.
const MAX_CHAINS: usize = 3;

/// What one line has seen of another, from each of its rises to the next.
#[derive(Clone, Copy, Default)]
struct Frames {
    clocks: usize,
    single: usize,
    longer: usize,
    broken: usize,
}

impl Frames {
    /// A line that rises just as the clock falls `is_carry`: a higher bit of the same counter.
    fn end(&mut self, is_carry: bool) {
        match std::mem::take(&mut self.clocks) {
            0 => {}
            _ if is_carry => self.broken += 1,
            8 => self.single += 1,
            clocks if clocks % 8 == 0 && clocks <= 8 * MAX_REGISTERS => self.longer += 1,
            _ => self.broken += 1,
        }
    }

    fn whole(&self) -> usize {
        self.single + self.longer
    }
}

/// The channel that most often differs from one rise of `srclk` to the next.
fn data_channel(levels: &[u64], channels: usize, srclk: usize, rclk: usize) -> Option<usize> {
    let rises = levels.windows(2).filter(|pair| (!pair[0] & pair[1]) >> srclk & 1 == 1);
    let samples: Vec<u64> = rises.map(|pair| pair[1]).collect();
    let moves = |channel: usize| {
        samples.windows(2).filter(|it| (it[0] ^ it[1]) >> channel & 1 == 1).count()
    };
    let others = (0..channels).filter(|&it| it != srclk && it != rclk);
    others.map(|it| (moves(it), it)).max().filter(|it| it.0 > 0).map(|it| it.1)
}

/// The likeliest first. `levels` has a bit for each of `lines`.
pub fn find(levels: &[u64], lines: &[usize]) -> Vec<ShiftChain> {
    let levels = &levels[..levels.len().min(MAX_CHANGES)];
    let channels = lines.len();
    let mut frames = vec![vec![Frames::default(); channels]; channels];
    for pair in levels.windows(2) {
        for risen in (0..channels).filter(|channel| (!pair[0] & pair[1]) >> channel & 1 == 1) {
            for (clock, of_clock) in frames[risen].iter_mut().enumerate() {
                of_clock.end((pair[0] & !pair[1]) >> clock & 1 == 1);
            }
            frames.iter_mut().for_each(|of_latch| of_latch[risen].clocks += 1);
        }
    }
    let pairs = (0..channels).flat_map(|rclk| (0..channels).map(move |srclk| (rclk, srclk)));
    let mut pairs: Vec<_> = pairs.map(|(rclk, srclk)| (rclk, srclk, frames[rclk][srclk])).collect();
    pairs.retain(|(.., it)| it.whole() >= MIN_FRAMES.max(it.broken * GOOD_PER_BAD));
    pairs.sort_by_key(|(.., it)| Reverse(it.whole()));
    let chain = |(rclk, srclk, frames): (usize, usize, Frames)| {
        Some(ShiftChain {
            ser: lines[data_channel(levels, channels, srclk, rclk)?],
            srclk: lines[srclk],
            rclk: lines[rclk],
            has_second: frames.longer > frames.single,
        })
    };
    pairs.into_iter().filter_map(chain).take(MAX_CHAINS).collect()
}
