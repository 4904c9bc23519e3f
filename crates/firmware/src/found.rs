//! What a trial comes to: which line is on which pin, and what stands between.
//!
//! It does not recognise a module that is on two parts at once.

use crate::conditions::Conditions;
use crate::leads::likelihood;
use crate::map::{LineMap, usual_name};
use crate::names::PinNames;
use crate::parts::{ANY_ADDRESS, Expander, Part};
use crate::ports::{PORTS, has};
use crate::strobes;
use crate::trial::Trial;
use lcdlab_capture::{Capture, ChannelMap, Error, Preview};
use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Bus, Pin};
use lcdlab_diagnosis::{Code, Problem};
use lcdlab_script::syntax::Setting;
use lcdlab_script::{Choice, Settings};

/// The most that a search takes.
const MAX_LINES: usize = 64;
/// RS, E and four data lines.
const MIN_PARALLEL_LINES: usize = 6;
/// The wake-up of a display takes this many bytes. Fewer may strobe by chance.
const MIN_BACKPACK_BYTES: usize = 12;

/// How far a trial has shown a display.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Certainty {
    /// The trial was made only for its leads.
    #[default]
    NoGuide,
    NoDisplay,
    /// A backpack is strobed, by few bytes or by ones that may be for another expander.
    Strobed,
    Guessed,
    Settled,
}

/// Of two trials that are as certain, which is the better. The first field counts most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    /// No address that is likelier for a display was called in vain.
    is_at_likeliest_address: bool,
    is_written_to: bool,
    suits_the_bytes: bool,
    has_answered: bool,
    /// A parallel bus can look like a shift register's inputs, and not the reverse.
    needs_no_shifting: bool,
    /// How far the program has gone, if it drives a parallel bus.
    changes: usize,
}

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
    /// Those under which the module is attached.
    pub(crate) conditions: Conditions,
    pub(crate) certainty: Certainty,
    /// Whether two lines have been alike so far, so that more traffic may exchange them.
    pub(crate) is_provisional: bool,
    merit: Merit,
}

/// What is known besides a trial's traffic.
#[derive(Clone, Copy)]
pub(crate) struct Given<'a> {
    pub names: &'a PinNames,
    pub map: &'a ChannelMap,
    /// The one that the user has chosen, if any.
    pub backpack: Option<Backpack>,
}

/// The lines of the processor that `trial` has used, but for `left_out`.
pub(crate) fn used_lines(trial: &Trial, names: &PinNames, left_out: &[usize]) -> Vec<usize> {
    let used = trial.trace.used();
    names
        .lines()
        .filter(|line| has(&used, *line) && !left_out.contains(line))
        .take(MAX_LINES)
        .collect()
}

impl FoundWiring {
    pub(crate) fn is_parallel(&self) -> bool {
        self.wires.iter().any(|&(pin, _)| pin == Pin::E)
    }

    pub(crate) fn is_settled(&self) -> bool {
        self.certainty == Certainty::Settled
    }

    /// Whether one of the module's pins is on a part's output.
    pub(crate) fn is_through_a_part(&self) -> bool {
        self.wires.iter().any(|it| it.1 >= PORTS * 8)
    }

    /// Whether it is to take the place of `earlier`, which rests on less of the same traffic. A doubt
    /// that comes with more traffic counts, if it is about the same bus and would change a wire.
    pub(crate) fn outweighs(&self, earlier: &Self) -> bool {
        let is_same_bus = self.wires.iter().any(|it| it.0 == Pin::E && earlier.wires.contains(it));
        let changes_a_wire = self.wires.iter().any(|it| !earlier.wires.contains(it));
        self.certainty >= earlier.certainty || is_same_bus && changes_a_wire
    }

    pub(crate) fn is_better_than(&self, other: &Self) -> bool {
        (self.certainty, self.merit) > (other.certainty, other.merit)
    }

