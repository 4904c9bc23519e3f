//! What the trials come to: which line is on which pin, and which trial is worth making next.

use crate::names::PinNames;
use crate::ports::has;
use crate::scout::{Answers, Scout, Trial};
use lcdlab_capture::{Capture, Error, Preview};
use lcdlab_core::Pin;
use lcdlab_core::pcf8574::Backpack;
use lcdlab_diagnosis::{Problem, guess, wiring};

/// Besides the usual one.
const MAX_ADDRESSES: usize = 3;
/// Where OLEDs and controllers with their own I²C are.
const SELDOM_BACKPACKS: std::ops::RangeInclusive<u8> = 0x3C..=0x3E;

/// How the module is taken to be wired.
#[derive(Clone, Debug, Default)]
pub struct Wiring {
    /// The line of each pin; none if no display was found.
    pub wires: Vec<(Pin, usize)>,
    /// The same, or else those that the map gives, which are not enough.
    pub chosen: Vec<(Pin, usize)>,
    /// Statements for the module and the bus that the traffic suits.
    pub setup: String,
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
fn read_map(map: &str, names: &PinNames) -> Result<(String, Vec<usize>), String> {
    let mut text = String::new();
    let mut lines = Vec::new();
    for entry in map.split([',', ';']).filter(|entry| !entry.trim().is_empty()) {
        let (pin, name) = entry
            .split_once('=')
            .map(|(pin, name)| (pin.trim(), name.trim()))
            .ok_or_else(|| {
                format!(
                    "`{}` names no pin of the board. Write the map as `RS=D12,E=D11,DB4=D5`.",
                    entry.trim()
                )
            })?;
        let line = names.find(name);
        if line.is_none() && !name.is_empty() {
            let known: Vec<&str> = names.header().map(|line| names.name(line)).collect();
            return Err(format!("There is no pin `{name}`. The pins are: {}.", known.join(", ")));
        }
        if line.is_some_and(|line| lines.contains(&line)) {
            return Err(format!("The map puts two of the module's pins on `{name}`."));
        }
        text += &format!("{pin}={},", line.map_or("", |line| names.name(line)));
        lines.extend(line);
    }
    Ok((text, lines))
}

impl Wiring {
    fn is_parallel(&self) -> bool {
        self.wires.iter().any(|&(pin, _)| pin == Pin::E)
    }

    pub(crate) fn rank(&self) -> impl Ord + use<> {
        let changes = if self.wires.is_empty() { 0 } else { self.changes };
        (!self.wires.is_empty() && self.doubt.is_none(), changes)
    }

    /// Traffic cannot tell a display's halves apart. Gives a map for them, if the program's
    /// variables have them the other way round.
    fn halves_by_name(&self, names: &PinNames, stated: &[usize]) -> Option<String> {
        let line = |pin| {
            self.wires.iter().find(|it| it.0 == pin && !stated.contains(&it.1)).map(|it| it.1)
        };
        let exchanged = |(first, second): (Pin, Pin)| {
            let a = line(second)?;
            let b = line(first)?;
            let entry = |pin: Pin, line| format!("{}={}", pin.name(), names.name(line));
            (names.is_meant(first, a) && names.is_meant(second, b) && self.doubt.is_none())
                .then(|| format!("{},{}", entry(first, a), entry(second, b)))
        };
        [(Pin::Cs1, Pin::Cs2), (Pin::E, Pin::E2)].into_iter().find_map(exchanged)
    }

    fn of(lines: &[usize], found: Result<Capture, Error>) -> Self {
        let in_lines = |mapping: Vec<(Pin, usize)>| -> Vec<_> {
            mapping.into_iter().map(|(pin, channel)| (pin, lines[channel])).collect()
        };
        let mut wiring = match found {
            Ok(Capture { mapping, setup, previews, problems, .. }) => {
                let wires = in_lines(mapping);
                Self { chosen: wires.clone(), wires, setup, previews, problems, ..Self::default() }
            }
            Err(Error { mapping, previews, .. }) => {
                Self { chosen: in_lines(mapping), previews, ..Self::default() }
            }
        };
        wiring.previews.iter_mut().for_each(|it| it.channel = lines[it.channel]);
        wiring
    }

    /// What a trial shows, and the trials that it suggests, the best first. `None` if no other is needed.
    pub(crate) fn judge(
        scout: &Scout,
        names: &PinNames,
        map: &str,
        has_read: bool,
    ) -> Result<(Self, Option<Vec<Trial>>), String> {
        let (map, stated) = read_map(map, names)?;
        let used = scout.used();
        let lines: Vec<usize> = names
            .lines()
            .filter(|&line| has(&used, line) || stated.contains(&line))
            .take(64)
            .collect();
        let labels: Vec<String> = lines.iter().map(|&line| names.name(line).into()).collect();
        let changes = scout.levels(&lines);
        let mut wiring = match Capture::of_levels(&labels, &changes, &map) {
            Err(Error { guess: Some(guess), message, .. }) => {
                let found = Capture::of_levels(&labels, &changes, &format!("{map}{guess}"));
                Self { doubt: Some((message, guess)), ..Self::of(&lines, found) }
            }
            // Only a wrong map is refused before any line is looked at.
            Err(Error { message, previews, .. }) if previews.is_empty() && !map.is_empty() => {
                return Err(message);
            }
            found => Self::of(&lines, found),
        };
        if let Some(halves) = wiring.halves_by_name(names, &stated) {
            wiring = Self::of(&lines, Capture::of_levels(&labels, &changes, &(map + &halves)));
        }
        wiring.changes = scout.change_count();
        if wiring.is_parallel() && wiring.doubt.is_none() {
            return Ok((wiring, None));
        }

        let mut next = Vec::new();
        if scout.trial.bus.is_some() {
            let Some(unanswered) = guess::unanswered(&scout.bus) else { return Ok((wiring, None)) };
            let mut addresses: Vec<u8> =
                unanswered.iter().copied().filter(|&it| Backpack::can_have(it)).collect();
            addresses.sort_by_key(|address| SELDOM_BACKPACKS.contains(address));
            let is_first = scout.trial.address == Trial::FIRST.address;
            let others = addresses.into_iter().take(if is_first { MAX_ADDRESSES } else { 0 });
            next.extend(others.map(|address| Trial { address, ..scout.trial }));
            wiring.unanswered = unanswered;
        } else {
            let levels: Vec<u64> = changes.iter().map(|&(_, levels)| levels).collect();
            let bus = wiring::i2c_lines(&levels).map(|bus| bus.map(|channel| lines[channel]));
            next.extend(bus.map(|bus| Trial { bus: Some(bus), ..Trial::FIRST }));
            // What it made of answers that no backpack gave is no guide.
            wiring.changes = if bus.is_some() { 0 } else { wiring.changes };
        }
        if has_read
            && scout.trial.answers == Answers::Usual
            && scout.trial.address == Trial::FIRST.address
        {
            next.extend(
                [Answers::High, Answers::Low].map(|answers| Trial { answers, ..Trial::FIRST }),
            );
        }
        Ok((wiring, Some(next)))
    }
}
