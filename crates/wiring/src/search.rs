//! Looks for the readings of a parallel bus that make most sense.
//!
//! For each likely E, R/W and RS, a narrow search picks data lines from DB7 down by the codes that
//! they begin. The best few results are then improved by exchanging two lines at a time.
//!
//! It does not recognise a bus whose RS never changes, as when a display is only initialised, or
//! one whose E ranks under several busier channels.

use crate::beam::{Beam, Sample};
use crate::clues::{Clues, channel};
use crate::distinct::Distinct;
use crate::reading::{Control, Kind, Reading, Transfers};
use crate::scorer::{Score, score};
use crate::strobes::{Strobes, is_high, lines};
use lcdlab_core::Pin;
use std::collections::HashMap;
use std::rc::Rc;

/// The channels that are tried as E, as R/W, and as RS or data. More would only take longer.
const E_CANDIDATES: usize = 4;
const POLLING_CANDIDATES: usize = 3;
const LINE_CANDIDATES: usize = 18;
/// An E has at least this many strobes, and this many other lines that differ between them.
const MIN_STROBES: usize = 4;
const MIN_VARYING_LINES: u32 = 4;
/// Two data lines may agree all through a short text, so this many that are alike are kept.
const MAX_TWINS: usize = 2;
/// The starts that are improved, for each E and each kind of bus.
const CLIMBS: usize = 3;
/// A smaller gain, in bits, is only rounding.
const MIN_CLIMB: f32 = 0.01;
/// Each step weighs other transfers, so a climb could go round in a circle.
const MAX_CLIMB_STEPS: usize = 12;
/// Any lines may hold together as a picture, so a total counts for at most this many times its evidence.
const MAX_TOTAL_PER_EVIDENCE: f32 = 50.0;
/// Bits of evidence that no graphic traffic is seen to give as text.
const POLLED_TEXT: f32 = 40.0;

/// A reading, and how it does.
#[derive(Clone, Debug)]
pub struct Scored {
    pub reading: Reading,
    pub score: Score,
    /// The bits that the channels' names add.
    pub support: f32,
}

impl Scored {
    /// The best first.
    pub fn order(a: &Self, b: &Self) -> std::cmp::Ordering {
        let rank = |it: &Self| it.total().min(it.evidence() * MAX_TOTAL_PER_EVIDENCE);
        rank(b).total_cmp(&rank(a))
    }

    pub fn is_graphic(&self) -> bool {
        self.reading.control.kind == Kind::Graphic
    }

    pub fn evidence(&self) -> f32 {
        self.score.evidence() + self.support
    }

    pub fn total(&self) -> f32 {
        self.score.total() + self.support
    }
}

pub struct Searcher<'a> {
    pub levels: &'a [u64],
    pub clues: &'a Clues,
    strobes: HashMap<usize, Rc<Strobes>>,
}

impl<'a> Searcher<'a> {
    pub fn new(levels: &'a [u64], clues: &'a Clues) -> Self {
        Self { levels, clues, strobes: HashMap::new() }
    }

    pub fn channels(&self) -> u64 {
        let any = || self.levels.iter().fold(1, |any, it| any | it);
        if self.clues.channels == 0 {
            u64::MAX >> any().leading_zeros()
        } else {
            self.clues.channels
        }
    }

    pub fn strobes(&mut self, e: usize) -> Rc<Strobes> {
        self.strobes.entry(e).or_insert_with(|| Strobes::new(self.levels, e).into()).clone()
    }

    pub fn transfers(&mut self, control: Control) -> Transfers {
        Transfers::new(&self.strobes(control.e), control)
    }

    pub fn bytes(&mut self, reading: &Reading) -> Vec<(bool, u8)> {
        self.transfers(reading.control)
            .all
            .iter()
            .map(|it| (it.rs, it.byte(&reading.data)))
            .collect()
    }

    pub fn judge(&mut self, reading: Reading) -> Scored {
        let transfers = self.transfers(reading.control);
        self.judge_alone(&transfers, reading)
    }

