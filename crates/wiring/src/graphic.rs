//! How likely a KS0108's instructions and dots are.
//!
//! It does not recognise a driver by its dots alone, so one that sends few instructions gives
//! little evidence. The chances are estimates from what drivers do.
//! Only columns and start lines other than 0 tell DB3, DB4 and DB5 apart for certain.

use lcdlab_core::ks0108::Instruction;

/// The chances of display on or off, a start line, a page, a Y and any other code, before any is
/// seen.
const KINDS: [f32; 5] = [0.09, 0.06, 0.42, 0.42, 0.01];
/// A driver that sends only what has changed skips up to this many columns, as a rule.
const SKIP: u8 = 16;
/// How many codes are of the last kind.
const MEANINGLESS_CODES: f32 = 118.0;

// The shares of each kind's instructions, which add up to 1 for each.
const DISPLAY_ON: f32 = 0.78;
const DISPLAY_OFF: f32 = 0.22;

const TOP_LINE: f32 = 0.45;
/// It moves as far as it did last time.
const ROLLING_LINE: f32 = 0.4;
const ANY_LINE: f32 = 0.15;

/// The next page; the same, as for the other half of the glass; the one before; and any.
const PAGE_MOVES: [f32; 4] = [0.4, 0.35, 0.1, 0.15];
/// Where the last data ended; the first column; the Y that was last set, as for the other half, or the next;
/// after the gap that text leaves between its letters; a little further; and any.
const Y_MOVES: [f32; 7] = [0.16, 0.38, 0.05, 0.03, 0.1, 0.14, 0.14];

/// How many instructions the chances above count for, against what a driver is seen to do.
const HABIT: f32 = 3.0;

/// The bits for a picture that holds together twice as well. In small fonts, two rows that are exchanged
/// can hold together a fifth better than the right ones, and that must stay under the margin.
const BITS_PER_DOUBLING: f32 = 12.0;
/// The kinship of a word or two. Less than this tells little.
const FAINT_PICTURE: f32 = 100.0;

/// How often a driver has made each of `N` choices after each.
#[derive(Clone, Copy)]
struct Habit<const N: usize> {
    last: usize,
    followed: [[u16; N]; N],
}

impl<const N: usize> Default for Habit<N> {
    fn default() -> Self {
        Self { last: 0, followed: [[0; N]; N] }
    }
}

/// The chance of a code under each choice. The last choice is anything else.
type Fits<const N: usize> = [f32; N];

impl<const N: usize> Habit<N> {
    /// `usual` has the chance of each choice before any is seen.
    fn chance(&self, usual: [f32; N], fits: Fits<N>) -> f32 {
        let counts = self.followed[self.last];
        // To do anything else is no habit.
        let seen = |choice: usize| if choice + 1 == N { 0.0 } else { f32::from(counts[choice]) };
        let sum: f32 =
            (0..N).map(|choice| (seen(choice) + usual[choice] * HABIT) * fits[choice]).sum();
        sum / (f32::from(counts.iter().sum::<u16>()) + HABIT)
    }

    fn learn(&mut self, fits: Fits<N>) {
        let choice = fits.iter().position(|&it| it > 0.0).unwrap_or(N - 1);
        self.followed[self.last][choice] += 1;
        self.last = choice;
    }
}

/// Where a driver has come to, and its habits.
#[derive(Clone, Copy, Default)]
pub struct Position {
    page: Option<u8>,
    y: u8,
    last_set_y: u8,
    start_line: u8,
    /// How far that last moved.
    scroll: u8,
    kinds: Habit<5>,
    pages: Habit<4>,
    columns: Habit<7>,
}

fn kind_fits(code: u8) -> Fits<5> {
    let kind = match Instruction::decode(code) {
        Some(Instruction::Display(_)) => 0,
        Some(Instruction::StartLine(_)) => 1,
        Some(Instruction::SetPage(_)) => 2,
        Some(Instruction::SetY(_)) => 3,
        None => 4,
    };
    std::array::from_fn(|other| f32::from(other == kind))
}

