//! Weighs the names against the traffic, and decides or declines to.
//!
//! It does not recognise more than one crossed pair among named channels.

use crate::clues::{Clues, Mapping, channel, channels_of};
use crate::fault::DriverFault;
use crate::ranking::{MARGIN, Scored, is_rival, lead};
use crate::reading::{Control, Reading};
use crate::search::Searcher;
use crate::second::Second;
use crate::selects;
use crate::soundness::{INSTRUCTIONS, makes_sense};
use crate::strobes::is_high;
use crate::two_wire::{self, BusUse, TwoWire};
use lcdlab_core::Pin;

/// The bits by which the traffic must beat the user's names, and by which text alone must.
const OVERRULE: f32 = 14.0;
const OVERRULE_BY_TEXT: f32 = 28.0;
/// Crossed wires spoil a good part of the traffic: exchanging them must give this share of its
/// evidence.
const MIN_EXCHANGE_SHARE: f32 = 0.25;
/// A reading with less than this share of its price is not worth offering as a guess.
const MIN_GUESS_SHARE: f32 = 0.5;

/// What the traffic says of the channels.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The names make sense.
    Named(Mapping),
    /// They make no clear sense, but nothing else does better.
    Unconfirmed(Mapping),
    /// They would make sense if these two pins were exchanged.
    Crossed(Mapping, [Pin; 2]),
    /// This reading stands out, where the names are missing or give nonsense.
    Found(Mapping),
    /// The same, though the second gives the same bytes so far. See [`Clues::goes_on`].
    FoundSoFar(Mapping, Mapping),
    /// One stands out, and there is a second display. The first is the one that is strobed first.
    TwoDisplays(Mapping, Mapping),
    /// The first is the best guess. The second, if there is one, fits about as well.
    Unsure(Mapping, Option<Mapping>),
    /// No reading makes sense, though a channel strobes others as an E would. This is the least bad.
    Unreadable(Mapping),
    /// Nothing looks like a display's bus.
    Nothing,
}

/// `levels` has every channel's level, a bit each, at the start and after each change.
pub fn find(levels: &[u64], clues: &Clues) -> Verdict {
    let mut searcher = Searcher::new(levels, clues);
    let mut named: Vec<_> =
        clues.named.iter().filter_map(|it| Some((it, searcher.judge_named(it)?))).collect();
    named.sort_by(|a, b| b.1.score.evidence().total_cmp(&a.1.score.evidence()));
    let Some(&(mapping, ref scored)) = named.first() else {
        return match clues.named.first() {
            Some(mapping) => searcher.check_two_wire(mapping),
            None => match searcher.discover().0 {
                // Only RS is missing, and the user has had the question.
                Verdict::Unsure(mapping, _) | Verdict::Unreadable(mapping)
                    if mapping.iter().all(|it| clues.stated.contains(it)) =>
                {
                    Verdict::Unconfirmed(mapping)
                }
                verdict => verdict,
            },
        };
    };
    let rival = named[1..].iter().find(|(_, it)| {
        makes_sense(it) && searcher.bytes(&it.reading) != searcher.bytes(&scored.reading)
    });
    match rival {
        Some((other, _)) => Verdict::Unsure(mapping.clone(), Some((*other).clone())),
        None => searcher.check_named(mapping, scored),
    }
}