    /// Traffic cannot tell a display's halves apart. Gives a map for them, if the program's
    /// variables have them the other way round.
    fn halves_by_name(&self, names: &PinNames, stated: &LineMap) -> Option<ChannelMap> {
        let line =
            |pin| self.wires.iter().find(|it| it.0 == pin && !stated.has(it.1)).map(|it| it.1);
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
        let mut wiring = Self { certainty: Certainty::NoDisplay, ..Self::default() };
        match found {
            Ok(Capture {
                mapping,
                settings,
                previews,
                problems,
                recording,
                is_provisional,
                ..
            }) => {
                let wires = in_lines(mapping);
                wiring = Self {
                    chosen: wires.clone(),
                    wires,
                    settings,
                    previews,
                    problems,
                    is_provisional,
                    ..wiring
                };
                if wiring.is_parallel() {
                    wiring.certainty = Certainty::Settled;
                } else if lcdlab_wiring::unanswered(&recording).is_none() {
                    wiring.certainty = Certainty::Strobed;
                }
            }
            Err(Error { mapping, previews, .. }) => {
                wiring = Self { chosen: in_lines(mapping), previews, ..wiring };
            }
        }
        wiring.previews.iter_mut().for_each(|it| it.channel = lines[it.channel]);
        wiring
    }

    /// Searches `lines`, and any others that the user has `stated`.
    fn search(
        trial: &Trial,
        mut lines: Vec<usize>,
        stated: &LineMap,
        names: &PinNames,
    ) -> Result<Self, String> {
        let unused: Vec<_> =
            stated.wires.iter().map(|it| it.1).filter(|it| !lines.contains(it)).collect();
        lines.truncate(MAX_LINES - unused.len());
        lines.extend(unused);
        let labels: Vec<String> = lines.iter().map(|&line| names.name(line)).collect();
        let changes = trial.trace.levels(&lines, trial.fitted.bus);
        let read = |map: &ChannelMap| Capture::of_levels_with(&labels, &changes, map);
        let map = &stated.map;
        let found = read(map);
        let guessed = found.as_ref().err().and_then(Error::guessed_map);
        let wiring = match (found, guessed) {
            (Err(Error { message, guess, .. }), Some(guessed)) => {
                let best = Self::of(&lines, read(&guessed.over(map)));
                if strobes::are_a_count(&trial.trace, &best.wires) {
                    return Ok(Self {
                        previews: best.previews,
                        certainty: Certainty::NoDisplay,
                        ..Self::default()
                    });
                }
                let doubt = guess.map(|guess| (message, guess));
                Self { doubt, certainty: best.certainty.min(Certainty::Guessed), ..best }
            }
            // Only a wrong map is refused before any line is looked at.
            (Err(error), _)
                if error.previews.is_empty() && !lines.is_empty() && !map.entries().is_empty() =>
            {
                return Err(error.message);
            }
            (found, _) => Self::of(&lines, found),
        };
        Ok(match wiring.halves_by_name(names, stated) {
            Some(halves) => Self::of(&lines, read(&halves.over(map))),
            None => wiring,
        })
    }

    /// From the processor's own lines: a parallel bus, or a backpack of a known make.
    fn direct(trial: &Trial, given: Given) -> Result<Self, String> {
        let stated = LineMap::new(given.map, given.names, |_| true)?;
        if stated.wires.iter().any(|it| it.1 >= PORTS * 8) {
            return Ok(Self { certainty: Certainty::NoDisplay, ..Self::default() });
        }
        Self::search(trial, used_lines(trial, given.names, &[]), &stated, given.names)
    }

    /// From the outputs of `part`, in place of its inputs. `None` if they have no parallel bus.
    fn through(part: Part, trial: &Trial, given: Given) -> Result<Option<Self>, String> {
        let stated =
            LineMap::new(given.map, given.names, |pin| !matches!(pin, Pin::Scl | Pin::Sda))?;
        let is_for_another =
            |it: &(Pin, usize)| it.1 >= PORTS * 8 && !part.outputs().contains(&it.1);
        let mut lines: Vec<_> = part.outputs().filter(|&it| has(&trial.trace.driven, it)).collect();
        if lines.is_empty() || given.backpack.is_some() || stated.wires.iter().any(is_for_another) {
            return Ok(None);
        }
        let mut inputs: Vec<_> = trial.fitted.bus.into_iter().flatten().collect();
        if let Part::Hc595(chain) = part {
            inputs.extend([chain.ser, chain.srclk, chain.rclk]);
        }
        lines.extend(used_lines(trial, given.names, &inputs));
        let wiring = Self::search(trial, lines, &stated, given.names)?;
        let is_stated = wiring.wires.iter().any(|it| it.0 == Pin::E && stated.has(it.1));
        let is_a_bus = |it: &Self| {
            is_stated || !it.is_through_a_part() || strobes::are_clean(&trial.trace, &it.wires)
        };
        Ok(Some(wiring).filter(Self::is_parallel).filter(is_a_bus))
    }

