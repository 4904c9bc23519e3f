//! What users call a microcontroller's pins.

use crate::image::Chip;
use crate::parts::{output_name, output_named};
use crate::ports::PORTS;
use lcdlab_core::Pin;

#[derive(Clone, Debug)]
struct Named {
    line: usize,
    /// The usual one first.
    names: Vec<String>,
    /// Whether the board has a header pin for it.
    is_brought_out: bool,
}

/// The pins of a board, in the order in which users count them.
#[derive(Clone, Debug, Default)]
pub struct PinNames {
    pins: Vec<Named>,
    /// The module's pins that the program's own variables suggest, each with the board's.
    meant: Vec<(Pin, String)>,
}

impl PinNames {
    /// By their Arduino names, and by their ports'.
    pub fn of(chip: Chip) -> Self {
        let pinout = chip.pinout();
        let letters = pinout.ports;
        let of_port = |line: usize| format!("P{}{}", &letters[line / 8..][..1], line % 8);
        let line_of = |pin: &str| (0..letters.len() * 8).find(|&line| of_port(line)[1..] == *pin);
        let row = |letter: char, pins: &'static str| {
            pins.split(' ').enumerate().map(move |(number, pin)| (format!("{letter}{number}"), pin))
        };
        let header = row('D', pinout.digital).chain(row('A', pinout.analogue));
        let named = |(number, (name, pin)): (usize, (String, &str))| {
            let line = line_of(pin)?;
            let names = vec![name, of_port(line), number.to_string(), format!("D{number}")];
            Some(Named { line, names, is_brought_out: true })
        };
        let mut all: Vec<Named> = header.enumerate().filter_map(named).collect();
        let rest: Vec<_> =
            (0..letters.len() * 8).filter(|&line| all.iter().all(|it| it.line != line)).collect();
        all.extend(rest.into_iter().map(|line| Named {
            line,
            names: vec![of_port(line)],
            is_brought_out: false,
        }));
        if !pinout.is_on_arduino {
            all.sort_by_key(|it| it.line);
            for pin in &mut all {
                pin.names.sort_by_key(|name| !name.starts_with('P'));
                pin.is_brought_out = true;
            }
        }
        Self { pins: all, meant: Vec::new() }
    }

    /// The line that MicroPython's `Pin` means by `name`, which is new if need be. `None` if there
    /// is no room.
    pub fn add(&mut self, name: &str) -> Option<usize> {
        if let Some(line) = self.find(name).filter(|&line| line < PORTS * 8) {
            return Some(line);
        }
        let line = Some(self.pins.len()).filter(|&line| line < PORTS * 8)?;
        let names = ["", "GP", "GPIO", "IO"].map(|prefix| format!("{prefix}{name}")).into();
        self.pins.push(Named { line, names, is_brought_out: true });
        self.pins.sort_by_key(|it| (it.names[0].len(), it.names[0].clone()));
        Some(line)
    }

    /// Takes note that the program keeps the board's pin `name` in `variable`.
    pub fn note_variable(&mut self, variable: &str, name: &str) {
        self.meant.extend(lcdlab_capture::pin_named(variable).map(|pin| (pin, name.into())));
    }

    /// Whether one of the program's variables calls `line` the module's `pin`.
    pub(crate) fn is_meant(&self, pin: Pin, line: usize) -> bool {
        self.meant.iter().any(|(meant, name)| *meant == pin && self.find(name) == Some(line))
    }

    /// The line with this name, in any case: a pin of the board, or an expander's output.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.pins
            .iter()
            .find(|it| it.names.iter().any(|own| own.eq_ignore_ascii_case(name)))
            .map(|it| it.line)
            .or_else(|| output_named(name))
    }

    /// What `line` is usually called.
    pub fn name(&self, line: usize) -> String {
        let own = self.pins.iter().find(|it| it.line == line).map(|it| it.names[0].clone());
        own.or_else(|| output_name(line)).unwrap_or_default()
    }

    /// Every line of the board, in order.
    pub fn lines(&self) -> impl Iterator<Item = usize> {
        self.pins.iter().map(|it| it.line)
    }

    /// Those that the board has a pin for.
    pub fn header(&self) -> impl Iterator<Item = usize> {
        self.pins.iter().filter(|it| it.is_brought_out).map(|it| it.line)
    }
}
