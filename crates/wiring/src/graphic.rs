//! How likely a KS0108's instructions and dots are.
//!
//! It does not recognise a driver by its dots alone, so one that sends few instructions gives
//! little evidence. The chances are estimates from what drivers do.

use lcdlab_core::ks0108::Instruction;

/// The chances of display on or off, a start line, a page, a Y and any other code, before any is
/// seen.
const KINDS: [f32; 5] = [0.09, 0.06, 0.42, 0.42, 0.01];
/// How many instructions those chances count for, against what a driver is seen to do.
const HABIT: f32 = 3.0;
/// A driver that sends only what has changed skips up to this many columns, as a rule.
const SKIP: u8 = 16;
/// The last of the kinds, and how many codes are of it.
const MEANINGLESS: usize = 4;
const MEANINGLESS_CODES: f32 = 118.0;

// The shares of each kind's instructions, which add up to 1 for each.
const DISPLAY_ON: f32 = 0.78;
const DISPLAY_OFF: f32 = 0.22;

const TOP_LINE: f32 = 0.45;
/// It moves as far as it did last time.
const ROLLING_LINE: f32 = 0.4;
const ANY_LINE: f32 = 0.15;

const NEXT_PAGE: f32 = 0.4;
/// As for the other half of the glass.
const SAME_PAGE: f32 = 0.35;
const PREVIOUS_PAGE: f32 = 0.1;
const ANY_PAGE: f32 = 0.15;

const FIRST_Y: f32 = 0.4;
const SAME_Y: f32 = 0.16;
/// Text leaves a column between its letters.
const Y_AFTER_A_GAP: f32 = 0.1;
const NEAR_Y: f32 = 0.18;
const ANY_Y: f32 = 0.16;

/// Where a driver has come to, and its habits.
#[derive(Clone, Copy, Default)]
pub struct Position {
    page: Option<u8>,
    y: u8,
    start_line: u8,
    /// How far that last moved.
    scroll: u8,
    last_kind: usize,
    /// How often each kind of instruction has come after each.
    followed: [[u16; 5]; 5],
}

fn kind(code: u8) -> usize {
    match Instruction::decode(code) {
        Some(Instruction::Display(_)) => 0,
        Some(Instruction::StartLine(_)) => 1,
        Some(Instruction::SetPage(_)) => 2,
        Some(Instruction::SetY(_)) => 3,
        None => MEANINGLESS,
    }
}

impl Position {
    /// The chance of `code` here.
    pub fn chance(&self, code: u8) -> f32 {
        let counts = self.followed[self.last_kind];
        let kind = kind(code);
        // No driver makes a habit of codes that mean nothing.
        let seen = if kind == MEANINGLESS { 0 } else { counts[kind] };
        let share = (f32::from(seen) + KINDS[kind] * HABIT)
            / (f32::from(counts.iter().sum::<u16>()) + HABIT);
        share * self.chance_in_its_kind(code)
    }

    fn chance_in_its_kind(&self, code: u8) -> f32 {
        let bonus = |holds: bool, share: f32| if holds { share } else { 0.0 };
        match Instruction::decode(code) {
            Some(Instruction::Display(on)) => {
                if on {
                    DISPLAY_ON
                } else {
                    DISPLAY_OFF
                }
            }
            Some(Instruction::StartLine(line)) => {
                let rolls_on = line == (self.start_line + self.scroll) % 64;
                ANY_LINE / 64.0 + bonus(line == 0, TOP_LINE) + bonus(rolls_on, ROLLING_LINE)
            }
            Some(Instruction::SetPage(page)) => {
                let next = self.page.map_or(0, |last| (last + 1) % 8);
                let before = self.page.map_or(7, |last| (last + 7) % 8);
                ANY_PAGE / 8.0
                    + bonus(page == next, NEXT_PAGE)
                    + bonus(page == before, PREVIOUS_PAGE)
                    + bonus(Some(page) == self.page, SAME_PAGE)
            }
            Some(Instruction::SetY(y)) => {
                let skipped = (y + 64 - self.y) % 64;
                ANY_Y / 64.0
                    + bonus(y == 0, FIRST_Y)
                    + bonus(skipped == 0, SAME_Y)
                    + bonus(skipped == 1, Y_AFTER_A_GAP)
                    + bonus((1..=SKIP).contains(&skipped), NEAR_Y / f32::from(SKIP))
            }
            None => 1.0 / MEANINGLESS_CODES,
        }
    }

    /// Moves on by `code`, and the `count` bytes of data after it.
    pub fn pass(&mut self, code: u8, count: usize) {
        match Instruction::decode(code) {
            Some(Instruction::SetPage(page)) => self.page = Some(page),
            Some(Instruction::SetY(y)) => self.y = y,
            Some(Instruction::StartLine(line)) => {
                self.scroll = (line + 64 - self.start_line) % 64;
                self.start_line = line;
            }
            _ => {}
        }
        self.followed[self.last_kind][kind(code)] += 1;
        self.last_kind = kind(code);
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

/// In bits, of something that happens `count` times in `total`.
pub fn entropy(count: u32, total: u32) -> f32 {
    let part = |count: u32| match count as f32 / total as f32 {
        share if share > 0.0 => -share * share.log2(),
        _ => 0.0,
    };
    part(count) + part(total - count)
}
