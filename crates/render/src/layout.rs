//! Where everything is, in hundredths of a millimetre from the board's top left corner.

use lcdlab_core::{Cell, Frame, Module, Size};

/// A rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Rect {
    fn centred(size: Size, within: Size) -> Self {
        let width = i32::from(size.width);
        let height = i32::from(size.height);
        Self {
            x: (i32::from(within.width) - width) / 2,
            y: (i32::from(within.height) - height) / 2,
            width,
            height,
        }
    }

    /// Larger by `x` at each side, and by `y` at the top and the bottom.
    #[must_use]
    pub fn grown(self, x: i32, y: i32) -> Self {
        Self {
            x: self.x - x,
            y: self.y - y,
            width: self.width + 2 * x,
            height: self.height + 2 * y,
        }
    }

    pub(crate) fn right(self) -> i32 {
        self.x + self.width
    }

    pub(crate) fn bottom(self) -> i32 {
        self.y + self.height
    }
}

/// How much of a module a picture shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Crop {
    /// The whole board.
    #[default]
    Board,
    /// The glass, with a thin rim of its bezel.
    Glass,
}

/// The dots along one side of the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Axis {
    pub count: usize,
    pub per_cell: usize,
    pub first: i32,
    pub dot: i32,
    pub pitch: i32,
    pub cell_pitch: i32,
    /// Extra space before the last dot of a cell.
    pub last_gap: i32,
}

impl Axis {
    /// Where dot `index` starts.
    pub fn start(&self, index: usize) -> i32 {
        let cell = index / self.per_cell;
        let within = index % self.per_cell;
        let gap = if within + 1 == self.per_cell { self.last_gap } else { 0 };
        self.first + cell as i32 * self.cell_pitch + within as i32 * self.pitch + gap
    }

    /// The start and the length of the dots `from` to `to`.
    fn stretch(&self, from: usize, to: usize) -> (i32, i32) {
        (self.start(from), self.start(to) + self.dot - self.start(from))
    }

    fn centred(self, board: u16) -> Self {
        Self { first: (i32::from(board) - self.stretch(0, self.count - 1).1) / 2, ..self }
    }

    fn nearest(&self, place: i32) -> usize {
        (0..self.count)
            .min_by_key(|&index| (self.start(index) + self.dot / 2 - place).abs())
            .unwrap_or(0)
    }
}

/// A module's drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub(crate) module: &'static Module,
    pub(crate) across: Axis,
    pub(crate) down: Axis,
}

impl Layout {
    /// The module that is drawn.
    pub fn module(&self) -> &'static Module {
        self.module
    }

    /// The drawing of `module`, for frames of the same shape as `frame`.
    pub fn new(module: &'static Module, frame: &Frame) -> Self {
        let geometry = module.geometry;
        let axis = |count, per_cell, side: fn(Size) -> u16, last_gap: u16| {
            let [dot, pitch, cell_pitch] = [geometry.dot, geometry.dot_pitch, geometry.cell_pitch]
                .map(|size| side(size).into());
            let axis = Axis {
                count,
                per_cell,
                first: 0,
                dot,
                pitch,
                cell_pitch,
                last_gap: last_gap.into(),
            };
            axis.centred(side(geometry.board))
        };
        Self {
            module,
            across: axis(frame.width(), frame.cell_width(), |size| size.width, 0),
            down: axis(
                frame.height(),
                frame.cell_height(),
                |size| size.height,
                geometry.cursor_gap,
            ),
        }
    }

    /// What a picture with this crop covers.
    pub fn bounds(&self, crop: Crop) -> Rect {
        let board = self.module.geometry.board;
        match crop {
            Crop::Board => Rect::centred(board, board),
            Crop::Glass => self.view().grown(100, 100),
        }
    }

    /// The window in the bezel.
    pub fn view(&self) -> Rect {
        Rect::centred(self.module.geometry.view, self.module.geometry.board)
    }

    /// The rectangle that holds the dots `from` to `to`, each as (x, y).
    pub fn dots(&self, from: (usize, usize), to: (usize, usize)) -> Rect {
        let (x, width) = self.across.stretch(from.0, to.0);
        let (y, height) = self.down.stretch(from.1, to.1);
        Rect { x, y, width, height }
    }

    /// The rectangle that holds every dot.
    pub fn active_area(&self) -> Rect {
        self.dots((0, 0), (self.across.count - 1, self.down.count - 1))
    }

    /// The rectangle of a character.
    pub fn cell(&self, cell: Cell) -> Rect {
        let width = self.across.per_cell;
        let height = self.down.per_cell;
        let x = usize::from(cell.column) * width;
        let y = usize::from(cell.row) * height;
        self.dots((x, y), (x + width - 1, y + height - 1))
    }

    /// The dot nearest to a point.
    pub fn dot_near(&self, x: i32, y: i32) -> (usize, usize) {
        (self.across.nearest(x), self.down.nearest(y))
    }

    /// The character that a dot belongs to.
    pub fn cell_of(&self, (x, y): (usize, usize)) -> Cell {
        Cell { column: (x / self.across.per_cell) as u8, row: (y / self.down.per_cell) as u8 }
    }
}
