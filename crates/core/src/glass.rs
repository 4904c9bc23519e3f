//! How the cells of a character glass are wired to its controllers.

/// A character position on the glass, counted from the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cell {
    /// From the left.
    pub column: u8,
    /// From the top.
    pub row: u8,
}

/// The outputs that drive a [`Cell`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    /// Which controller.
    pub chip: usize,
    /// 0 for COM1–8, 1 for COM9–16.
    pub line: u8,
    /// How many characters along that line.
    pub offset: u8,
}

/// How the controllers' lines are laid over the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrangement {
    /// Rows take the two lines in turn; a third and fourth row continue the first and second.
    Rows,
    /// One row, whose right half is the second line.
    Split,
    /// Two controllers with two rows each.
    Halves,
    /// Plain dots, with a controller for each side. Its cells are a grid for 5x8 text.
    Graphic,
}

/// The size and wiring of a glass, in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glass {
    /// Characters in a row.
    pub columns: u8,
    /// Rows of characters.
    pub rows: u8,
    pub(crate) arrangement: Arrangement,
}

impl Glass {
    /// How many controllers drive it.
    pub const fn chips(self) -> usize {
        if matches!(self.arrangement, Arrangement::Halves | Arrangement::Graphic) { 2 } else { 1 }
    }

    /// Whether it is a field of 128 by 64 dots, driven by KS0108s.
    #[inline]
    pub const fn is_graphic(self) -> bool {
        matches!(self.arrangement, Arrangement::Graphic)
    }

    /// Whether it needs two-line mode (N=1).
    pub const fn has_two_lines(self) -> bool {
        self.rows > 1 || matches!(self.arrangement, Arrangement::Split)
    }

    /// What drives `cell`, which must be on the glass.
    #[inline]
    pub const fn site(self, Cell { column, row }: Cell) -> Site {
        let half = self.columns / 2;
        match self.arrangement {
            Arrangement::Rows | Arrangement::Graphic => {
                Site { chip: 0, line: row % 2, offset: row / 2 * self.columns + column }
            }
            Arrangement::Split => Site { chip: 0, line: column / half, offset: column % half },
            Arrangement::Halves => Site { chip: row as usize / 2, line: row % 2, offset: column },
        }
    }

    /// The cell that `site` drives, if the glass has one there.
    pub const fn cell(self, Site { chip, line, offset }: Site) -> Option<Cell> {
        let columns = self.columns;
        let half = self.columns / 2;
        let (column, row) = match self.arrangement {
            Arrangement::Rows | Arrangement::Graphic => {
                (offset % columns, offset / columns * 2 + line)
            }
            Arrangement::Split if offset < half => (line * half + offset, 0),
            Arrangement::Split => return None,
            Arrangement::Halves => (offset, chip as u8 * 2 + line),
        };
        if column < columns && row < self.rows { Some(Cell { column, row }) } else { None }
    }

    /// Every cell, in reading order.
    pub fn cells(self) -> impl Iterator<Item = Cell> {
        (0..self.rows)
            .flat_map(move |row| (0..self.columns).map(move |column| Cell { column, row }))
    }

    /// The cell after `cell` in reading order, or before it; the last wraps to the first.
    pub const fn neighbour(self, cell: Cell, forward: bool) -> Cell {
        let columns = self.columns as u16;
        let count = columns * self.rows as u16;
        let step = if forward { 1 } else { count - 1 };
        let index = (cell.row as u16 * columns + cell.column as u16 + step) % count;
        Cell { column: (index % columns) as u8, row: (index / columns) as u8 }
    }
}
