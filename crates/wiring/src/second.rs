//! A second E: the lower half of a 40x4, or another display.
//!
//! It does not recognise a third display, or a second that is sent little but what the first is. Two
//! displays that share all but E and are initialised together are taken for a 40x4. A 40x4 whose halves
//! are initialised in turn is taken for two displays, unless it is sent a row of over 20 characters.

use crate::clues::NAME_BITS;
use crate::ranking::Scored;
use crate::reading::{Control, Reading};
use crate::search::Searcher;
use crate::strobes::{is_high, lines};
use lcdlab_core::Pin;
use std::ops::RangeInclusive;

/// The bits that a second E on the same lines needs. They are already chosen, so that is less than for
/// the first; and its text need only not be nonsense.
const MIN_INSTRUCTIONS: f32 = 8.0;
const MIN_TEXT: f32 = -16.0;
/// Of the data that an E strobes, it takes one part in this many alone. Glyphs may go to both halves.
const DATA_PER_OWN: usize = 8;
/// The halves of one module are woken together: each is strobed before the other has had this many.
const WAKING_STROBES: usize = 8;
/// The bytes in which two initialisations by one driver agree.
const WAKING_BYTES: usize = 4;
/// Text of this length fits the row of a 40x4, and of no module with one controller that is as common.
const LONG_ROW: RangeInclusive<usize> = 21..=40;
/// The support with which names settle which E is the top: more than one default name's.
const MIN_ORDER_SUPPORT: f32 = 2.0;

pub enum Second {
    /// The E of the top half, and of the bottom.
    Half([usize; 2]),
    Display(Scored),
}

impl Searcher<'_> {
    /// Beside the `best` reading, whose pins are on the `used` channels. `others` are those that make
    /// sense by themselves.
    pub fn second(&mut self, best: &Scored, used: u64, others: &[Scored]) -> Option<Second> {
        let first = &best.reading;
        let mut all = Vec::new();
        for e in lines(self.channels() & !used).filter(|_| !best.is_graphic()) {
            let strobes = self.strobes(e);
            let bus = first.bus() & strobes.varying;
            let is_as_neat =
                strobes.waits_for(bus) || !self.strobes(first.control.e).waits_for(bus);
            if bus != 0 && strobes.calm & strobes.steady & bus == bus && is_as_neat {
                let control = Control { e, ..first.control };
                let other = self.judge(Reading { control, ..first.clone() });
                let Scored { score, .. } = other;
                all.extend(
                    (score.instructions >= MIN_INSTRUCTIONS && score.text >= MIN_TEXT)
                        .then_some(other),
                );
            }
        }
        // With no text of its own, it must be woken as the first is.
        let opening =
            |bytes: &[(bool, u8)]| bytes.iter().copied().take(WAKING_BYTES).collect::<Vec<_>>();
        let waking = opening(&self.bytes(first));
        all.retain(|it| it.score.text > 0.0 || opening(&self.bytes(&it.reading)) == waking);
        let is_shared = |it: &Reading| it.bus() == first.bus();
        let mut apart = others.to_vec();
        apart.retain(|it| !is_shared(&it.reading) && !is_high(used, it.reading.control.e));
        apart.retain(|it| !is_high(it.reading.used(), first.control.e));
        apart.retain(|it| self.strobes(it.reading.control.e).look_like_a_bus());
        // Two displays share all of their data lines, or none.
        apart.retain(|it| {
            it.reading.data == first.data
                || !it.reading.data.iter().any(|line| first.data.contains(line))
        });
        all.extend(apart);
        all.retain(|it| {
            self.has_own_data(first, &it.reading) && self.has_own_data(&it.reading, first)
        });
        let other = all.into_iter().min_by(Scored::order)?;
        let e = other.reading.control.e;
        let may_be_half = is_shared(&other.reading) && self.clues.allows(Pin::E2, e);
        Some(if may_be_half && self.is_one_module(first, &other.reading) {
            Second::Half(self.top_and_bottom(first, e))
        } else {
            Second::Display(other)
        })
    }

    /// Whether `reading` takes data that `other` does not, or none at all. A line that only keeps step
    /// with the bus sees the same data as its E does.
    fn has_own_data(&self, reading: &Reading, other: &Reading) -> bool {
        let bus = reading.bus();
        let mut count = 0;
        let mut own = 0;
        let mut fallen = 0;
        for pair in self.levels.windows(2) {
            fallen |= pair[0] & !pair[1];
            if (pair[0] ^ pair[1]) & bus == 0 {
                continue;
            }
            if is_high(fallen, reading.control.e) && reading.control.is_data(pair[0]) {
                count += 1;
                own += usize::from(!is_high(fallen, other.control.e) || bus & other.bus() == 0);
            }
            fallen = 0;
        }
        own * DATA_PER_OWN >= count
    }

    fn is_one_module(&mut self, first: &Reading, second: &Reading) -> bool {
        let [a, b] = [first, second].map(|it| self.strobes(it.control.e));
        let is_named = self.clues.support(Pin::E2, a.e) + self.clues.support(Pin::E2, b.e) > 0.0;
        let wake_together = [(&a, &b), (&b, &a)].into_iter().all(|(one, other)| {
            other.falls.get(WAKING_STROBES - 1).is_none_or(|late| one.falls.first() < Some(late))
        });
        let has_long_row = [first, second].into_iter().any(|reading| {
            let bytes = self.bytes(reading);
            let mut runs = bytes.chunk_by(|_, next| next.0);
            runs.any(|run| {
                !matches!(run[0], (false, 0x40..0x80)) && LONG_ROW.contains(&(run.len() - 1))
            })
        });
        is_named || wake_together || has_long_row
    }

    /// The one that is sent text first is the top.
    fn top_and_bottom(&self, reading: &Reading, e: usize) -> [usize; 2] {
        let clues = self.clues;
        let first = reading.control.e;
        let writes_text =
            |it: &&u64| reading.control.is_data(**it) && is_high(**it, e) != is_high(**it, first);
        let is_top = self.levels.iter().find(writes_text).is_some_and(|&it| is_high(it, e))
            && clues.allows(Pin::E, e)
            && clues.support(Pin::E, first) + clues.support(Pin::E2, e) < MIN_ORDER_SUPPORT;
        if is_top || clues.support(Pin::E, e) >= NAME_BITS { [e, first] } else { [first, e] }
    }

    /// Whether `other` is the one to show of two displays: the first to be strobed, unless the names or
    /// the user mean either.
    pub fn is_meant(&mut self, other: &Scored, best: &Scored) -> bool {
        let rank = |it: &Scored| {
            let e = it.reading.control.e;
            (
                !self.clues.allows(Pin::E, e),
                self.clues.support(Pin::E, e) < NAME_BITS,
                self.strobes(e).falls.first().copied(),
            )
        };
        let [other, best] = [other, best].map(rank);
        other < best
    }
}