    /// By the transfers that its own lines tell apart.
    fn judge_alone(&self, transfers: &Transfers, reading: Reading) -> Scored {
        let distinct = Distinct::new(transfers, reading.control.kind, &reading.data);
        self.judge_on(transfers, &distinct, reading)
    }

    fn judge_on(&self, transfers: &Transfers, distinct: &Distinct, reading: Reading) -> Scored {
        let score = score(transfers, distinct, reading.control.kind, &reading.data);
        let support =
            reading.mapping().into_iter().map(|(pin, line)| self.clues.support(pin, line)).sum();
        Scored { reading, score, support }
    }

    /// The channels that could be RS or data: one of each that differ, the calmest first. A line
    /// that is always low may be DB7.
    pub fn candidates(&self, strobes: &Strobes) -> Vec<usize> {
        let is_known =
            |line| self.clues.stated.iter().chain(&self.clues.hints).any(|it| it.1 == line);
        let mut all: Vec<_> = lines(self.channels() & !strobes.high & !(1 << strobes.e)).collect();
        all.sort_by_key(|&line| {
            (!is_known(line), !is_high(strobes.calm, line), strobes.moves[line])
        });
        let mut distinct: Vec<usize> = Vec::new();
        for line in all {
            let is_same = |&other: &usize| {
                strobes.levels.iter().all(|it| (it >> line ^ it >> other) & 1 == 0)
            };
            if is_known(line) || distinct.iter().filter(|other| is_same(other)).count() < MAX_TWINS
            {
                distinct.push(line);
            }
        }
        distinct.truncate(LINE_CANDIDATES);
        distinct
    }

    fn controls(&mut self) -> Vec<Control> {
        let clues = self.clues;
        let enables = lines(self.channels()).filter(|&line| clues.allows(Pin::E, line));
        let mut enables: Vec<_> =
            enables.collect::<Vec<_>>().into_iter().map(|e| self.strobes(e)).collect();
        enables.retain(|it| {
            it.levels.len() >= MIN_STROBES && it.varying.count_ones() >= MIN_VARYING_LINES
        });
        enables.sort_by_key(|it| std::cmp::Reverse((clues.support(Pin::E, it.e) > 0.0, it.rank())));
        let mut controls = Vec::new();
        for strobes in enables.iter().take(E_CANDIDATES) {
            let candidates = self.candidates(strobes);
            for rw in self.read_lines(strobes) {
                controls.extend(self.controls_with(strobes, rw, &candidates));
            }
        }
        controls
    }

    /// What could be R/W beside this E. `None` is for one that is not recorded.
    fn read_lines(&self, strobes: &Strobes) -> Vec<Option<usize>> {
        let clues = self.clues;
        let mut polling: Vec<_> =
            lines(strobes.varying).filter(|&line| strobes.polls_on(line).is_some()).collect();
        polling.sort_by_key(|&line| strobes.runs(line, false).sum::<usize>());
        let hinted = channel(&clues.hints, Pin::Rw).filter(|line| !polling.contains(line));
        let stated = channel(&clues.stated, Pin::Rw);
        let all = polling.into_iter().take(POLLING_CANDIDATES).chain(hinted).chain(stated);
        let allowed = all.filter(|&line| line != strobes.e && clues.allows(Pin::Rw, line));
        allowed.map(Some).chain(stated.is_none().then_some(None)).collect()
    }

    /// Each RS and each kind of bus that could go with this E and this R/W.
    fn controls_with(
        &self,
        strobes: &Strobes,
        rw: Option<usize>,
        candidates: &[usize],
    ) -> Vec<Control> {
        let clues = self.clues;
        let polled = rw.filter(|&rw| clues.support(Pin::Rw, rw) == 0.0);
        let kinds: &[Kind] = match polled.and_then(|rw| strobes.polls_on(rw)) {
            Some(2) => &[Kind::FourBit],
            None if channel(&clues.stated, Pin::Db(0)).is_none() => &Kind::ALL,
            _ => &[Kind::EightBit, Kind::Graphic],
        };
        let may_be_rs = |&line: &usize| {
            Some(line) != rw
                && is_high(strobes.varying, line)
                && clues.allows(Pin::Rs, line)
                && polled.is_none_or(|rw| strobes.reads_status(rw, line))
        };
        let e = strobes.e;
        let with_kinds = |rs| kinds.iter().map(move |&kind| Control { kind, e, rs, rw });
        candidates.iter().copied().filter(may_be_rs).flat_map(with_kinds).collect()
    }

