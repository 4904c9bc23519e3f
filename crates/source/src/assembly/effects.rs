//! What some steps might change, with the routines that they call, found without running them.
//!
//! It does not see what is written to RAM through a pointer.

use super::cells::{self, Cell};
use super::program::Program;
use super::steps::{Action, Place};
use super::twi;
use crate::names::{has_word, is_delay, is_lcd};
use std::collections::BTreeSet;

/// Past this many steps, anything might happen.
const MAX_STEPS: usize = 2000;

/// A routine from elsewhere that has one of these in its name is not about the display.
const OTHER_SUBJECTS: &str = "uart usart serial adc pwm timer eeprom spi key keypad led leds beep \
                              buzzer motor servo sensor rtc read get getchar getc stack";

#[derive(Default)]
pub struct Effects {
    /// Registers and variables, without those that are saved and restored.
    pub cells: BTreeSet<(Cell, u8)>,
    pub outputs: BTreeSet<(Cell, u8)>,
    pub reads_inputs: bool,
    pub reads_a_table: bool,
    /// Whether it might also reach the display in a way that is not listed.
    pub is_open: bool,
    pub size: usize,
}

/// For a routine or a macro of which only the name is known.
pub fn may_reach_display(name: &str) -> bool {
    !is_delay(name) && (is_lcd(name) || !has_word(name, OTHER_SUBJECTS))
}

impl Effects {
    /// Of the steps in `region`, and of all of each routine in `routines`.
    pub fn of(program: &Program, region: &[usize], routines: &[usize]) -> Self {
        let mut effects = Self::default();
        let mut saved = BTreeSet::new();
        let mut seen = BTreeSet::new();
        let own = region.iter().map(|&at| (at, false));
        let mut waiting: Vec<_> = own.chain(routines.iter().map(|&at| (at, true))).collect();
        while let Some((at, goes_on)) = waiting.pop() {
            if !seen.insert((at, goes_on)) {
                continue;
            } else if seen.len() > MAX_STEPS {
                effects.is_open = true;
                break;
            }
            let action = &program.steps[at].action;
            match action {
                Action::Call(to) => waiting.push((*to, true)),
                Action::Push(place) => saved.extend(place.cells()),
                _ => effects.add(program, at),
            }
            waiting.extend(action.successors(at).filter(|_| goes_on).map(|next| (next, true)));
        }
        let restored = seen.iter().flat_map(|&(at, _)| match &program.steps[at].action {
            Action::Pop(place) => place.cells(),
            _ => Vec::new(),
        });
        for cell in restored.filter(|cell| saved.contains(cell)) {
            effects.cells.remove(&cell);
        }
        effects.size = seen.len();
        effects
    }

    fn add(&mut self, program: &Program, at: usize) {
        match &program.steps[at].action {
            Action::Assign { to, from, flags } => {
                self.add_write(program, to);
                from.places().for_each(|place| self.add_read(program, place));
                let restores = *to == Place::Cell(cells::STATUS) && from.first != *to;
                if !flags.is_empty() || restores {
                    let all = [cells::CARRY, cells::ZERO, cells::NEGATIVE];
                    self.cells.extend(all.map(|flag| (flag, u8::MAX)));
                }
            }
            Action::Branch { test, .. } => self.add_read(program, test),
            Action::Pop(to) => self.add_write(program, to),
            Action::JumpBy(_) => {
                self.reads_a_table = true;
                self.is_open |= !program.is_table_of_returns(at + 1);
                self.cells.insert((cells::ACCUMULATOR, u8::MAX));
            }
            Action::Unknown(name) | Action::Missing(name) => {
                self.is_open |= may_reach_display(name)
            }
            Action::Nowhere => self.is_open = true,
            _ => {}
        }
    }

    fn add_write(&mut self, program: &Program, place: &Place) {
        if let Place::Pointed(pointer) = place {
            self.is_open |= pointer.space >= cells::EXTERNAL;
            self.cells.extend(pointer.base.cells().into_iter().filter(|_| pointer.moves != (0, 0)));
        }
        for (cell, mask) in place.cells() {
            if cell == cells::TWI_CONTROL {
                self.outputs.extend(twi::expanders().map(|port| (port, u8::MAX)));
            }
            let is_output = program.family.is_output(cell);
            if is_output { &mut self.outputs } else { &mut self.cells }.insert((cell, mask));
        }
    }

    fn add_read(&mut self, program: &Program, place: &Place) {
        if let Place::Pointed(pointer) = place {
            self.reads_a_table |= pointer.space < cells::EXTERNAL;
            self.cells.extend(pointer.base.cells().into_iter().filter(|_| pointer.moves != (0, 0)));
        }
        let is_input = |cell| program.family.is_output(cell) || cells::as_port(cell).is_some();
        self.reads_inputs |= place.cells().iter().any(|&(cell, _)| is_input(cell));
    }
}
