//! Looks for the readings of a parallel bus that make most sense.
//!
//! For each likely E, R/W and RS, a narrow search picks data lines from DB7 down by the codes that
//! they begin. The best few results are then improved by exchanging two lines at a time.
//!
//! It does not recognise a bus whose RS is always high, or one whose E ranks under several busier
//! channels.

use crate::beam::{Beam, Sample};
use crate::clues::{Clues, channel};
use crate::distinct::Distinct;
use crate::order;
use crate::ranking::{Scored, ranked, sort};
use crate::reading::{Control, Kind, Reading, Transfers};
use crate::scorer::score;
use crate::strobes::{MIN_BUS_LINES, MIN_BUS_STROBES, Strobes, is_high, lines};
use lcdlab_core::Pin;
use std::collections::HashMap;
use std::rc::Rc;

/// The channels that are tried as E, as R/W, and as RS or data. More would only take longer.
const E_CANDIDATES: usize = 4;
const POLLING_CANDIDATES: usize = 3;
const LINE_CANDIDATES: usize = 18;
/// The bits that count against a display that is sent no data, and against a driver with a fault.
const NO_DATA_BITS: f32 = 3.0;
const FAULT_BITS: f32 = 5.0;
/// The same for a 128x64 that is read and sent no dots. That is how its RS looks when it is taken for R/W.
const ONLY_READ_BITS: f32 = 12.0;
/// An E that waits for the bus needs this share of the evidence of one that does not.
const MIN_NEAT_SHARE: f32 = 0.5;
/// This many lines that are alike are kept. DB3, DB4 and DB5 agree all the while a 128x64 is cleared.
const MAX_TWINS: usize = 3;
/// Of lines that stay low, fewer are enough, and each one makes the search longer.
const MAX_LOW_TWINS: usize = 2;
/// The starts that are improved, for each E and each kind of bus.
const CLIMBS: usize = 3;
/// For the likeliest E: counting columns make many a wrong RS look good at first.
const GRAPHIC_CLIMBS: usize = 8;
/// A smaller gain, in bits, is only rounding.
const MIN_CLIMB: f32 = 0.01;
/// Each step weighs other transfers, so a climb could go round in a circle.
const MAX_CLIMB_STEPS: usize = 12;

pub struct Searcher<'a> {
    pub levels: &'a [u64],
    pub clues: &'a Clues,
    beam: Beam<'a>,
    /// Both for each E.
    strobes: HashMap<usize, Rc<Strobes>>,
    candidates: HashMap<usize, Vec<usize>>,
}

impl<'a> Searcher<'a> {
    pub fn new(levels: &'a [u64], clues: &'a Clues) -> Self {
        Self {
            levels,
            clues,
            beam: Beam::new(clues),
            strobes: HashMap::new(),
            candidates: HashMap::new(),
        }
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

    /// With the fault that makes most sense of it, if it can have any.
    pub fn judge_faulty(&mut self, reading: &Reading) -> Option<Scored> {
        let controls = self.with_faults(reading.control).into_iter();
        controls
            .map(|control| self.judge(Reading { control, ..reading.clone() }))
            .min_by(Scored::order)
    }

    /// By the transfers that its own lines tell apart.
    fn judge_alone(&self, transfers: &Transfers, reading: Reading) -> Scored {
        let distinct = Distinct::new(transfers, reading.control.kind, &reading.data);
        self.judge_on(transfers, &distinct, reading)
    }

    fn judge_on(&self, transfers: &Transfers, distinct: &Distinct, reading: Reading) -> Scored {
        let score = score(transfers, distinct, reading.control, &reading.data);
        let support =
            reading.mapping().into_iter().map(|(pin, line)| self.clues.support(pin, line)).sum();
        let strobes = &self.strobes[&reading.control.e];
        let Control { kind, rw, fault, .. } = reading.control;
        let has_no_data = transfers.instructions.len() == transfers.all.len();
        let oddity = match fault {
            Some(_) => FAULT_BITS,
            None if has_no_data && kind == Kind::Graphic && rw.is_some() => ONLY_READ_BITS,
            None if has_no_data => NO_DATA_BITS,
            None => 0.0,
        };
        let doubt = lines(reading.bus()).map(|line| strobes.doubt(line)).sum::<f32>()
            + strobes.doubt_as_e(reading.bus())
            + oddity
            - order::bits(&reading.data);
        Scored { reading, score, support, doubt }
    }

    /// The channels that could be RS or data: one of each that differ, the calmest first. A line
    /// that is always low may be DB7.
    fn candidates(&mut self, strobes: &Strobes) -> Vec<usize> {
        if let Some(known) = self.candidates.get(&strobes.e) {
            return known.clone();
        }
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
            let limit = if strobes.is_low(line) { MAX_LOW_TWINS } else { MAX_TWINS };
            if is_known(line) || distinct.iter().filter(|other| is_same(other)).count() < limit {
                distinct.push(line);
            }
        }
        distinct.truncate(LINE_CANDIDATES);
        self.candidates.insert(strobes.e, distinct.clone());
        distinct
    }