impl Position {
    fn page_fits(&self, page: u8) -> Fits<4> {
        let next = self.page.map_or(0, |last| (last + 1) % 8);
        let before = self.page.map_or(7, |last| (last + 7) % 8);
        [
            f32::from(page == next),
            f32::from(Some(page) == self.page),
            f32::from(page == before),
            1.0 / 8.0,
        ]
    }

    fn y_fits(&self, y: u8) -> Fits<7> {
        let skipped = (y + 64 - self.y) % 64;
        let [same, first, again, next, gap, near] = [
            skipped == 0,
            y == 0,
            y == self.last_set_y,
            y == self.last_set_y + 1,
            skipped == 1,
            (1..=SKIP).contains(&skipped),
        ]
        .map(f32::from);
        [same, first, again, next, gap, near / f32::from(SKIP), 1.0 / 64.0]
    }

    pub fn has_page(&self) -> bool {
        self.page.is_some()
    }

    /// The chance of `code` here.
    pub fn chance(&self, code: u8) -> f32 {
        let in_its_kind = match Instruction::decode(code) {
            Some(Instruction::Display(true)) => DISPLAY_ON,
            Some(Instruction::Display(false)) => DISPLAY_OFF,
            Some(Instruction::StartLine(line)) => {
                let rolls_on = line == (self.start_line + self.scroll) % 64;
                ANY_LINE / 64.0
                    + f32::from(line == 0) * TOP_LINE
                    + f32::from(rolls_on) * ROLLING_LINE
            }
            Some(Instruction::SetPage(page)) => self.pages.chance(PAGE_MOVES, self.page_fits(page)),
            Some(Instruction::SetY(y)) => self.columns.chance(Y_MOVES, self.y_fits(y)),
            None => 1.0 / MEANINGLESS_CODES,
        };
        self.kinds.chance(KINDS, kind_fits(code)) * in_its_kind
    }

    /// Moves on by `code`, and the `count` bytes of data after it.
    pub fn pass(&mut self, code: u8, count: usize) {
        match Instruction::decode(code) {
            Some(Instruction::SetPage(page)) => {
                self.pages.learn(self.page_fits(page));
                self.page = Some(page);
            }
            Some(Instruction::SetY(y)) => {
                self.columns.learn(self.y_fits(y));
                self.y = y;
                self.last_set_y = y;
            }
            Some(Instruction::StartLine(line)) => {
                self.scroll = (line + 64 - self.start_line) % 64;
                self.start_line = line;
            }
            _ => {}
        }
        self.kinds.learn(kind_fits(code));
        self.y = ((usize::from(self.y) + count) % 64) as u8;
    }
}

/// How many bits one line tells of another, beyond what that one's last level does. Lines that
/// carry neighbouring rows of dots tell most.
pub fn kinship(columns: impl Iterator<Item = [bool; 2]>) -> f32 {
    let mut counts = [[[0u32; 2]; 4]; 2];
    let mut last = [0; 2];
    for [own, other] in columns.map(|dots| dots.map(usize::from)) {
        counts[last[0]][last[1] * 2 + other][own] += 1;
        last = [own, other];
    }
    let bits = |[clear, lit]: [u32; 2]| (clear + lit) as f32 * entropy(lit, clear + lit);
    let gain = |counts: &[[u32; 2]; 4]| {
        bits([0, 1].map(|dot| counts.iter().map(|it| it[dot]).sum()))
            - counts.iter().copied().map(bits).sum::<f32>()
    };
    counts.iter().map(gain).sum()
}

/// What a picture counts for, if its neighbouring lines have this much kinship in all. More of one font
/// only repeats that font's quirks, so it is the ratio between two readings that counts.
pub fn picture_bits(kinship: f32) -> f32 {
    BITS_PER_DOUBLING * (1.0 + kinship / FAINT_PICTURE).log2()
}

/// In bits, of something that happens `count` times in `total`.
pub fn entropy(count: u32, total: u32) -> f32 {
    let part = |count: u32| match count as f32 / total as f32 {
        share if share > 0.0 => -share * share.log2(),
        _ => 0.0,
    };
    part(count) + part(total - count)
}
