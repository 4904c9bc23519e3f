//! Dots for a character that a ROM lacks: from another ROM, the gallery, or a letter and an accent.

use crate::gallery;
use lcdlab_core::{Rom, split_accent};

/// Dots for `character` that sit on the baseline of `rom`.
pub fn borrow(character: char, rom: Rom) -> Option<[u8; 8]> {
    let from = |other: Rom| other.code(character).map(|code| other.rows(code));
    // A02's letters sit one row lower than every other ROM's, so it is asked last.
    let rows = [Rom::European, Rom::Cyrillic, Rom::A00]
        .into_iter()
        .find_map(from)
        .or_else(|| gallery::character(character))
        .or_else(|| from(Rom::A02).map(raised))
        .or_else(|| accented(character, rom))?;
    Some(if rom == Rom::A02 && rows[7] == 0 { lowered(rows) } else { rows })
}

fn lowered(mut rows: [u8; 8]) -> [u8; 8] {
    rows.rotate_right(1);
    rows
}

/// Takes out the one of `rows` that will be missed least, and moves those below it up.
fn shorten(rows: &mut [u8], last_resort: usize) {
    let blank_top = (rows[0] == 0).then_some(0);
    let doubled = (1..rows.len()).rfind(|&y| rows[y] == rows[y - 1] && rows[y] != 0);
    let spare =
        blank_top.or(doubled).or(rows.iter().position(|&row| row == 0)).unwrap_or(last_resort);
    rows[spare..].rotate_left(1);
    rows[rows.len() - 1] = 0;
}

fn raised(mut rows: [u8; 8]) -> [u8; 8] {
    if rows[0] == 0 || rows[7] != 0 {
        shorten(&mut rows, 3);
    }
    rows
}

fn accented(character: char, rom: Rom) -> Option<[u8; 8]> {
    let (letter, mark) = split_accent(character)?;
    let letter = if matches!(letter, 'i' | 'і') && mark < '\u{320}' { 'ı' } else { letter };
    let rom = if rom == Rom::A02 { Rom::A00 } else { rom };
    let own = rom.code(letter).map(|code| rom.rows(code));
    let mut rows = own.or_else(|| borrow(letter, Rom::A00))?;
    let above = match mark {
        '\u{300}' => [0x08, 0x04],
        '\u{301}' => [0x02, 0x04],
        '\u{302}' => [0x04, 0x0A],
        '\u{303}' => [0x0D, 0x12],
        '\u{304}' => [0x0E, 0x00],
        '\u{306}' => [0x11, 0x0E],
        '\u{307}' => [0x04, 0x00],
        '\u{308}' => [0x0A, 0x00],
        '\u{30A}' => [0x0E, 0x0A],
        '\u{30B}' => [0x05, 0x0A],
        '\u{30C}' => [0x0A, 0x04],
        _ => {
            rows[7] = if mark == '\u{328}' { 0x03 } else { 0x0C };
            return Some(rows);
        }
    };
    // The letter makes do with the five rows under the accent.
    for last_resort in [1, 4] {
        let tall = rows[0] != 0 || rows[1] != 0;
        let top = usize::from(rows[0] == 0);
        if tall {
            shorten(&mut rows[top..7], last_resort);
            rows[top..7].rotate_right(1);
        }
    }
    rows[..2].copy_from_slice(&above);
    Some(rows)
}
