//! Text that runs off the end of one row of a four-row glass, and on into the next but one.

use crate::findings::Findings;
use crate::{Code, Place, Problem, Remedy, Subject};
use lcdlab_core::{Cell, Glass};

#[derive(Clone, Debug, Default)]
pub struct RowCheck {
    last: Option<Cell>,
    /// Where the text left a row, and that row.
    jump: Option<(Place, u8)>,
}

impl RowCheck {
    /// `byte` was written to `cell`.
    pub fn push(&mut self, byte: u8, cell: Option<Cell>, place: Place, glass: Glass) {
        let (Some(from), Some(to)) = (std::mem::replace(&mut self.last, cell), cell) else {
            return;
        };
        if to.row == from.row + 2 && byte != b' ' {
            self.jump = Some((place, from.row));
        } else if to.column + 1 == glass.columns {
            // A driver that fills whole rows in this order knows what it is doing.
            self.jump = None;
        }
    }

    /// The text has ended.
    pub fn flush(&mut self, findings: &mut Findings) {
        self.last = None;
        let Some((place, row)) = self.jump.take() else { return };
        findings.add(Code::RowOrder, Subject::Any, place, &|| {
            let message = format!("Text ran off row {row} and went on in row {}.", row + 2);
            let help =
                "In DDRAM, row 2 follows row 0, and row 3 follows row 1. Set each row's address.";
            Problem::new(Code::RowOrder, message).help(help).remedies([Remedy::FollowGlass])
        });
    }
}
