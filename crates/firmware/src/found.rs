//! What the trials come to: which line is on which pin, and which trial is worth making next.
//!
//! It does not recognise a program that waits for any part but a backpack or a busy flag.

use crate::names::PinNames;
use crate::ports::has;
use crate::trial::{Answers, Conditions, WiringTrial};
use lcdlab_capture::{Capture, ChannelMap, ChannelRef, Error, MapEntry, Preview};
use lcdlab_core::Pin;
use lcdlab_core::pcf8574::Backpack;
use lcdlab_diagnosis::Problem;
use lcdlab_script::Settings;

/// Besides the usual one.
const MAX_ADDRESSES: usize = 3;
/// Where OLEDs and controllers with their own I²C are.
const SELDOM_BACKPACKS: std::ops::RangeInclusive<u8> = 0x3C..=0x3E;

/// How the module is taken to be wired.
#[derive(Clone, Debug, Default)]
pub struct FoundWiring {
    /// The line of each pin; none if no display was found.
    pub wires: Vec<(Pin, usize)>,
    /// The same, or else those that the map gives, which are not enough.
    pub chosen: Vec<(Pin, usize)>,
    /// The module and the bus that the traffic suits.
    pub settings: Settings,
    /// A stretch of each line that the program uses. Its channel is the line.
    pub previews: Vec<Preview>,
    /// Why the wires are only a guess, and the map that says them.
    pub doubt: Option<(String, String)>,
    pub(crate) problems: Vec<Problem>,
    /// The I²C addresses that were called in vain.
    pub(crate) unanswered: Vec<u8>,
    /// How much the program did. Of two trials, the one that let it go further is the better.
    pub(crate) changes: usize,
}

/// `map` with each line under its usual name, and those lines.
fn resolve(map: &ChannelMap, names: &PinNames) -> Result<(ChannelMap, Vec<usize>), String> {
    let mut resolved = map.clone();
    let mut lines = Vec::new();
    for entry in map.entries() {
        let (pin, channel) = match entry {
            MapEntry::Pin(pin, channel) => (*pin, channel),
            // Reading the levels refuses these by name.
            MapEntry::Unknown(..) | MapEntry::Data(_) => continue,
            _ => {
                return Err(format!(
                    "`{entry}` names no pin of the board. Write the map as `RS=D12,E=D11,DB4=D5`."
                ));
            }
        };
        let Some(name) = channel.as_ref().map(ChannelRef::to_string) else {
            resolved.set(pin, None);
            continue;
        };
        let Some(line) = names.find(&name) else {
            let known: Vec<&str> = names.header().map(|line| names.name(line)).collect();
            return Err(format!("There is no pin `{name}`. The pins are: {}.", known.join(", ")));
        };
        if lines.contains(&line) {
            return Err(format!("The map puts two of the module's pins on `{name}`."));
        }
        resolved.set(pin, Some(usual_name(line, names)));
        lines.push(line);
    }
    Ok((resolved, lines))
}

fn usual_name(line: usize, names: &PinNames) -> ChannelRef {
    ChannelRef::Name(names.name(line).into())
}

impl FoundWiring {
    fn is_parallel(&self) -> bool {
        self.wires.iter().any(|&(pin, _)| pin == Pin::E)
    }

    pub(crate) fn rank(&self) -> impl Ord + use<> {
        let changes = if self.wires.is_empty() { 0 } else { self.changes };
        (!self.wires.is_empty() && self.doubt.is_none(), changes)
    }

    /// Traffic cannot tell a display's halves apart. Gives a map for them, if the program's
    /// variables have them the other way round.
    fn halves_by_name(&self, names: &PinNames, stated: &[usize]) -> Option<ChannelMap> {
        let line = |pin| {
            self.wires.iter().find(|it| it.0 == pin && !stated.contains(&it.1)).map(|it| it.1)
        };
        let exchanged = |(first, second): (Pin, Pin)| {
            let a = line(second)?;
            let b = line(first)?;
            let entry = |pin: Pin, line| (pin, Some(usual_name(line, names)));
            (names.is_meant(first, a) && names.is_meant(second, b) && self.doubt.is_none())
                .then(|| ChannelMap::from_iter([entry(first, a), entry(second, b)]))
        };
        [(Pin::Cs1, Pin::Cs2), (Pin::E, Pin::E2)].into_iter().find_map(exchanged)
    }