    /// The best readings that there are, best first.
    pub fn run(&mut self) -> Vec<Scored> {
        let beam = Beam::new(self.clues);
        let mut starts = Vec::new();
        let mut candidates = HashMap::new();
        for control in self.controls() {
            let strobes = self.strobes(control.e);
            let transfers = self.transfers(control);
            if !transfers.are_plausible(control.kind) {
                continue;
            }
            let candidates =
                candidates.entry(control.e).or_insert_with(|| self.candidates(&strobes));
            let best_by = |&sample: &Sample| {
                let orders = beam.search(&transfers, sample, control, candidates);
                let distinct = Distinct::new(&transfers, control.kind, orders.first()?);
                let judge = |data| self.judge_on(&transfers, &distinct, Reading { control, data });
                let best = orders.into_iter().map(judge).min_by(Scored::order)?;
                Some(self.judge_alone(&transfers, best.reading))
            };
            starts.extend(
                Sample::for_kind(control.kind).iter().filter_map(best_by).min_by(Scored::order),
            );
        }
        starts.sort_by(Scored::order);
        // A poor start on a long stretch of traffic scores under any scrap, so each E and kind has
        // its turn.
        let mut turns = HashMap::new();
        starts.retain(|it| {
            let turn =
                turns.entry((it.reading.control.e, it.reading.control.kind as u8)).or_insert(0);
            *turn += 1;
            *turn <= CLIMBS
        });
        let mut found: Vec<_> = starts.into_iter().map(|start| self.climb(start)).collect();
        found.sort_by(Scored::order);
        // Text holds together as a picture too, so between the two families only evidence counts.
        let (graphic, characters): (Vec<_>, Vec<_>) =
            found.into_iter().partition(Scored::is_graphic);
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

    /// Every reading that differs from `reading` in one data line, or by two that are exchanged.
    /// All are judged by the same transfers as it is.
    pub fn neighbours(&mut self, reading: &Reading, transfers: &Transfers) -> Vec<Scored> {
        let strobes = self.strobes(reading.control.e);
        let candidates = self.candidates(&strobes);
        let distinct = Distinct::new(transfers, reading.control.kind, &reading.data);
        let used = reading.used();
        let mut all = Vec::new();
        for (at, &old) in reading.data.iter().enumerate() {
            let spare = candidates.iter().filter(|&&line| !is_high(used, line));
            for &new in reading.data[..at].iter().chain(spare) {
                let exchange = |&line: &usize| {
                    if line == old {
                        new
                    } else if line == new {
                        old
                    } else {
                        line
                    }
                };
                let data: Vec<_> = reading.data.iter().map(exchange).collect();
                if (0..8).rev().zip(&data).all(|(bit, &line)| self.clues.allows(Pin::Db(bit), line))
                {
                    all.push(self.judge_on(
                        transfers,
                        &distinct,
                        Reading { control: reading.control, data },
                    ));
                }
            }
        }
        all
    }

    fn climb(&mut self, mut best: Scored) -> Scored {
        let transfers = self.transfers(best.reading.control);
        for _ in 0..MAX_CLIMB_STEPS {
            let neighbours = self.neighbours(&best.reading, &transfers);
            match neighbours.into_iter().max_by(|a, b| a.total().total_cmp(&b.total())) {
                Some(next) if next.total() > best.total() + MIN_CLIMB => {
                    best = self.judge_alone(&transfers, next.reading)
                }
                _ => break,
            }
        }
        best
    }
}

/// By how many bits `a` is better than `b`.
pub fn lead(a: &Scored, b: &Scored) -> f32 {
    if a.is_graphic() != b.is_graphic() {
        return a.evidence() - b.evidence();
    }
    a.total() - b.total()
}
