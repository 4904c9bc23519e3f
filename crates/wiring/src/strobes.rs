//! What the channels hold at each fall of one of them.
//!
//! It does not recognise an inverted E.

/// Enough for an initialisation and a screen, even with the busy flag polled in between.
const MAX_STROBES: usize = 30_000;
/// A bus line may move out of turn once, and once more in this many strobes.
const STROBES_PER_GLITCH: usize = 32;
/// What counts against a line that moves more than that.
const RESTLESS_BITS: f32 = 12.0;
/// A line that is set before E rises may seem late once in this many moves.
const MOVES_PER_HURRIED: usize = 8;
/// What counts against an E that does not wait for its bus.
const HURRIED_BITS: f32 = 5.0;
/// The least that a display's bus has: the strobes of a short initialisation, and four data lines.
pub const MIN_BUS_STROBES: usize = 3;
pub const MIN_BUS_LINES: u32 = 4;
/// Fewer polls than this could be any line's pattern.
const MIN_POLLED_BYTES: usize = 4;
/// The bytes that must come straight after a poll. An initialisation has none.
const MIN_POLLED_PERCENT: usize = 75;
/// The runs of reads that may end with data, in a driver that polls.
const MAX_DATA_READ_PERCENT: usize = 10;

/// The numbers of the bits that are set.
pub fn lines(mut set: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}

#[inline]
pub fn is_high(levels: u64, line: usize) -> bool {
    levels >> line & 1 == 1
}

/// The traffic as a chip would take it if one channel were its E.
#[derive(Clone, Debug)]
pub struct Strobes {
    pub e: usize,
    /// The levels just before each fall.
    pub levels: Vec<u64>,
    /// Where each of those is among all the levels.
    pub falls: Vec<usize>,
    /// The channels that differ from one strobe to another.
    pub varying: u64,
    /// Those of them that seldom move more than a bus line needs to between two strobes.
    pub calm: u64,
    /// Those of them that seldom move while E is high.
    pub quiet: u64,
    /// The channels that are high at every strobe.
    pub high: u64,
    /// Those of them that seldom move over twice while E is high. No driver needs more to set a line.
    pub steady: u64,
    /// Those of them that often move as E rises, or later.
    hurried: u64,
    /// The channels that move at other times than as E falls.
    prepared: u64,
    /// How often each channel moves.
    pub moves: [usize; 64],
}

impl Strobes {
    pub fn new(all: &[u64], e: usize) -> Self {
        let mut levels = Vec::new();
        let mut falls = Vec::new();
        let mut moves = [0; 64];
        let mut restless = [0; 64];
        let mut churning = [0; 64];
        let mut prepared = 0;
        let mut at_rise = [0; 64];
        let mut late = [0; 64];
        // The channels that have moved once, twice and three times since E last did.
        let mut moved = [0u64; 3];
        for (index, pair) in all.windows(2).enumerate() {
            let was_high = is_high(pair[0], e);
            let change = pair[0] ^ pair[1];
            lines(change).for_each(|line| moves[line] += 1);
            prepared |= if was_high && is_high(change, e) { 0 } else { change };
            if !is_high(change, e) {
                moved =
                    [moved[0] | change, moved[1] | moved[0] & change, moved[2] | moved[1] & change];
                continue;
            }
            lines(moved[if was_high { 1 } else { 2 }]).for_each(|line| restless[line] += 1);
            if was_high {
                lines(moved[0]).for_each(|line| late[line] += 1);
                lines(moved[2]).for_each(|line| churning[line] += 1);
                levels.push(pair[0]);
                falls.push(index);
            } else {
                lines(change).for_each(|line| at_rise[line] += 1);
            }
            moved = [0; 3];
            if levels.len() == MAX_STROBES {
                break;
            }
        }
        let high = levels.iter().fold(u64::MAX, |all, it| all & it) & !(1 << e);
        let varying = levels.iter().fold(0, |any, it| any | it) & !high & !(1 << e);
        let seldom = |counts: [usize; 64]| {
            let is_seldom = |&line: &usize| counts[line] <= 1 + levels.len() / STROBES_PER_GLITCH;
            lines(varying).filter(is_seldom).fold(0, |set, line| set | 1 << line)
        };
        let is_hurried =
            |&line: &usize| late[line] + at_rise[line] > 1 + moves[line] / MOVES_PER_HURRIED;
        let hurried = lines(varying).filter(is_hurried).fold(0, |set, line| set | 1 << line);
        Self {
            e,
            varying,
            calm: seldom(restless),
            quiet: seldom(late),
            steady: seldom(churning),
            high,
            hurried,
            prepared,
            moves,
            levels,
            falls,
        }
    }

