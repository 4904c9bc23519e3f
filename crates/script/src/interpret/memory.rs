//! What a driver would keep in its own memory, because the chips cannot tell it.

use crate::Script;
use crate::syntax::{Kind, Statement};
use lcdlab_art::cells::FULL;
use lcdlab_core::{Cell, Event, Op, Ram, Select, Stamp};

/// What `print` must remember, because AC does not say it.
#[derive(Clone, Copy, Default)]
pub struct TextCursor {
    /// The chip and address just written, until AC is moved. The next character belongs in
    /// the cell after it, wherever AC has counted to.
    pub after: Option<(usize, u8)>,
    /// Where each chip's AC last was in DDRAM.
    pub ddram_ac: [u8; 2],
}

impl TextCursor {
    pub fn follow(&mut self, events: &[(Stamp, Event)]) {
        // Backwards, so that the top chip counts where both were written.
        for (stamp, event) in events.iter().rev() {
            match *event {
                Event::Wrote(access) if access.ram == Ram::Ddram => {
                    self.after = Some((stamp.chip, access.address as u8));
                }
                Event::Executed(0x01..=0x07 | 0x10..=0x17 | 0x40..) | Event::Read(_) => {
                    self.after = None;
                }
                _ => {}
            }
        }
    }
}

/// What a graphic driver would keep in its own memory.
#[derive(Clone)]
pub struct GraphicDriver {
    /// Where `print` goes next; one past the last column after a full row.
    pub cursor: Cell,
    /// The selection that raw statements expect. Drawing selects for itself.
    pub select: Select,
    /// For each column of RAM, ones in the bytes that have been written.
    pub defined: [u64; 128],
}

impl Default for GraphicDriver {
    fn default() -> Self {
        Self { cursor: Cell::default(), select: Select::Both, defined: [0; 128] }
    }
}

impl GraphicDriver {
    pub fn follow(&mut self, events: &[(Stamp, Event)]) {
        for (stamp, event) in events {
            if let Event::Wrote(access) = event
                && access.ram == Ram::Dots
            {
                let page = access.address / 64;
                let y = usize::from(access.address % 64);
                self.defined[stamp.chip * 64 + y] |= 0xFF << (page * 8);
            }
        }
    }
}

/// Which CGRAM slots are free for glyphs that the script does not name.
#[derive(Default)]
pub struct SpareSlots {
    /// The CGRAM addresses that the script sets for itself, at any time.
    pub claimed: u64,
    /// The slots of its `glyph` statements and its named bars.
    pub named: u8,
    /// The slot that each of its named bars keeps, by field, and that for a full cell if the ROM
    /// has none.
    pub bars: Vec<Option<u8>>,
    pub full: Option<u8>,
    /// The slots that an earlier screen took, and the next may take again.
    pub released: u8,
    /// What was put in each slot, and under what name.
    pub held: [Option<([u8; 8], String)>; 8],
}

impl SpareSlots {
    pub fn new(script: &Script) -> Self {
        fn claims(statement: &Statement) -> u64 {
            let address = |op: &Op| {
                if let Op::Command(code @ 0x40..=0x7F) = op { 1 << (code & 0x3F) } else { 0 }
            };
            match &statement.kind {
                Kind::Ops(ops) => ops.iter().fold(0, |all, op| all | address(op)),
                _ => statement.body().iter().fold(0, |all, inner| all | claims(inner)),
            }
        }
        let claimed = script.statements.iter().fold(0, |all, statement| all | claims(statement));
        let mut named = script.glyphs.iter().fold(0, |all, glyph| all | 1 << glyph.slot);
        // From the top, since everything else takes slots from the bottom.
        let mut keep = |is_needed: bool| {
            let is_free = |slot: &u8| named >> slot & 1 == 0 && claimed >> (slot * 8) & 0xFF == 0;
            let slot = (0..8).rev().find(is_free).filter(|_| is_needed)?;
            named |= 1 << slot;
            Some(slot)
        };
        let has_bars = script.fields.iter().any(|field| field.form.is_bar());
        let full = if script.setup.rom.rows(0xFF) == FULL { Some(0xFF) } else { keep(has_bars) };
        let bars = script.fields.iter().map(|field| keep(field.form.is_bar())).collect();
        Self { claimed, named, bars, full, ..Self::default() }
    }
}
