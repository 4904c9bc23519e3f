//! A rectangle of dots.

use lcdlab_core::{Dot, Frame};
use std::fmt::{self, Write};

/// A rectangle of dots. It prints as dot art.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bitmap {
    width: usize,
    height: usize,
    dots: Vec<bool>,
}

impl Bitmap {
    /// A bitmap whose dot at (x, y) is `lit(x, y)`, asked for in reading order.
    pub fn from_fn(width: usize, height: usize, mut lit: impl FnMut(usize, usize) -> bool) -> Self {
        Self {
            width,
            height,
            dots: (0..width * height).map(|at| lit(at % width, at / width)).collect(),
        }
    }

    /// The dots of a glyph's rows.
    pub fn of_glyph(rows: &[u8]) -> Self {
        Self::from_fn(5, rows.len(), |x, y| rows[y] & 0x10 >> x != 0)
    }

    /// The rows of the five columns from `left`, as a glyph's.
    pub fn glyph_rows(&self, left: usize) -> impl Iterator<Item = u8> {
        (0..self.height)
            .map(move |y| (left..left + 5).fold(0, |row, x| row << 1 | u8::from(self.get(x, y))))
    }

    /// The lit dots of a glass.
    pub fn of_frame(frame: &Frame) -> Self {
        Self::from_fn(frame.width(), frame.height(), |x, y| frame.dot(x, y) == Dot::On)
    }

    /// Dots in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Rows of dots.
    pub fn height(&self) -> usize {
        self.height
    }

    /// Whether a dot is lit. Those outside are not.
    pub fn get(&self, x: usize, y: usize) -> bool {
        x < self.width && y < self.height && self.dots[y * self.width + x]
    }
}

impl fmt::Display for Bitmap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for y in 0..self.height {
            (0..self.width)
                .try_for_each(|x| out.write_char(if self.get(x, y) { '#' } else { '.' }))?;
            out.write_char('\n')?;
        }
        Ok(())
    }
}

impl fmt::Debug for Bitmap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "\n{self}")
    }
}
