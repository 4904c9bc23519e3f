//! Puts readings in order, and says by how much one is better than another.
//!
//! It does not recognise a better picture under other control lines, since those give other dots.

use crate::order;
use crate::reading::{Kind, Reading};
use crate::scorer::Score;
use std::collections::HashMap;

/// The bits by which a reading must beat the next that gives other bytes.
pub const MARGIN: f32 = 4.0;
/// A reading with no more than this share of the best one's evidence is no rival.
const MIN_RIVAL_SHARE: f32 = 0.5;
/// An unrelated channel that keeps step with a 128x64's addresses can gain this share of their evidence.
const IN_STEP_SHARE: f32 = 0.15;
/// Any line adds less than this to a picture by chance, in bits.
const MIN_PICTURE_GAIN: f32 = 0.5;
/// The bits under which instructions are no driver's.
const NONSENSE: f32 = -24.0;
/// Any lines may hold together as a picture, so a total counts for at most this many times its evidence.
const MAX_TOTAL_PER_EVIDENCE: f32 = 50.0;
/// For the same reason, a better picture can settle a tie and little more.
const MAX_PICTURE_LEAD: f32 = 1.5 * MARGIN;
/// Bits of evidence that no graphic traffic is seen to give as text.
const POLLED_TEXT: f32 = 40.0;

/// A reading, and how it does.
#[derive(Clone, Debug)]
pub struct Scored {
    pub reading: Reading,
    pub score: Score,
    /// The bits that the channels' names add.
    pub support: f32,
    /// The bits for what is unusual about it, less those for what is usual. They tell readings apart, and
    /// are no part of its evidence.
    pub doubt: f32,
}

impl Scored {
    /// The best first.
    pub fn order(a: &Self, b: &Self) -> std::cmp::Ordering {
        let rank = |it: &Self| it.total().min(it.evidence() * MAX_TOTAL_PER_EVIDENCE);
        rank(b).total_cmp(&rank(a))
    }

    pub fn is_nonsense(&self) -> bool {
        self.score.instructions < NONSENSE
    }

    pub fn is_graphic(&self) -> bool {
        self.reading.control.kind == Kind::Graphic
    }

    pub fn evidence(&self) -> f32 {
        self.score.evidence() + self.support
    }

    fn without_picture(&self) -> f32 {
        self.evidence() - self.doubt
    }

    pub fn total(&self) -> f32 {
        self.score.total() + self.support - self.doubt
    }
}

/// The best first. Pictures are compared only under one control, since another has other dots.
pub fn sort(all: &mut [Scored]) {
    all.sort_by(Scored::order);
    let mut tops = HashMap::new();
    for it in &*all {
        tops.entry(it.reading.control).or_insert(it.without_picture());
    }
    all.sort_by(|a, b| tops[&b.reading.control].total_cmp(&tops[&a.reading.control]));
}

/// The likelier family first, and the best of each first.
pub fn ranked(mut found: Vec<Scored>) -> Vec<Scored> {
    sort(&mut found);
    // Periodic lines can pass for a long text, but not for its instructions too.
    found.sort_by_key(Scored::is_nonsense);
    // Text holds together as a picture too, so between the two families only evidence counts.
    let (graphic, characters): (Vec<_>, Vec<_>) = found.into_iter().partition(Scored::is_graphic);
    let evidence = |all: &[Scored]| all.first().map_or(f32::MIN, Scored::evidence);
    // A polled address counter looks just like Y addresses that count up.
    let is_polled = characters
        .first()
        .is_some_and(|it| it.reading.control.rw.is_some() && it.score.evidence() > POLLED_TEXT);
    if is_polled {
        return characters;
    }
    if evidence(&graphic) > evidence(&characters) {
        [graphic, characters]
    } else {
        [characters, graphic]
    }
    .concat()
}

/// By how many bits `a` is better than `b`.
pub fn lead(a: &Scored, b: &Scored) -> f32 {
    let lead = a.without_picture() - b.without_picture();
    if a.reading.control != b.reading.control {
        return lead;
    }
    lead + (a.score.picture - b.score.picture).min(MAX_PICTURE_LEAD)
}

/// Whether only the addresses speak for the lines of `best` against those of `other`: they are in no
/// order, and give no better picture. To take a select from the `used` channels, `other` needs a better one.
fn rests_on_addresses(best: &Scored, other: &Scored, used: u64) -> bool {
    let new_lines = other.reading.bus() & !best.reading.bus();
    let needed_gain = if new_lines & used == 0 { 0.0 } else { MIN_PICTURE_GAIN };
    best.is_graphic()
        && other.reading.control == best.reading.control
        && new_lines != 0
        && order::run_count(&best.reading.data).is_none()
        && other.score.picture - best.score.picture >= needed_gain
}

/// Whether `other` fits about as well as the `best`, whose pins are on the `used` channels.
pub fn is_rival(best: &Scored, other: &Scored, used: u64) -> bool {
    let share = if rests_on_addresses(best, other, used) { IN_STEP_SHARE } else { 0.0 };
    lead(best, other) < MARGIN.max(best.evidence() * share)
        && !other.is_nonsense()
        && other.evidence() > best.evidence() * MIN_RIVAL_SHARE
        && other.reading.mapping() != best.reading.mapping()
}
