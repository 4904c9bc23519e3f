//! The parts of a glass that firmware changes as it runs.

use lcdlab_core::Cell;

/// What a [`Field`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// Text, at the left.
    Left,
    /// Text, at the right.
    Right,
    /// A bar that grows to the right.
    Bar,
    /// A bar that grows upwards.
    Column,
}

impl Form {
    /// Whether it shows a percentage.
    pub fn is_bar(self) -> bool {
        matches!(self, Self::Bar | Self::Column)
    }
}

/// A `field`, or a `bar` with a name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Field {
    /// As in exported code: with `_` for `-`.
    pub name: String,
    /// Its top left cell, on a display that is not shifted or scrolled.
    pub at: Cell,
    /// In cells.
    pub length: u8,
    /// What it shows.
    pub form: Form,
}

impl Field {
    /// Its cells, in reading order.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let Cell { column, row } = self.at;
        let is_upright = self.form == Form::Column;
        (0..self.length).map(move |at| {
            if is_upright {
                Cell { column, row: row + at }
            } else {
                Cell { column: column + at, row }
            }
        })
    }
}
