//! Strobes as the chip takes them, and how much they look like a display's traffic.

use super::value::Value;

/// What a strobe finds on the wires. `entry` is its place in the log.
#[derive(Clone, Copy)]
pub struct Strobe {
    pub entry: usize,
    pub select: Value,
    pub lines: Value,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    Eight,
    /// The chip starts with a bus of eight bits, as at power-on.
    Four,
    /// The same, but the nibble after the one that narrows the bus finds the chip busy.
    FourWithSpare,
    /// The chip is taken to have been set to four bits before.
    FourAlready,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Command,
    Data,
    /// Four bits, while the chip still takes eight.
    Nibble,
    Spare,
    /// RS was unknown, or differed between the nibbles.
    Garbled,
}

pub struct Transfer {
    pub kind: Kind,
    pub value: Value,
    /// The entries of its first and its last strobe.
    pub entries: (usize, usize),
}

/// Evidence for a wiring: the instructions of a start-up count once each, and text counts always.
const START_UP: i32 = 4;
const USUAL: i32 = 2;
const LETTER: i32 = 2;
const POSSIBLE: i32 = 1;
const ODD: i32 = -1;
const WRONG: i32 = -3;
/// The evidence that the traffic must reach within its first transfers.
const ENOUGH: i32 = 7;
const FIRST_TRANSFERS: usize = 16;

pub fn decode(strobes: impl Iterator<Item = Strobe>, width: Width) -> Vec<Transfer> {
    let idle = if width == Width::Eight { 0xFF } else { 0x0F };
    // Setting up the ports can move E before the program means to send anything.
    let is_stray = |strobe: &Strobe| {
        strobe.select.known() != Some(0) || strobe.lines.known().is_none_or(|lines| lines == idle)
    };
    let mut strobes = strobes.skip_while(is_stray);
    let mut transfers = Vec::new();
    let mut is_narrow = width == Width::FourAlready;
    while let Some(first) = strobes.next() {
        let last = if is_narrow { strobes.next() } else { Some(first) };
        let Some(last) = last else { break };
        let value = if is_narrow {
            first.lines.shifted_left(4).with(0x0F, last.lines)
        } else {
            first.lines
        };
        let is_whole = is_narrow || width == Width::Eight;
        let kind = match (first.select.known(), last.select.known()) {
            (Some(0), Some(0)) if is_whole => Kind::Command,
            (Some(0), Some(0)) => Kind::Nibble,
            (Some(1), Some(1)) if is_whole => Kind::Data,
            _ => Kind::Garbled,
        };
        transfers.push(Transfer { kind, value, entries: (first.entry, last.entry) });
        match (kind, value.known()) {
            (Kind::Command, Some(0x30..=0x3F)) => is_narrow = false,
            (Kind::Nibble, Some(2)) => {
                is_narrow = true;
                if width == Width::FourWithSpare {
                    let spare = |it: Strobe| Transfer {
                        kind: Kind::Spare,
                        value: it.lines,
                        entries: (it.entry, it.entry),
                    };
                    transfers.extend(strobes.next().map(spare));
                }
            }
            _ => {}
        }
    }
    transfers
}

/// `None` unless they start like a display's.
pub fn score(transfers: &[Transfer]) -> Option<i32> {
    let mut is_seen = [false; 256];
    let mut has_start_up = false;
    let mut is_likely = false;
    let mut in_cgram = false;
    let mut last = (Kind::Garbled, None);
    let mut total = 0;
    for (index, transfer) in transfers.iter().enumerate() {
        let byte =
            transfer.value.known().filter(|_| transfer.value.sensed == 0).map(|byte| byte as u8);
        let mut once = |code: u8, points| {
            if std::mem::replace(&mut is_seen[usize::from(code)], true) { 0 } else { points }
        };
        let points = match (transfer.kind, byte) {
            // A driver for four wires may write the whole byte, and then the same with its halves swapped.
            (Kind::Command | Kind::Data, Some(code))
                if last == (transfer.kind, Some(code.rotate_left(4))) && last.1 != byte =>
            {
                WRONG
            }
            (Kind::Command, Some(0x28 | 0x2C | 0x30 | 0x38 | 0x3C)) => once(0x20, START_UP),
            (Kind::Command, Some(0x0C..=0x0F)) => once(0x0C, START_UP),
            (Kind::Command, Some(code @ (0x01 | 0x02 | 0x06 | 0x80 | 0xC0))) => once(code, USUAL),
            (
                Kind::Command,
                Some(0x08 | 0x10 | 0x14 | 0x18 | 0x1C | 0x20 | 0x40..=0xA7 | 0xC0..=0xE7),
            ) => 0,
            (Kind::Nibble, Some(code @ (2 | 3))) => once(0x30 | code, POSSIBLE),
            (Kind::Nibble, Some(0)) => 0,
            (Kind::Command, Some(0x00 | 0xFF)) => WRONG,
            (Kind::Command | Kind::Nibble | Kind::Spare, _) => ODD,
            // The chip ignores the top three bits of a glyph's row, and some tables set them.
            (Kind::Data, Some(0..0x20 | 0xE0..=0xFE)) if in_cgram => POSSIBLE,
            // A read of the busy flag finds the port idle, or the last instruction still on it.
            (Kind::Data, Some(code))
                if matches!(code, 0x00 | 0xFF) || last == (Kind::Command, byte) =>
            {
                ODD
            }
            (Kind::Data, Some(b' ' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z')) => LETTER,
            (Kind::Data, Some(b'!'..=b'~') | None) => POSSIBLE,
            (Kind::Data, _) => 0,
            (Kind::Garbled, _) => WRONG,
        };
        if let (Kind::Command, Some(code @ 0x40..)) = (transfer.kind, byte) {
            in_cgram = code < 0x80;
        }
        last = (transfer.kind, byte);
        total += points;
        has_start_up |= points == START_UP;
        is_likely |= has_start_up && total >= ENOUGH && index < FIRST_TRANSFERS;
    }
    is_likely.then_some(total)
}
