//! A program as calls to a small driver, in no language yet.

use crate::constants::Delay;
use crate::drawing::{Figure, Pictures};
use lcdlab_core::{Cell, Nanos, Select, Setup};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Call {
    Comment(&'static str),
    Command(u8),
    /// One strobe and no wait. On a 4-bit bus only the high nibble of `byte` goes out.
    Strobe {
        rs: bool,
        byte: u8,
    },
    Delay(Delay),
    Wait(Nanos),
    /// ROM codes, which are never zero.
    Text(Vec<u8>),
    Bytes(Vec<u8>),
    /// Indexes [`Plan::glyphs`].
    Show(usize),
    /// Indexes [`Plan::glyphs`] and [`Plan::patterns`].
    Upload(usize, usize),
    Goto(Cell),
    Read {
        rs: bool,
    },
    Select(Select),
    Backlight(bool),
    Reset,
    /// A byte to a backpack's port.
    Port(u8),
    /// A library's whole initialisation.
    Begin,
    /// A call of the frame buffer's drawing functions.
    Draw(Figure),
    Flush,
    Scroll {
        lines: i32,
        absolute: bool,
    },
    Repeat(usize, Vec<Call>),
}

/// A constant with a name that is safe in every language, and unique in its table.
pub struct Named<T> {
    pub name: String,
    pub value: T,
}

pub struct Plan {
    pub setup: Setup,
    pub init: Vec<Call>,
    pub show: Vec<Call>,
    /// The glyphs' character codes.
    pub glyphs: Vec<Named<u8>>,
    /// Their rows. An animated glyph has several.
    pub patterns: Vec<Named<Vec<u8>>>,
    /// What a driver with a frame buffer needs; `None` if the driver has none.
    pub pictures: Option<Pictures>,
}

impl Plan {
    /// Whether any call, at any depth, passes `test`.
    pub fn uses(&self, test: fn(&Call) -> bool) -> bool {
        fn any(calls: &[Call], test: fn(&Call) -> bool) -> bool {
            calls
                .iter()
                .any(|call| test(call) || matches!(call, Call::Repeat(_, body) if any(body, test)))
        }
        any(&self.init, test) || any(&self.show, test)
    }
}

/// Gives out the entries of a table of constants, each once.
#[derive(Default)]
pub struct Names<T> {
    pub table: Vec<Named<T>>,
    known: std::collections::BTreeMap<(String, T), usize>,
    taken: std::collections::BTreeMap<String, usize>,
}

impl<T: Ord + Clone> Names<T> {
    pub fn index(&mut self, name: &str, value: T) -> usize {
        let stem = identifier(name);
        *self.known.entry((stem.clone(), value.clone())).or_insert_with(|| {
            let mut name = stem.clone();
            while self.taken.contains_key(&name) {
                let number =
                    self.taken.entry(stem.clone()).and_modify(|number| *number += 1).or_insert(1);
                name = format!("{stem}_{number}");
            }
            self.taken.insert(name.clone(), 1);
            self.table.push(Named { name, value });
            self.table.len() - 1
        })
    }
}

/// Capitals, digits and single underscores. It is always used after a prefix, so it is no keyword.
pub fn identifier(name: &str) -> String {
    let mut identifier = String::new();
    for character in name.chars().take(24) {
        match character {
            'a'..='z' | 'A'..='Z' | '0'..='9' => identifier.push(character.to_ascii_uppercase()),
            '\0'..='\x7F' if identifier.is_empty() || identifier.ends_with('_') => {}
            '\0'..='\x7F' => identifier.push('_'),
            _ => identifier.push_str(&format!("U{:04X}", character as u32)),
        }
    }
    let identifier = identifier.trim_end_matches('_');
    if identifier.is_empty() { "UNNAMED" } else { identifier }.into()
}
