//! Instructions on a parallel bus that are for a controller which is not modelled.

use crate::{Code, Place, Problem};
use lcdlab_core::Op;

/// An initialisation is over within this many transfers.
const MAX_OPS: usize = 400;

#[derive(Clone, Debug, Default)]
pub struct ForeignCheck {
    ops: Vec<Op>,
    first: Option<Place>,
}

impl ForeignCheck {
    /// Takes what was sent, whether or not a chip took it.
    #[inline]
    pub fn observe(&mut self, op: Op, place: Place) {
        // A run of data is kept as one byte, so that clearing the RAM does not use up the room.
        let is_new = match op {
            Op::Command(_) => true,
            Op::Data(_) => matches!(self.ops.last(), Some(Op::Command(_))),
            _ => false,
        };
        if is_new && self.ops.len() < MAX_OPS {
            self.first.get_or_insert(place);
            self.ops.push(op);
        }
    }

    fn has(&self, test: impl Fn(u8) -> bool) -> bool {
        self.ops.iter().any(|&op| matches!(op, Op::Command(code) if test(code)))
    }

    /// Its initialisation has two-byte instructions: charge pump, multiplex, clock and pin layout.
    fn is_oled(&self) -> bool {
        let is_setting = |pair: &&[Op]| match **pair {
            [Op::Command(first), Op::Command(second)] => matches!(
                (first, second),
                (0x8D, 0x10 | 0x14)
                    | (0xAD, 0x8A | 0x8B)
                    | (0xA8, 0x1F | 0x3F)
                    | (0xD5, 0x50 | 0x80 | 0xF0)
                    | (0xDA, 0x02 | 0x12)
            ),
            _ => false,
        };
        self.has(|code| matches!(code, 0xAE | 0xAF))
            && self.ops.windows(2).filter(is_setting).count() >= 2
    }

    /// In its graphic mode, every address is a row and then a word of that row.
    fn draws_as_st7920(&self) -> bool {
        let is_address = |three: &&[Op]| {
            matches!(three, [Op::Command(0x80..=0xBF), Op::Command(0x80..=0x8F), Op::Data(_)])
        };
        self.has(|code| matches!(code, 0x26 | 0x2E | 0x36 | 0x3E))
            && self.ops.windows(3).filter(is_address).count() >= 2
    }

    pub fn finish(&self, is_graphic: bool) -> Option<Problem> {
        // A KS0108's own driver turns it on, and sets a page.
        let is_alien = is_graphic
            && !(self.has(|code| code == 0x3F) && self.has(|code| matches!(code, 0xB8..=0xBF)));
        let (part, help) = if self.is_oled() {
            ("an SSD1306 or SH1106 OLED", "Use a driver for this module's own controller.")
        } else if is_alien && self.has(|code| code == 0xAF) && self.has(|code| code == 0x2F) {
            ("an ST7565", "A KS0108 needs a driver of its own.")
        } else if self.draws_as_st7920() && (is_alien || !is_graphic)
            || is_alien
                && self.has(|code| matches!(code, 0x20..=0x3D))
                && self.has(|code| matches!(code, 0x01..=0x0F))
        {
            (
                "an ST7920",
                "Both it and the KS0108 are sold as 128x64. Pins 15 and 16 tell: PSB and NC on an \
                 ST7920, and CS1 and CS2 on a KS0108.",
            )
        } else {
            return None;
        };
        let message = format!("These instructions are for {part}, which is not modelled.");
        Some(Problem::new(Code::OtherController, message).help(help).at(self.first?))
    }
}