    /// Beside a display on an expander, one on the processor's own pins.
    fn second_display(&self, trial: &Trial, names: &PinNames) -> Option<Problem> {
        let taken = self.wires.iter().map(|it| it.1).chain(trial.fitted.bus.into_iter().flatten());
        let lines = used_lines(trial, names, &taken.collect::<Vec<_>>());
        let lines = Some(lines).filter(|it| it.len() >= MIN_PARALLEL_LINES)?;
        let other =
            Self::search(trial, lines, &LineMap::default(), names).ok().filter(Self::is_settled)?;
        let map: ChannelMap =
            other.wires.iter().map(|&(pin, line)| (pin, Some(usual_name(line, names)))).collect();
        let message = format!(
            "There are two displays, and the one on I²C is shown. To see the other, use `--map \"{map}\"`."
        );
        Some(Problem::new(Code::Assumption, message))
    }

    /// A board of a known make is attached whole, with its backlight. Any other PCF8574 is a part.
    fn with_pcf8574(part: Part, address: u8, trial: &Trial, given: Given) -> Result<Self, String> {
        let mut wiring = Self::direct(trial, given)?;
        let calls = &trial.fitted.calls;
        if wiring.is_settled() {
            return Ok(wiring);
        }
        if !calls.are_for_registers() {
            let board = wiring.backpack().filter(|_| wiring.certainty == Certainty::Strobed);
            let differs = |it: &Self| {
                let is_other = |board: Backpack| {
                    it.is_through_a_part() && !strobes::suit(&trial.trace, &it.wires, board.map)
                };
                board.is_none_or(|board| it.is_settled() && is_other(board))
            };
            if let Some(other) = Self::through(part, trial, given)?.filter(differs) {
                return Ok(other);
            }
            if board.is_some() && calls.bytes >= MIN_BACKPACK_BYTES {
                wiring.certainty = Certainty::Settled;
                wiring.problems.extend(wiring.second_display(trial, given.names));
            }
        }
        let bus = trial.fitted.own_bus.or(given.backpack.and(trial.fitted.bus));
        if let Some([scl, sda]) = bus.filter(|_| wiring.wires.is_empty()) {
            wiring.wires = vec![(Pin::Scl, scl), (Pin::Sda, sda)];
            wiring.chosen = wiring.wires.clone();
            wiring.settings.set(Choice::Bus(Bus::I2c(Backpack { address, ..Backpack::COMMON })));
        }
        Ok(wiring)
    }

    fn backpack(&self) -> Option<Backpack> {
        match self.settings.get(Setting::Bus)? {
            Choice::Bus(Bus::I2c(backpack)) => Some(backpack),
            _ => None,
        }
    }

    fn weigh(&mut self, trial: &Trial) {
        let calls = &trial.fitted.calls;
        let part = self.conditions.part;
        let is_shifted = matches!(part, Some(Part::Hc595(_)));
        self.merit.is_at_likeliest_address = true;
        self.merit.needs_no_shifting = !is_shifted;
        self.merit.changes = if self.is_parallel() { trial.trace.change_count() } else { 0 };
        if let Some(Part::OnBus(chip, address)) = part {
            let missed = calls.missed();
            self.merit.is_at_likeliest_address =
                missed.iter().all(|it| likelihood(it.0) <= likelihood(address));
            self.merit.is_written_to = calls.bytes > 0;
            self.merit.suits_the_bytes = calls.are_for_registers() == (chip != Expander::Pcf8574);
            self.merit.has_answered = calls.answered.is_some();
        }
    }

    /// What `trial` shows.
    pub(crate) fn judge(trial: &Trial, given: Given) -> Result<Self, String> {
        let mut wiring = match trial.conditions.part {
            Some(Part::OnBus(_, ANY_ADDRESS)) => return Ok(Self::default()),
            Some(part @ Part::OnBus(Expander::Pcf8574, address)) => {
                Self::with_pcf8574(part, address, trial, given)?
            }
            Some(part) => Self::through(part, trial, given)?
                .unwrap_or(Self { certainty: Certainty::NoDisplay, ..Self::default() }),
            None => Self::direct(trial, given)?,
        };
        wiring.conditions = trial.conditions;
        // Its pull-ups are there before the program first uses it.
        wiring.conditions.bus =
            trial.conditions.bus.or(trial.fitted.own_bus.filter(|_| wiring.is_through_a_part()));
        // Beside a display on other pins, whatever the program calls is some other part.
        if wiring.is_parallel() && !wiring.is_through_a_part() {
            wiring.conditions.part = None;
        }
        wiring.weigh(trial);
        Ok(wiring)
    }
}
