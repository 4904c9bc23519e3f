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
