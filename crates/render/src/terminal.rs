//! The glass in a terminal: two rows of dots to a line, in half blocks.

use lcdlab_core::{Dot, Lcd};
use lcdlab_script::Shown;

/// Wider glass than this is drawn in Braille patterns, two dots to a column.
const WIDEST: usize = 130;

/// The dots in a frame, and below them the text of each row.
pub fn for_terminal(lcd: &Lcd) -> String {
    let frame = lcd.frame(false);
    // `None` is the gap between two cells.
    let axis = |length: usize, cell: usize, gap: usize| -> Vec<Option<usize>> {
        let with_gap = |at| {
            std::iter::repeat_n(None, if at > 0 && at % cell == 0 { gap } else { 0 })
                .chain([Some(at)])
        };
        (0..length).flat_map(with_gap).collect()
    };
    let gap = usize::from(!lcd.setup().module.glass.is_graphic());
    let xs = axis(frame.width(), frame.cell_width(), gap);
    let ys = axis(frame.height(), frame.cell_height(), 2 * gap);
    let lit = |column: usize, row: usize| match (xs.get(column), ys.get(row)) {
        (Some(&Some(x)), Some(&Some(y))) => u32::from(matches!(frame.dot(x, y), Dot::On)),
        _ => 0,
    };
    let (across, down) = if xs.len() > WIDEST { (2, 4) } else { (1, 2) };
    let character = |x: usize, y: usize| {
        if across == 1 {
            return [' ', '▀', '▄', '█'][(lit(x, y) | lit(x, y + 1) << 1) as usize];
        }
        let places = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)];
        let bits: u32 = (0..).zip(places).map(|(bit, (dx, dy))| lit(x + dx, y + dy) << bit).sum();
        char::from_u32(0x2800 + bits).unwrap_or(' ')
    };

    let rule = "─".repeat(xs.len().div_ceil(across) + 2);
    let mut out = format!("╭{rule}╮\n");
    for y in (0..ys.len()).step_by(down) {
        let line: String = (0..xs.len()).step_by(across).map(|x| character(x, y)).collect();
        out += &format!("│ {line} │\n");
    }
    out += &format!("╰{rule}╯\n");
    for (number, row) in lcd.rows().enumerate() {
        out += &format!("row {number}: \"{}\"\n", row.collect::<String>());
    }
    out
}

/// A line for each glass that a run showed; nothing if it showed only its last.
pub fn shown_for_terminal(shown: &[Shown]) -> String {
    if shown.len() < 2 {
        return String::new();
    }
    let line = |it: &Shown| format!("{:>9.3} s  {}\n", it.time as f64 / 1e9, summary(&it.lcd));
    format!("shown:\n{}", shown.iter().map(line).collect::<String>())
}

fn summary(lcd: &Lcd) -> String {
    if lcd.setup().module.glass.is_graphic() {
        let lit = lcd.frame(false).to_string().matches('#').count();
        return format!("{lit} dots lit");
    }
    let quoted = lcd.rows().map(|row| format!("\"{}\"", row.collect::<String>()));
    quoted.collect::<Vec<_>>().join(" ")
}
