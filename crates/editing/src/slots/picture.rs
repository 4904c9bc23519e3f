//! The picture of several cells that a designer is working on: the script's last.

use super::Slots;
use crate::edit;
use lcdlab_art::Bitmap;
use lcdlab_art::cells::{self, Cells};
use lcdlab_core::Cell;
use lcdlab_script::Span;
use lcdlab_script::syntax::Kind;

/// A `picture` statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    /// Its top left cell.
    pub at: Cell,
    /// Its dots: whole cells of 5 by 8.
    pub dots: Bitmap,
}

impl Slots<'_> {
    fn find_picture(&self) -> Option<(Span, Cell, &Cells)> {
        self.script.statements().iter().rev().find_map(|statement| match &statement.kind {
            Kind::Cells { name: "picture", at, cells, .. } if !cells.is_empty() => {
                Some((statement.span, *at, cells))
            }
            _ => None,
        })
    }

    /// The script's picture, or else a blank one at the top right.
    pub fn picture(&self) -> Picture {
        let glass = self.script.setup().module.glass;
        let blank = vec![vec![cells::BLANK; 2]; glass.rows.min(2).into()];
        let corner = Cell { column: glass.columns - 2, row: 0 };
        let (at, cells) =
            self.find_picture().map_or((corner, &blank), |(_, at, cells)| (at, cells));
        let dots = Bitmap::from_fn(cells[0].len() * 5, cells.len() * 8, |x, y| {
            cells[y / 8][x / 5][y % 8] & 0x10 >> (x % 5) != 0
        });
        Picture { at, dots }
    }

    /// Replaces it. It is moved if it would not fit on the glass.
    pub fn set_picture(&self, Picture { at, dots }: &Picture) -> String {
        let glass = self.script.setup().module.glass;
        let column = at.column.min(glass.columns.saturating_sub((dots.width() / 5) as u8));
        let row = at.row.min(glass.rows.saturating_sub((dots.height() / 8) as u8));
        let statement = format!("picture {column} {row} {}", edit::art_block(dots));
        match self.find_picture() {
            Some((span, ..)) => edit::replace(self.source, span, &statement),
            None => edit::append_content(self.source, &statement),
        }
    }

    /// Takes it out, if there is one.
    pub fn remove_picture(&self) -> Option<String> {
        Some(edit::remove(self.source, self.find_picture()?.0))
    }

    /// How many slots `picture` needs. Equal cells share one, and the ROM may have the blank and the full cell.
    pub fn slots_needed(&self, picture: &Picture) -> usize {
        let in_rom = [b' ', 0xFF].map(|code| self.script.setup().rom.rows(code));
        let cells = cells::cut(&picture.dots).concat();
        (0..cells.len())
            .filter(|&at| !in_rom.contains(&cells[at]) && !cells[..at].contains(&cells[at]))
            .count()
    }
}
