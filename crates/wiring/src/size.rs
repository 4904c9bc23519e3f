//! The one guess of a character module's size. No wire tells it, so it rests on where text is sent.
//!
//! It does not recognise a module that is smaller than a 16x2, a 24x2 or a 40x2, or a 20x4 that
//! shifts its display or has not yet used its lower rows. It takes text that overruns a 16x2's
//! row by more than four cells for a 20x4's third row.

use crate::opening::Opening;
use lcdlab_core::hd44780::Registers;
use lcdlab_core::{Bus, Event, Module, Op, Ram, Setup};
use lcdlab_timeline::Recording;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

/// The start of a recording is enough.
const MAX_CHANGES: usize = 1 << 17;
/// The entry modes and the shifts that move the display. A marquee writes beyond the glass too.
const SHIFTS: [u8; 4] = [0x05, 0x07, 0x18, 0x1C];
/// The instructions that go to the third and the fourth row.
const LOWER_ROWS_OF_20X4: [u8; 2] = [0x94, 0xD4];
const LOWER_ROWS_OF_16X4: [u8; 2] = [0x90, 0xD0];
/// The DDRAM addresses of a 20x4's lower rows.
const FAR_ADDRESSES: [RangeInclusive<u16>; 2] = [0x14..=0x27, 0x54..=0x67];
/// Column 16 is left out: it is where text that scrolls into a 16x2 starts.
const COLUMNS_OF_20X2: Range<u8> = 17..20;

/// A character module's size, in cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    /// Left to right.
    pub columns: u8,
    /// Top to bottom.
    pub rows: u8,
}

impl Size {
    /// What a module is taken to be, when nothing shows otherwise.
    pub const USUAL: Self = Self { columns: 16, rows: 2 };

    /// That of `module`.
    pub fn of(module: &Module) -> Self {
        Self { columns: module.glass.columns, rows: module.glass.rows }
    }

    /// The smallest generic module that has room, with one controller.
    pub fn module(self) -> &'static Module {
        // One row in one line is what a library drives, though most 16x1 are wired otherwise.
        let suits = |module: &&Module| {
            let glass = module.glass;
            module.generic && glass.chips() == 1 && (glass.rows > 1) == glass.has_two_lines()
        };
        let misfit = |module: &&Module| {
            let Self { columns, rows } = Self::of(module);
            let is_too_small = rows < self.rows || columns < self.columns;
            (is_too_small, rows.abs_diff(self.rows), columns.abs_diff(self.columns))
        };
        Module::all().iter().filter(suits).min_by_key(misfit).unwrap_or(&Module::all()[0])
    }
}

/// What a driver has shown of its module's size. Each kind of input gives what it can see.
#[derive(Clone, Debug, Default)]
pub struct SizeClues {
    instructions: Vec<u8>,
    is_shifted: bool,
    has_far_text: bool,
    farthest_column: u8,
    farthest_row: u8,
    hint: Option<Size>,
}

impl SizeClues {
    /// From the start of a recording.
    pub fn of_recording(recording: &Arc<Recording>, bus: Bus) -> Self {
        let mut setup = Setup::default();
        setup.bus = bus;
        setup.ideal_timing = true;
        let mut recorder = Opening::of(recording, setup).recorder(recording.clone(), setup);
        let mut has_far_text = false;
        for _ in 0..MAX_CHANGES {
            if recorder.play_next() != Ok(true) {
                break;
            }
            has_far_text |= recorder.events().iter().any(|(_, event)| writes_far_text(event));
        }
        let has_two_lines = recorder.end().lcd().hd44780()[0].registers().n;
        let mut clues = Self { has_far_text: has_far_text && has_two_lines, ..Self::default() };
        for step in recorder.steps() {
            if let Some(Op::Command(code)) = step.op {
                clues.add_instruction(code);
            }
        }
        clues
    }

    /// From what a chip holds now.
    pub fn of_chip(registers: &Registers) -> Self {
        let mut far = FAR_ADDRESSES.into_iter().flatten();
        let has_text = far.any(|address| registers.ddram[usize::from(address)] != b' ');
        Self {
            is_shifted: registers.shift() != 0,
            has_far_text: has_text && registers.n,
            ..Self::default()
        }
    }

    /// The driver sends the instruction `code`.
    pub fn add_instruction(&mut self, code: u8) {
        self.is_shifted |= SHIFTS.contains(&code);
        if !self.instructions.contains(&code) {
            self.instructions.push(code);
        }
    }

    /// A library is asked to go to this cell.
    pub fn add_cursor(&mut self, column: u8, row: u8) {
        self.farthest_column = self.farthest_column.max(column);
        self.farthest_row = self.farthest_row.max(row);
    }

    /// A name or a comment suggests `size`. That counts for less than plain use of a row or a
    /// column.
    pub fn add_hint(&mut self, size: Size) {
        self.hint = Some(size);
    }

    /// The likeliest size.
    pub fn guess(&self) -> Size {
        let was_sent = |code: &u8| self.instructions.contains(code);
        let size = |columns, rows| Size { columns, rows };
        if self.farthest_row >= 2 {
            size(20, 4)
        } else if self.is_shifted {
            self.hint.unwrap_or(Size::USUAL)
        } else if LOWER_ROWS_OF_20X4.iter().any(was_sent) {
            size(20, 4)
        } else if COLUMNS_OF_20X2.contains(&self.farthest_column) {
            size(20, 2)
        } else if let Some(hint) = self.hint {
            hint
        } else if LOWER_ROWS_OF_16X4.iter().all(was_sent) {
            size(16, 4)
        } else if self.has_far_text {
            size(20, 4)
        } else {
            Size::USUAL
        }
    }
}

fn writes_far_text(event: &Event) -> bool {
    let Event::Wrote(access) = event else { return false };
    let is_far = FAR_ADDRESSES.iter().any(|row| row.contains(&access.address));
    access.ram == Ram::Ddram && is_far && access.byte != b' '
}
