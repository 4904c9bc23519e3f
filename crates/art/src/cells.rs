//! Things that are larger than a character, cut into cells of 5x8 dots.

use crate::Bitmap;
use crate::gallery::rows;

/// Rows of cells, each with its eight dot rows.
pub type Cells = Vec<Vec<[u8; 8]>>;

/// A cell with no dot lit.
pub const BLANK: [u8; 8] = [0; 8];
/// A cell with every dot lit.
pub const FULL: [u8; 8] = [0x1F; 8];

/// A picture's cells.
pub fn cut(bitmap: &Bitmap) -> Cells {
    let cell = |column: usize, row: usize| {
        let mut rows = bitmap.glyph_rows(column * 5).skip(row * 8);
        BLANK.map(|blank| rows.next().unwrap_or(blank))
    };
    (0..bitmap.height().div_ceil(8))
        .map(|row| (0..bitmap.width().div_ceil(5)).map(|column| cell(column, row)).collect())
        .collect()
}

/// A bar graph of `length` cells, filled to `percent` from the left, or else from the bottom.
pub fn bar(length: usize, percent: usize, upright: bool) -> Cells {
    let dots = length * if upright { 8 } else { 5 };
    let filled = (dots * percent + 50) / 100;
    cut(&if upright {
        Bitmap::from_fn(5, dots, |_, y| dots - y <= filled)
    } else {
        Bitmap::from_fn(dots, 8, |x, _| x < filled)
    })
}

/// The same on a graphic glass's grid of 6x8 cells, with a blank line to part it from its neighbours.
pub fn grid_bar(length: usize, percent: usize, upright: bool) -> Bitmap {
    let dots = length * if upright { 8 } else { 6 };
    let filled = (dots * percent + 50) / 100;
    if upright {
        Bitmap::from_fn(6, dots, |x, y| x < 5 && dots - y <= filled)
    } else {
        Bitmap::from_fn(dots, 8, |x, y| y < 7 && x < filled)
    }
}

/// Two rows of cells that show digits, `:`, `.`, `-` and spaces. They share four glyphs and the full block.
///
/// # Errors
/// The first character that has no big form.
pub fn big(text: &str) -> Result<Cells, char> {
    const DIGITS: [&str; 10] = [
        "#^##_#", "^# _#_", "==##__", "==#__#", "#_#  #", "#==__#", "#==#_#", "^^#  #", "#=##_#",
        "#=#__#",
    ];
    let segment = |shape: u8| match shape {
        b'#' => FULL,
        b'^' => const { rows("##### ##### #####") },
        b'_' => const { rows("..... ..... ..... ..... ..... ##### ##### #####") },
        b'=' => const { rows("##### ##### ##### ..... ..... ..... ##### #####") },
        b'.' => const { rows("..... ..... ..... .###. .###. .###.") },
        _ => BLANK,
    };
    let mut cells = vec![Vec::new(), Vec::new()];
    let mut after_wide = false;
    for character in text.chars() {
        let shapes = match character {
            '0'..='9' => DIGITS[character as usize - '0' as usize],
            ':' => "..",
            '.' => " _",
            '-' => "__  ",
            ' ' => "  ",
            _ => return Err(character),
        };
        let wide = shapes.len() > 2;
        for (row, shapes) in cells.iter_mut().zip(shapes.as_bytes().chunks(shapes.len() / 2)) {
            row.extend(
                (wide && after_wide)
                    .then_some(BLANK)
                    .into_iter()
                    .chain(shapes.iter().copied().map(segment)),
            );
        }
        after_wide = wide;
    }
    Ok(cells)
}