    /// Whether E strobes while enough other lines change in step with it. The bits of a counter do not
    /// count: they move only as a lower one falls.
    pub fn look_like_a_bus(&self) -> bool {
        self.levels.len() >= MIN_BUS_STROBES
            && (self.calm & self.prepared).count_ones() >= MIN_BUS_LINES
    }

    /// The bits that count against `line` as RS or data. A keypad or LEDs may share the data lines.
    pub fn doubt(&self, line: usize) -> f32 {
        if is_high(self.varying & !self.calm, line) { RESTLESS_BITS } else { 0.0 }
    }

    /// The bits that count against this E for a `bus`. A line that is high around each strobe takes the
    /// same bytes, but the bus is set under it.
    pub fn doubt_as_e(&self, bus: u64) -> f32 {
        if self.waits_for(bus) { 0.0 } else { HURRIED_BITS }
    }

    /// Whether the `bus` is set before E rises.
    pub fn waits_for(&self, bus: u64) -> bool {
        self.hurried & bus == 0
    }

    /// Whether `line` is low at every strobe.
    pub fn is_low(&self, line: usize) -> bool {
        !is_high(self.varying | self.high | 1 << self.e, line)
    }

    /// The higher, the more it looks like an E. A data line has other lines moving under it.
    pub fn rank(&self) -> u32 {
        [self.calm, self.calm & self.quiet, self.calm & !self.hurried]
            .map(u64::count_ones)
            .iter()
            .sum()
    }

    /// The lengths of the runs of strobes at which `line` has this level.
    pub fn runs(&self, line: usize, high: bool) -> impl Iterator<Item = usize> {
        let runs = self.levels.chunk_by(move |a, b| !is_high(a ^ b, line));
        runs.filter(move |run| is_high(run[0], line) == high).map(<[u64]>::len)
    }

    /// If `line` is high for reads before nearly every byte, the strobes that a byte has.
    pub fn polls_on(&self, line: usize) -> Option<usize> {
        let is_regular = |&length: &usize| {
            let count = self.runs(line, false).filter(|&run| run == length).count();
            count >= MIN_POLLED_BYTES
                && count * 100 >= self.runs(line, false).count() * MIN_POLLED_PERCENT
        };
        [1, 2].into_iter().find(is_regular).filter(|_| is_high(self.quiet, line))
    }

    /// Whether each run of reads ends with a status read, as polling does, and instructions wait for
    /// one too. Otherwise RS and R/W could pass for each other in a long run of data.
    pub fn reads_status(&self, rw: usize, rs: usize) -> bool {
        let reads =
            || self.levels.chunk_by(|a, b| !is_high(a ^ b, rw)).filter(|run| is_high(run[0], rw));
        let of_data = reads().filter(|run| is_high(run[run.len() - 1], rs)).count();
        let state = |levels: u64| [rw, rs].map(|line| is_high(levels, line));
        let before_instructions = |last: [bool; 2]| {
            let pairs = self.levels.windows(2);
            pairs.filter(|pair| state(pair[0]) == last && state(pair[1]) == [false, false]).count()
        };
        of_data * 100 <= reads().count() * MAX_DATA_READ_PERCENT
            && before_instructions([false, true]) <= before_instructions([true, false])
    }
}
