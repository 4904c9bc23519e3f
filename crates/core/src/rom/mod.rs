//! The character generator ROMs. `roms/SOURCES.md` says where the patterns come from.

mod unicode;

pub use unicode::{characters, split_accent};

/// A character set, as masked into a controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rom {
    /// English and Japanese, as the clones have it.
    A00,
    /// English and Japanese, as in Hitachi's 1999 chart: six patterns differ.
    A00Hd44780u,
    /// Hitachi's European set.
    A02,
    /// English and European ("Code E").
    European,
    /// English and Cyrillic ("Code C").
    Cyrillic,
}

/// Codes 10 to FF.
struct Table {
    rows: [[u8; 8]; 240],
    /// Code, ninth row and tenth row of each tall pattern.
    descenders: &'static [[u8; 3]],
    /// A character per code; U+FFFD where there is none.
    labels: &'static str,
    aliases: &'static str,
    alias_codes: &'static [u8],
}

static TABLES: [Table; 5] = [
    include!(concat!(env!("OUT_DIR"), "/a00.rs")),
    include!(concat!(env!("OUT_DIR"), "/a00-hd44780u.rs")),
    include!(concat!(env!("OUT_DIR"), "/a02.rs")),
    include!(concat!(env!("OUT_DIR"), "/european.rs")),
    include!(concat!(env!("OUT_DIR"), "/cyrillic.rs")),
];

impl Rom {
    /// Every ROM.
    pub const ALL: &[Self] =
        &[Self::A00, Self::A00Hd44780u, Self::A02, Self::European, Self::Cyrillic];

    /// Its name in scripts.
    pub fn name(self) -> &'static str {
        ["a00", "a00-hd44780u", "a02", "european", "cyrillic"][self as usize]
    }

    /// The ROM with this name, in any case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rom| rom.name().eq_ignore_ascii_case(name))
    }

    #[inline]
    fn table(self) -> &'static Table {
        &TABLES[self as usize]
    }

    /// The eight rows of `code` that the 5x8 font shows; bit 4 is the leftmost dot.
    /// Codes below 10 are CGRAM's, and blank here.
    #[inline]
    pub fn rows(self, code: u8) -> [u8; 8] {
        code.checked_sub(0x10).map_or([0; 8], |index| self.table().rows[usize::from(index)])
    }

    /// Writes the eight rows of each of `codes`, with `flags` set. Gives up at one of CGRAM's.
    pub(crate) fn copy(self, codes: &[u8], flags: u8, rows: &mut [u8]) -> bool {
        let table = &self.table().rows;
        let flags = u64::from_le_bytes([flags; 8]);
        for (cell, code) in rows.as_chunks_mut().0.iter_mut().zip(codes) {
            let Some(&dots) = table.get(usize::from(code.wrapping_sub(0x10))) else { return false };
            *cell = (u64::from_le_bytes(dots) | flags).to_le_bytes();
        }
        true
    }

    /// The eleven rows of `code` in the 5x10 font.
    pub fn pattern(self, code: u8) -> [u8; 11] {
        let mut pattern = [0; 11];
        pattern[..8].copy_from_slice(&self.rows(code));
        if let Some(tall) = self.table().descenders.iter().find(|tall| tall[0] == code) {
            pattern[8..10].copy_from_slice(&tall[1..]);
        }
        pattern
    }

    /// Whether `character` is at its ASCII code. Most text is, and this spares it a search.
    fn is_plain(self, character: char) -> bool {
        static PLAIN: [u128; Rom::ALL.len()] = {
            let mut masks = [0; _];
            let mut rom = 0;
            while rom < masks.len() {
                let labels = TABLES[rom].labels.as_bytes();
                let mut at = 0;
                let mut code = 0x10;
                while code < 0x80 {
                    masks[rom] |= ((labels[at] == code) as u128) << code;
                    at += if labels[at] < 0x80 { 1 } else { labels[at].leading_ones() as usize };
                    code += 1;
                }
                rom += 1;
            }
            masks
        };
        character.is_ascii() && PLAIN[self as usize] >> (character as u8) & 1 == 1
    }

    /// The character that `code` is named for.
    pub fn label(self, code: u8) -> Option<char> {
        if self.is_plain(code.into()) {
            return Some(code.into());
        }
        let label = self.table().labels.chars().nth(code.checked_sub(0x10)?.into())?;
        (label != char::REPLACEMENT_CHARACTER).then_some(label)
    }

    /// The lowest code that is named for `character`, or looks like it.
    pub fn code(self, character: char) -> Option<u8> {
        if self.is_plain(character) {
            return Some(character as u8);
        }
        let table = self.table();
        let named = table.labels.chars().zip(0x10..=0xFF).find(|(label, _)| *label == character);
        let mut aliases = table.aliases.chars().zip(table.alias_codes.iter().copied());
        let alike = aliases.find(|(alias, _)| *alias == character);
        let lowest = named.into_iter().chain(alike).map(|(_, code)| code).min();
        lowest.filter(|_| character != char::REPLACEMENT_CHARACTER)
    }

    /// The codes that show `character`: its own, or those of a plainer spelling, such as `ｶﾞ`
    /// for `ガ` and `...` for `…`. Take the characters of a text with [`characters`].
    pub fn encode(self, character: char) -> Option<impl Iterator<Item = u8>> {
        // Another ROM may know that it looks like a Latin letter, as Cyrillic А does.
        let latin =
            || Self::ALL.iter().filter_map(|rom| rom.code(character)).find(u8::is_ascii_alphabetic);
        let mut codes = [self.code(character).or_else(latin), None, None];
        if codes[0].is_none() {
            for (code, part) in codes.iter_mut().zip(unicode::respell(character)?) {
                *code = Some(self.code(part)?);
            }
        }
        Some(codes.into_iter().flatten())
    }
}