    fn controls(&mut self) -> Vec<Control> {
        let clues = self.clues;
        let enables = lines(self.channels()).filter(|&line| clues.allows(Pin::E, line));
        let mut enables: Vec<_> =
            enables.collect::<Vec<_>>().into_iter().map(|e| self.strobes(e)).collect();
        enables.retain(|it| {
            it.levels.len() >= MIN_BUS_STROBES && it.varying.count_ones() >= MIN_BUS_LINES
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
        let with_kinds =
            |rs| kinds.iter().map(move |&kind| Control { kind, e, rs, rw, fault: None });
        let idle = self.idle_lines(strobes).into_iter().find(|&line| Some(line) != rw);
        let stated = channel(&clues.stated, Pin::Rs);
        let idle = (stated.is_none() || idle.is_some()).then_some(idle);
        candidates
            .iter()
            .copied()
            .filter(may_be_rs)
            .map(Some)
            .chain(idle)
            .flat_map(with_kinds)
            .collect()
    }

    /// What could be an RS that is low at every strobe, the likeliest first. One that moves between
    /// strobes may be meant for them.
    pub fn idle_lines(&self, strobes: &Strobes) -> Vec<usize> {
        let clues = self.clues;
        let may_be_rs = |&line: &usize| strobes.is_low(line) && clues.allows(Pin::Rs, line);
        let mut idle: Vec<_> = lines(self.channels()).filter(may_be_rs).collect();
        let has_other_name = |line| clues.hints.iter().any(|it| it.1 == line);
        idle.sort_by_key(|&line| {
            (
                clues.support(Pin::Rs, line) == 0.0,
                has_other_name(line),
                std::cmp::Reverse(strobes.moves[line]),
            )
        });
        idle
    }

    /// The best readings that there are, best first. Faults in the driver are tried only if no text
    /// makes sense without them.
    pub fn run(&mut self) -> Vec<Scored> {
        let mut controls = self.controls();
        let sound = ranked(self.readings(&controls));
        if let Some(best) = sound.first().filter(|it| self.is_sound(it)) {
            if best.is_graphic() || best.score.text > 0.0 {
                return sound;
            }
            let Control { e, kind, .. } = best.reading.control;
            controls.retain(|it| it.e == e && it.kind == kind);
        }
        let faulty: Vec<_> = controls.into_iter().flat_map(|it| self.with_faults(it)).collect();
        ranked([sound, self.readings(&faulty)].concat())
    }

    /// The best order of data lines that `sample` suggests. Only the channels in `mask` tell its
    /// transfers apart.
    fn start(
        &mut self,
        control: Control,
        transfers: &Transfers,
        sample: Sample,
        mask: u64,
    ) -> Option<Scored> {
        let strobes = self.strobes(control.e);
        let candidates = self.candidates(&strobes);
        let orders = self.beam.search(
            &strobes,
            &sample.of(transfers, mask),
            sample.max_lag(),
            control,
            &candidates,
        );
        let distinct = Distinct::new(transfers, control.kind, orders.first()?);
        let judge = |data| self.judge_on(transfers, &distinct, Reading { control, data });
        let best = orders.into_iter().map(judge).min_by(Scored::order)?;
        Some(self.judge_alone(transfers, best.reading))
    }

    /// The best that have one of these `controls`.
    fn readings(&mut self, controls: &[Control]) -> Vec<Scored> {
        let mut starts = Vec::new();
        for &control in controls {
            let transfers = self.transfers(control);
            if transfers.are_plausible(control.kind) {
                let samples = Sample::for_kind(control.kind).iter();
                let all = samples.filter_map(|&it| self.start(control, &transfers, it, u64::MAX));
                starts.extend(all.min_by(Scored::order));
            }
        }
        sort(&mut starts);
        // A poor start on a long stretch of traffic scores under any scrap, so each E and kind has
        // its turn.
        let first_e = controls.first().map(|it| it.e);
        let mut turns = HashMap::new();
        starts.retain(|it| {
            let Control { e, kind, .. } = it.reading.control;
            let turn = turns.entry((e, kind as u8)).or_insert(0);
            *turn += 1;
            *turn
                <= if kind == Kind::Graphic && Some(e) == first_e { GRAPHIC_CLIMBS } else { CLIMBS }
        });
        let mut found = Vec::new();
        for start in starts {
            let top = self.climb(start);
            found.push(self.with_neatest_e(top));
        }
        // Unrelated channels fill a sample with repeats. The best so far knows most of them.
        let mut found = ranked(found);
        if let Some(reading) = found.first().map(|it| it.reading.clone()) {
            let transfers = self.transfers(reading.control);
            for &sample in Sample::for_kind(reading.control.kind) {
                let start = self.start(reading.control, &transfers, sample, reading.bus());
                found.extend(start.map(|it| self.climb(it)));
            }
        }
        found
    }

    /// Any line that is about as fast as the bus samples its bytes, and by chance it may pick those that
    /// make more sense. So an E that waits for the bus is taken for one that does not.
    fn with_neatest_e(&mut self, it: Scored) -> Scored {
        let reading = &it.reading;
        if it.evidence() <= 0.0 || self.strobes(reading.control.e).waits_for(reading.bus()) {
            return it;
        }
        let mut neat = Vec::new();
        for e in lines(self.channels() & !reading.used()) {
            let strobes = self.strobes(e);
            let bus = reading.bus() & strobes.varying;
            if self.clues.allows(Pin::E, e)
                && bus.count_ones() >= MIN_BUS_LINES
                && strobes.waits_for(bus)
            {
                let control = Control { e, ..reading.control };
                neat.push(self.judge(Reading { control, ..reading.clone() }));
            }
        }
        let best = neat.into_iter().min_by(Scored::order);
        best.filter(|other| other.evidence() >= it.evidence() * MIN_NEAT_SHARE)
            .map_or(it, |other| self.climb(other))
    }

    /// Every reading that differs from `reading` in one data line, by two that are exchanged, by one
    /// that is moved along the others, or by having them in order. All are judged by the same transfers as it is.
    pub fn neighbours(&mut self, reading: &Reading, transfers: &Transfers) -> Vec<Scored> {
        let Reading { control, ref data } = *reading;
        let strobes = self.strobes(control.e);
        let mut spare = self.candidates(&strobes);
        spare.retain(|&line| !is_high(reading.used(), line));
        let is_free = |line: &usize| data.contains(line) || spare.contains(line);
        let mut orders: Vec<_> =
            order::straightened(data).filter(|it| it != data && it.iter().all(is_free)).collect();
        // A select that changes once in a clearing passes for the highest bit of its pages.
        if control.kind == Kind::Graphic {
            let without_db2 = |&line: &usize| [&data[..5], &data[6..], &[line]].concat();
            orders.extend(spare.iter().map(without_db2));
        }
        let mut add = |change: &dyn Fn(&mut [usize])| {
            let mut order = data.clone();
            change(&mut order);
            orders.push(order);
        };
        for at in 0..data.len() {
            spare.iter().for_each(|&line| add(&|order| order[at] = line));
            (0..at).for_each(|other| add(&|order| order.swap(at, other)));
            // A picture and a count of columns both hold together when they are shifted by a line.
            for from in (0..at.saturating_sub(1)).filter(|_| control.kind == Kind::Graphic) {
                add(&|order| order[from..=at].rotate_left(1));
                add(&|order| order[from..=at].rotate_right(1));
            }
        }
        orders.retain(|order| {
            (0..8).rev().zip(order).all(|(bit, &line)| self.clues.allows(Pin::Db(bit), line))
        });
        let distinct = Distinct::new(transfers, control.kind, data);
        orders
            .into_iter()
            .map(|data| self.judge_on(transfers, &distinct, Reading { control, data }))
            .collect()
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