    fn of(lines: &[usize], found: Result<Capture, Error>) -> Self {
        let in_lines = |mapping: Vec<(Pin, usize)>| -> Vec<_> {
            mapping.into_iter().map(|(pin, channel)| (pin, lines[channel])).collect()
        };
        let mut wiring = match found {
            Ok(Capture { mapping, settings, previews, problems, .. }) => {
                let wires = in_lines(mapping);
                Self {
                    chosen: wires.clone(),
                    wires,
                    settings,
                    previews,
                    problems,
                    ..Self::default()
                }
            }
            Err(Error { mapping, previews, .. }) => {
                Self { chosen: in_lines(mapping), previews, ..Self::default() }
            }
        };
        wiring.previews.iter_mut().for_each(|it| it.channel = lines[it.channel]);
        wiring
    }

    /// What a trial shows, and the trials that it suggests, the best first. `None` if no other is
    /// needed.
    pub(crate) fn judge(
        trial: &WiringTrial,
        names: &PinNames,
        map: &ChannelMap,
        has_read: bool,
    ) -> Result<(Self, Option<Vec<Conditions>>), String> {
        let (map, stated) = resolve(map, names)?;
        let used = trial.used();
        let lines: Vec<usize> = names
            .lines()
            .filter(|&line| has(&used, line) || stated.contains(&line))
            .take(64)
            .collect();
        let labels: Vec<String> = lines.iter().map(|&line| names.name(line).into()).collect();
        let changes = trial.levels(&lines);
        let read = |map: &ChannelMap| Capture::of_levels_with(&labels, &changes, map);
        let found = read(&map);
        let guessed = found.as_ref().err().and_then(Error::guessed_map);
        let mut wiring = match (found, guessed) {
            (Err(Error { message, guess, .. }), Some(guessed)) => {
                let doubt = guess.map(|guess| (message, guess));
                Self { doubt, ..Self::of(&lines, read(&guessed.over(&map))) }
            }
            // Only a wrong map is refused before any line is looked at.
            (Err(error), _) if error.previews.is_empty() && !map.entries().is_empty() => {
                return Err(error.message);
            }
            (found, _) => Self::of(&lines, found),
        };
        if let Some(halves) = wiring.halves_by_name(names, &stated) {
            wiring = Self::of(&lines, read(&halves.over(&map)));
        }
        wiring.changes = trial.change_count();
        if wiring.is_parallel() && wiring.doubt.is_none() {
            return Ok((wiring, None));
        }

        let mut next = Vec::new();
        if trial.conditions.bus.is_some() {
            let Some(unanswered) = lcdlab_wiring::unanswered(&trial.bus) else {
                return Ok((wiring, None));
            };
            let mut addresses: Vec<u8> =
                unanswered.iter().copied().filter(|&it| Backpack::can_have(it)).collect();
            addresses.sort_by_key(|address| SELDOM_BACKPACKS.contains(address));
            let is_first = trial.conditions.address == Conditions::FIRST.address;
            let others = addresses.into_iter().take(if is_first { MAX_ADDRESSES } else { 0 });
            next.extend(others.map(|address| Conditions { address, ..trial.conditions }));
            wiring.unanswered = unanswered;
        } else {
            let levels: Vec<u64> = changes.iter().map(|&(_, levels)| levels).collect();
            let bus =
                lcdlab_wiring::i2c_lines(&levels).map(|bus| bus.map(|channel| lines[channel]));
            next.extend(bus.map(|bus| Conditions { bus: Some(bus), ..Conditions::FIRST }));
            // What it made of answers that no backpack gave is no guide.
            wiring.changes = if bus.is_some() { 0 } else { wiring.changes };
        }
        if has_read
            && trial.conditions.answers == Answers::Usual
            && trial.conditions.address == Conditions::FIRST.address
        {
            next.extend(
                [Answers::High, Answers::Low]
                    .map(|answers| Conditions { answers, ..Conditions::FIRST }),
            );
        }
        Ok((wiring, Some(next)))
    }
}
