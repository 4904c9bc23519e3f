//! What is known of the module's size, besides the start of its traffic.
//!
//! It does not recognise late text that is gone again by the next review.

use lcdlab_core::{Lcd, Module};
use lcdlab_wiring::{Size, SizeClues};

/// A guess from the traffic rests on at least this many of its changes.
const CHANGES_IN_A_GUESS: usize = 100_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct SizeSigns {
    /// What the program has told its driver.
    pub stated: Option<Size>,
    /// What the chip's text has first called for, and whether that came too late for the guess.
    outgrown: Option<(Size, bool)>,
    /// A marquee writes beyond the glass too.
    has_shifted: bool,
}

impl SizeSigns {
    /// Looks at the module, after this many `changes`.
    pub fn observe(&mut self, lcd: &Lcd, changes: usize) {
        let [chip] = lcd.hd44780() else { return };
        let size =
            Some(SizeClues::of_chip(chip.registers()).guess()).filter(|&it| it != Size::USUAL);
        self.has_shifted |= chip.registers().shift() != 0;
        self.outgrown = self.outgrown.or(size.map(|size| (size, changes > CHANGES_IN_A_GUESS)));
    }

    /// The size that takes the place of the one `guessed` from the traffic, if any does.
    pub fn over(&self, guessed: &Module) -> Option<Size> {
        let is_open = Size::of(guessed) == Size::USUAL && !self.has_shifted;
        let late = self.outgrown.filter(|&(_, is_late)| is_late && is_open).map(|it| it.0);
        self.stated.or(late).filter(|_| guessed.glass.chips() == 1)
    }
}
