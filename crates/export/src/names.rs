//! Names for the constants of an export.

/// A constant with a name that is safe in every language, and unique in its table.
pub struct Named<T> {
    pub name: String,
    pub value: T,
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

/// Keywords, and what C's library, Arduino's core and the exported drivers define.
const RESERVED: &str = "abs and asm auto bit bool boolean bottom break byte case catch char class \
                        clock columns const continue cos data default delay delete div do double \
                        else enum erase exit exp extern false float floor for free friend gamma \
                        goto high if index init ink inline input instruction int lcd left log long \
                        loop low main map max micros millis min new not null operator or output \
                        pow private public rand random register remove rename return right round \
                        rows select setup shift short sign signal signed sin sizeof sleep sq sqrt \
                        static step struct switch system tan template this throw time timer tone \
                        top true try typedef union unsigned using virtual void volatile wait while \
                        wire word write xor y0 y1 yield degrees radians";

/// Whether an [`identifier`] needs a prefix to stand by itself.
pub fn is_reserved(identifier: &str) -> bool {
    identifier.starts_with(|c: char| c.is_ascii_digit())
        || RESERVED.split(' ').any(|word| word.eq_ignore_ascii_case(identifier))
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
