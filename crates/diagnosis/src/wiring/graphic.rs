//! How likely a KS0108's instructions and dots are.

use lcdlab_core::ks0108::Instruction;

/// Where a driver has come to.
#[derive(Clone, Copy, Default)]
pub struct Position {
    page: Option<u8>,
    y: u8,
}

impl Position {
    /// The chance of `code` here.
    pub fn chance(self, code: u8) -> f32 {
        let bonus = |holds: bool, share: f32| if holds { share } else { 0.0 };
        match Instruction::decode(code) {
            Some(Instruction::Display(on)) => 0.02 + bonus(on, 0.05),
            Some(Instruction::StartLine(line)) => 0.01 / 64.0 + bonus(line == 0, 0.05),
            Some(Instruction::SetPage(page)) => {
                let next = self.page.map_or(0, |last| (last + 1) % 8);
                let before = self.page.map_or(7, |last| (last + 7) % 8);
                0.08 / 8.0
                    + bonus(page == next, 0.2)
                    + bonus(page == before, 0.04)
                    + bonus(Some(page) == self.page, 0.1)
            }
            // Text leaves a column between its letters.
            Some(Instruction::SetY(y)) => {
                0.1 / 64.0
                    + bonus(y == 0, 0.2)
                    + bonus(y == self.y, 0.08)
                    + bonus(y == (self.y + 1) % 64, 0.04)
            }
            None => 0.01 / 118.0,
        }
    }

    /// Moves on by `code`, and the `count` bytes of data after it.
    pub fn pass(&mut self, code: u8, count: usize) {
        match Instruction::decode(code) {
            Some(Instruction::SetPage(page)) => self.page = Some(page),
            Some(Instruction::SetY(y)) => self.y = y,
            _ => {}
        }
        self.y = ((usize::from(self.y) + count) % 64) as u8;
    }
}

/// How many bits one line tells of another, beyond what that one's last level does. Lines that carry
/// neighbouring rows of dots tell most.
pub fn kinship(columns: impl Iterator<Item = [bool; 2]>) -> f32 {
    let (mut counts, mut last) = ([[[0u32; 2]; 4]; 2], [0; 2]);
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
