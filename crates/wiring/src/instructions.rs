//! How likely one HD44780 instruction is after another. The figures are estimates from what drivers
//! do.
//!
//! It does not recognise the clones' extended instructions, which count as rare codes.

/// In per cent, each kind after each kind. A kind is the number of a code's leading zeros: a DDRAM
/// address, a CGRAM address, function set, shift, display control, entry mode, home, clear, and
/// none.
const KIND_PAIRS: [[u8; 9]; 11] = [
    [64, 8, 3, 3, 5, 3, 3, 10, 1],
    [64, 8, 3, 3, 5, 3, 3, 10, 1],
    [2, 1, 42, 1, 30, 11, 3, 9, 1],
    [14, 1, 1, 70, 3, 2, 3, 5, 1],
    [13, 4, 3, 2, 8, 25, 4, 40, 1],
    [21, 9, 6, 2, 29, 4, 4, 24, 1],
    [30, 9, 20, 1, 15, 10, 3, 11, 1],
    [29, 9, 2, 1, 12, 35, 8, 3, 1],
    [10, 10, 30, 5, 10, 10, 10, 10, 5],
    // After data, and at the start.
    [64, 9, 2, 5, 4, 2, 3, 10, 1],
    [19, 2, 60, 1, 5, 2, 2, 8, 1],
];

/// Rows of that table.
pub const AFTER_FUNCTION_SET: usize = 2;
pub const AFTER_DISPLAY_CONTROL: usize = 4;
pub const AFTER_DATA: usize = 9;
pub const AT_THE_START: usize = 10;

/// The codes that wake a chip, each with the two that most often follow it, and their chances. Each has
/// a row of its own, after those of the table.
const WAKING: [(u8, [(u8, f32); 2]); 3] = [
    (0x30, [(0x30, 0.4), (0x38, 0.25)]),
    (0x33, [(0x32, 0.7), (0x33, 0.05)]),
    (0x32, [(0x28, 0.65), (0x20, 0.15)]),
];
pub const ROWS: usize = KIND_PAIRS.len() + WAKING.len();

/// The row for what follows `code`.
#[inline]
pub fn row_after(code: u8) -> usize {
    WAKING.iter().position(|it| it.0 == code).map_or(kind(code), |at| KIND_PAIRS.len() + at)
}

fn kind(code: u8) -> usize {
    code.leading_zeros() as usize
}

/// Against the others of its kind. On four lines, the waking nibbles pair up as 33 and 32.
fn weight(code: u8, is_wide: bool) -> f32 {
    match (code, is_wide) {
        (0x38, true) | (0x28, false) => 150.0,
        (0x30, true) | (0x32 | 0x33, false) => 80.0,
        (0x30 | 0x20, false) => 20.0,
        (0x3C | 0x3F | 0x34, true) | (0x2C | 0x22 | 0x38, false) => 8.0,
        (0x0C, _) => 100.0,
        (0x08 | 0x0E | 0x0F, _) => 30.0,
        (0x0D, _) => 6.0,
        (0x06 | 0x02, _) => 15.0,
        (0x18 | 0x1C, _) => 50.0,
        (0x10 | 0x14, _) => 20.0,
        (0x40, _) => 200.0,
        (0x41..0x80, _) if code.is_multiple_of(8) => 40.0,
        (0x80 | 0xC0, _) => 1000.0,
        (0x94 | 0xD4, _) => 200.0,
        (0x81..=0x90 | 0xC1..=0xD0, _) => 30.0,
        (0x91..=0xA7 | 0xD1..=0xE7, _) => 6.0,
        _ => 1.0,
    }
}

/// The chance of each code in the row `last`.
pub fn chances(last: usize, is_wide: bool) -> [f32; 256] {
    if let Some(at) = last.checked_sub(KIND_PAIRS.len()) {
        let (_, followers) = WAKING[at];
        let rest = 1.0 - followers.iter().map(|it| it.1).sum::<f32>();
        let mut all = chances(AFTER_FUNCTION_SET, is_wide).map(|it| it * rest);
        followers.iter().for_each(|&(code, chance)| all[usize::from(code)] += chance);
        return all;
    }
    let mut totals = [0.0; 9];
    (0..=255).for_each(|code| totals[kind(code)] += weight(code, is_wide));
    std::array::from_fn(|code| {
        let code = code as u8;
        let kind = kind(code);
        f32::from(KIND_PAIRS[last][kind]) / 100.0 * weight(code, is_wide) / totals[kind]
    })
}