impl Searcher<'_> {
    /// With a fault in the driver, if only that makes sense of the names.
    fn judge_named(&mut self, mapping: &[(Pin, usize)]) -> Option<Scored> {
        let sound = self.judge_as_sound(mapping)?;
        let faulty = Reading::of(mapping, false).and_then(|it| self.judge_faulty(&it));
        Some(faulty.filter(|it| makes_sense(it) && it.total() > sound.total()).unwrap_or(sound))
    }

    fn judge_as_sound(&mut self, mapping: &[(Pin, usize)]) -> Option<Scored> {
        let readings =
            [true, false].into_iter().filter_map(|is_graphic| Reading::of(mapping, is_graphic));
        readings.map(|it| self.judge(it)).max_by(|a, b| a.evidence().total_cmp(&b.evidence()))
    }

    fn check_two_wire(&mut self, mapping: &Mapping) -> Verdict {
        let Some((scl, sda)) = channel(mapping, Pin::Scl).zip(channel(mapping, Pin::Sda)) else {
            return Verdict::Unconfirmed(mapping.clone());
        };
        if two_wire::listen(self.levels, scl, sda).traffic > BusUse::Other {
            return Verdict::Named(mapping.clone());
        }
        // If it is answered, the wires are right and only their names are crossed.
        let crossed = two_wire::listen(self.levels, sda, scl);
        if crossed.traffic > BusUse::Other && !crossed.is_answered {
            return Verdict::Crossed(mapping.clone(), [Pin::Sda, Pin::Scl]);
        }
        match self.discover().0 {
            found @ (Verdict::Found(_) | Verdict::FoundSoFar(..) | Verdict::TwoDisplays(..)) => {
                found
            }
            _ => Verdict::Unconfirmed(mapping.clone()),
        }
    }

    fn check_named(&mut self, mapping: &Mapping, named: &Scored) -> Verdict {
        let clues = self.clues;
        let is_default = |&(pin, line): &(Pin, usize)| {
            is_high(clues.unnamed, line) && !clues.stated.contains(&(pin, line))
        };
        let has_defaults = mapping.iter().any(is_default);
        let crossed = self.best_exchange(named);
        if makes_sense(named) && crossed.is_none() && !has_defaults {
            return Verdict::Named(self.with_selects(mapping.clone(), named));
        }
        let (verdict, found) = self.discover();
        let are_names =
            |pins: &[Pin; 2]| !mapping.iter().any(|it| pins.contains(&it.0) && is_default(it));
        if let Some((pins, mended)) = &crossed
            && are_names(pins)
            && found
                .as_ref()
                .is_none_or(|it| it.score.evidence() < mended.score.evidence() + OVERRULE)
        {
            return Verdict::Crossed(self.with_selects(mapping.clone(), mended), *pins);
        }
        // A pin that the best reading only leaves out, as it would a loose R/W, is the fault.
        let is_new = |other: &Mapping| other.iter().any(|it| !mapping.contains(it));
        let gain = found
            .as_ref()
            .map_or(f32::MAX, |it| it.score.evidence() - named.score.evidence().max(0.0));
        let price = found.as_ref().map_or(0.0, |it| self.price(&it.reading));
        let needed = if has_defaults { MARGIN } else { price.max(named.score.evidence()) };
        match verdict {
            Verdict::Found(ref other)
            | Verdict::FoundSoFar(ref other, _)
            | Verdict::TwoDisplays(ref other, _)
                if is_new(other) && gain >= needed =>
            {
                verdict
            }
            Verdict::Unsure(ref other, Some(_))
                if has_defaults && is_new(other) && gain >= OVERRULE =>
            {
                verdict
            }
            _ if makes_sense(named) => Verdict::Named(self.with_selects(mapping.clone(), named)),
            Verdict::Unsure(ref other, None)
                if has_defaults && is_new(other) && gain >= OVERRULE =>
            {
                verdict
            }
            _ => Verdict::Unconfirmed(mapping.clone()),
        }
    }

    /// The two pins whose exchange makes far more sense, if any do.
    fn best_exchange(&mut self, named: &Scored) -> Option<([Pin; 2], Scored)> {
        let mapping = named.reading.mapping();
        let mut all = Vec::new();
        for (a, b) in (0..mapping.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let mut other = mapping.clone();
            other[a].1 = mapping[b].1;
            other[b].1 = mapping[a].1;
            all.extend(self.judge_as_sound(&other).map(|it| ([mapping[a].0, mapping[b].0], it)));
        }
        let gain = |it: &Scored| it.score.evidence() - named.score.evidence();
        let (pins, best) = all.into_iter().max_by(|a, b| gain(&a.1).total_cmp(&gain(&b.1)))?;
        let mends_instructions = best.score.instructions - named.score.instructions >= MARGIN;
        let needed = if mends_instructions { OVERRULE } else { OVERRULE_BY_TEXT };
        (makes_sense(&best)
            && gain(&best) >= needed
            && gain(&best) >= best.score.evidence() * MIN_EXCHANGE_SHARE)
            .then_some((pins, best))
    }

    /// Names may leave a graphic module's selects out.
    fn with_selects(&mut self, mut mapping: Mapping, scored: &Scored) -> Mapping {
        let lacks = |pin| channel(&mapping, pin).is_none();
        if scored.is_graphic() && lacks(Pin::Cs1) && lacks(Pin::Cs2) {
            mapping.extend(self.selects(&scored.reading).unwrap_or_default());
        }
        mapping
    }

    fn selects(&mut self, reading: &Reading) -> Option<Mapping> {
        let strobes = self.strobes(reading.control.e);
        let transfers = self.transfers(reading.control);
        let found = selects::find(
            self.levels,
            &strobes,
            &transfers.all,
            reading,
            self.clues,
            self.channels(),
        )?;
        Some([Pin::Cs1, Pin::Cs2].into_iter().zip(found).collect())
    }

    /// From the traffic alone, with the parallel reading that it rests on.
    fn discover(&mut self) -> (Verdict, Option<Scored>) {
        let bus = two_wire::find(self.levels, self.channels(), self.clues)
            .filter(|it| it.traffic > BusUse::Other);
        let on_two_wires = |TwoWire { scl, sda, .. }| {
            (Verdict::Found(vec![(Pin::Scl, scl), (Pin::Sda, sda)]), None)
        };
        if let Some(bus) = bus.filter(|it| it.traffic == BusUse::Backpack) {
            return on_two_wires(bus);
        }
        let found = self.run();
        let verdict =
            found.split_first().map_or(Verdict::Nothing, |(best, others)| self.weigh(best, others));
        match (bus, &verdict) {
            (Some(bus), Verdict::Nothing | Verdict::Unreadable(_) | Verdict::Unsure(_, None)) => {
                on_two_wires(bus)
            }
            _ => (verdict, found.into_iter().next()),
        }
    }

    fn weigh(&mut self, best: &Scored, others: &[Scored]) -> Verdict {
        if best.evidence() < self.price(&best.reading) * MIN_GUESS_SHARE
            || best.score.instructions < INSTRUCTIONS
        {
            return self.guess(std::iter::once(best).chain(others));
        }
        let mut others = others.to_vec();
        // A data line is no E, whatever the channels that keep step with it seem to spell.
        let e = best.reading.control.e;
        let rank = self.strobes(e).rank();
        let owner = others.iter().find(|it| {
            is_high(it.reading.bus(), e)
                && self.is_sound(it)
                && self.strobes(it.reading.control.e).rank() > rank
        });
        let best = &owner.unwrap_or(best).clone();
        others.retain(|it| {
            it.reading != best.reading && !is_high(best.reading.bus(), it.reading.control.e)
        });
        let best = self.with_reads(best.clone());
        let (mut mapping, _) = self.whole_mapping(&best);
        let used = channels_of(&mapping);
        let mut sound = others.clone();
        sound.retain(|it| self.is_sound(it));
        let second = self.second(&best, used, &sound);
        match second {
            None => self.verdict_on(&best, &others),
            Some(Second::Half([top, bottom])) => {
                others.retain(|it| it.reading.control.e != top + bottom - best.reading.control.e);
                mapping.retain(|it| it.0 != Pin::E2);
                mapping.iter_mut().filter(|it| it.0 == Pin::E).for_each(|it| it.1 = top);
                mapping.push((Pin::E2, bottom));
                match self.verdict_on(&best, &others) {
                    Verdict::Unsure(_, rival) => Verdict::Unsure(mapping, rival),
                    _ => Verdict::Found(mapping),
                }
            }
            Some(Second::Display(other)) => {
                let other = self.with_reads(other);
                let [shown, hidden] =
                    if self.is_meant(&other, &best) { [&other, &best] } else { [&best, &other] };
                // Lines that both share are settled by the one that shows more of them.
                let surest = if other.reading.bus() == best.reading.bus() { &best } else { shown };
                others.retain(|it| it.reading.control.e == surest.reading.control.e);
                let (mapping, _) = self.whole_mapping(shown);
                match self.verdict_on(surest, &others) {
                    Verdict::Unsure(_, rival) => Verdict::Unsure(mapping, rival),
                    _ => Verdict::TwoDisplays(mapping, hidden.reading.mapping()),
                }
            }
        }
    }

    /// Of readings that make no sense, the first whose E is the likeliest.
    fn guess<'s>(&mut self, all: impl Iterator<Item = &'s Scored>) -> Verdict {
        let with_strobes = all.map(|it| (self.strobes(it.reading.control.e), it));
        let buses = with_strobes.filter(|(strobes, _)| strobes.look_like_a_bus());
        let likeliest = buses.min_by_key(|(strobes, _)| std::cmp::Reverse(strobes.rank()));
        likeliest.map_or(Verdict::Nothing, |(_, it)| Verdict::Unreadable(self.whole_mapping(it).0))
    }

    /// With the selects and whatever else the user states, and whether that is all that it needs.
    fn whole_mapping(&mut self, it: &Scored) -> (Mapping, bool) {
        let mut mapping = it.reading.mapping();
        let selects = if it.is_graphic() { self.selects(&it.reading) } else { Some(Vec::new()) };
        let is_whole = selects.is_some() && it.reading.control.rs.is_some();
        mapping.extend(selects.unwrap_or_default());
        let rest = self.clues.stated.iter().filter(|(pin, _)| !matches!(pin, Pin::Scl | Pin::Sda));
        mapping
            .extend(rest.filter(|(pin, _)| channel(&mapping, *pin).is_none()).collect::<Vec<_>>());
        (mapping, is_whole)
    }

    /// Whether `best` stands out from its neighbours and from the `others`.
    fn verdict_on(&mut self, best: &Scored, others: &[Scored]) -> Verdict {
        let (mapping, is_whole) = self.whole_mapping(best);
        if !is_whole || !self.is_sound(best) || self.is_on_another_bus(&best.reading) {
            return Verdict::Unsure(mapping, None);
        }
        let control = best.reading.control;
        let strobes = self.strobes(control.e);
        let transfers = self.transfers(best.reading.control);
        let mut rivals = self.neighbours(&best.reading, &transfers);
        rivals.extend_from_slice(others);
        // An RS that stays low is like any other line that does.
        if control.rs.is_some_and(|rs| strobes.is_low(rs))
            && control.fault != Some(DriverFault::RsDrops)
        {
            for rs in self
                .idle_lines(&strobes)
                .into_iter()
                .filter(|&it| !is_high(best.reading.used(), it))
            {
                let control = Control { rs: Some(rs), ..control };
                rivals.push(self.judge(Reading { control, ..best.reading.clone() }));
            }
        }
        let used = channels_of(&mapping);
        rivals.retain(|it| is_rival(best, it, used));
        rivals.sort_by(|a, b| lead(best, a).total_cmp(&lead(best, b)));
        match (rivals.iter().find(|it| self.differ(&best.reading, &it.reading)), rivals.first()) {
            (Some(rival), _) => Verdict::Unsure(mapping, Some(rival.reading.mapping())),
            (_, Some(twin)) if self.clues.goes_on => {
                Verdict::FoundSoFar(mapping, twin.reading.mapping())
            }
            _ => Verdict::Found(mapping),
        }
    }

    /// Whether they give other bytes, even after those that are judged.
    fn differ(&mut self, a: &Reading, b: &Reading) -> bool {
        let strobes = self.strobes(a.control.e);
        let parts = |(&x, &y): (&usize, &usize)| {
            strobes.levels.iter().any(|it| (it >> x ^ it >> y) & 1 == 1)
        };
        self.bytes(a) != self.bytes(b) || a.data.iter().zip(&b.data).any(parts)
    }
}
