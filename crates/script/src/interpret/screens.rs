//! A screen starts from nothing, so that firmware can show it after any other.

use super::action::Trace;
use super::interpreter::{Flow, Interpreter};
use crate::syntax::{Filling, Kind, Piece, Statement};
use lcdlab_core::{Op, Select};

impl Interpreter<'_> {
    pub fn open_screen(&mut self, name: &str, screen: &Statement) -> Flow {
        self.tell(Trace::Screen(name));
        if self.script.setup.module.glass.chips() > 1 {
            self.send(Op::Select(Select::Both))?;
        }
        if self.is_graphic() { self.wipe() } else { self.character_statement(&Kind::Clear) }?;
        for (slot, held) in self.spare.held.iter_mut().enumerate() {
            self.spare.released |= u8::from(held.take().is_some()) << slot;
        }
        self.glyphs_from_before(screen).into_iter().try_for_each(|index| self.show_frame(index, 0))
    }

    /// Those that `screen` shows and does not define.
    fn glyphs_from_before(&self, screen: &Statement) -> Vec<usize> {
        let earlier = &self.script.glyphs
            [..self.script.glyphs.partition_point(|it| it.span.start < screen.span.start)];
        let mut used = Vec::new();
        let mut note = |piece: Piece| {
            let index = match piece {
                Piece::Glyph(index) => Some(index).filter(|&index| index < earlier.len()),
                Piece::Code(code @ ..0x10) => {
                    earlier.iter().rposition(|glyph| glyph.slot == code % 8)
                }
                _ => None,
            };
            used.extend(index.filter(|index| !used.contains(index)));
        };
        screen.any(&mut |statement| {
            match &statement.kind {
                Kind::Print(text)
                | Kind::Text { text, .. }
                | Kind::Fill(Filling { sample: text, .. }) => {
                    text.iter().copied().for_each(&mut note)
                }
                Kind::Data { bytes, .. } => {
                    bytes.iter().copied().map(Piece::Code).for_each(&mut note)
                }
                &Kind::Frame { glyph, .. } => note(Piece::Glyph(glyph)),
                _ => {}
            }
            false
        });
        used
    }

    /// `from` is the number of steps before it.
    pub fn close_screen(&mut self, screen: &Statement, from: usize) {
        self.tell(Trace::ScreenEnd);
        // Statements first run in the order in which they stand.
        if self.screens.last().is_none_or(|(last, _)| last.start < screen.span.start) {
            self.screens.push((screen.span, from..self.step_count()));
        }
    }
}
