//! A folder's files of one language, with what each asks for and where it lies.

use super::outline::{Outline, may_mean};
use super::source_file::SourceFile;
use crate::Language;

/// Folders whose programs are seldom the one that is meant.
const SIDE_FOLDERS: &str = "example examples test tests old backup backups bak archive unused";
const LIBRARY_FOLDERS: &str = "lib libs libraries";

/// What file managers and people add to the name of a copy.
const COPY_WORDS: &str = "copy of old bak backup orig original";

/// Different names that are included or imported. More are not followed, so that no folder takes long.
const MAX_IMPORTS: usize = 3000;

pub struct Entry<'a> {
    pub file: &'a SourceFile,
    /// Its name without the folder that all the files are in.
    pub path: &'a str,
    pub outline: Outline,
    /// The entries that it includes or imports.
    pub needs: Vec<usize>,
    /// Whether another entry includes or imports it.
    pub is_needed: bool,
    /// Whether it names a display, or an entry that it leads to does.
    pub leads_to_a_display: bool,
}

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|it| it.eq_ignore_ascii_case(word))
}

fn shared_length(one: &str, other: &str) -> usize {
    one.bytes().zip(other.bytes()).take_while(|(one, other)| one == other).count()
}

/// The length of the folder that all of `files` are in.
pub fn root_length(files: &[SourceFile]) -> usize {
    let Some(first) = files.first() else { return 0 };
    let shared = files.iter().map(|file| shared_length(&file.name, &first.name)).min();
    let shared = &first.name.as_bytes()[..shared.unwrap_or(0)];
    shared.iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1)
}

/// The entries of those of `files` that suit `language`.
pub fn entries(files: &[SourceFile], language: Language) -> Vec<Entry<'_>> {
    let root = root_length(files);
    let mut entries = Vec::new();
    for file in files.iter().filter(|file| file.suits(language)) {
        let outline = Outline::of(file, language);
        entries.push(Entry {
            file,
            path: &file.name[root..],
            needs: Vec::new(),
            is_needed: false,
            leads_to_a_display: outline.names_a_display,
            outline,
        });
    }
    // Most files ask for the same few things.
    let mut known: Vec<(String, Vec<usize>)> = Vec::new();
    for index in 0..entries.len() {
        let needs = needs(&entries, index, language, &mut known);
        needs.iter().for_each(|&needed| entries[needed].is_needed = true);
        entries[index].needs = needs;
    }
    spread_displays(&mut entries);
    entries
}

/// `known` has the entries that each import may mean, as far as that has been looked up.
fn needs(
    entries: &[Entry],
    index: usize,
    language: Language,
    known: &mut Vec<(String, Vec<usize>)>,
) -> Vec<usize> {
    let own = &entries[index];
    let mut is_needed = vec![false; entries.len()];
    for import in &own.outline.imports {
        let position = known.partition_point(|(other, _)| other < import);
        if known.get(position).is_none_or(|(other, _)| other != import) {
            if known.len() >= MAX_IMPORTS {
                continue;
            }
            let meant = (0..entries.len()).filter(|&it| may_mean(import, entries[it].path));
            known.insert(position, (import.clone(), meant.collect()));
        }
        let meant = known[position].1.iter().copied().filter(|&it| it != index);
        let nearness = |&it: &usize| {
            let other = &entries[it];
            (shared_length(other.folder(), own.folder()), usize::MAX - other.path.len())
        };
        match language {
            Language::Python => meant.for_each(|it| is_needed[it] = true),
            _ => meant.max_by_key(nearness).into_iter().for_each(|it| is_needed[it] = true),
        }
    }
    (0..entries.len()).filter(|&it| is_needed[it]).collect()
}

fn spread_displays(entries: &mut [Entry]) {
    let mut has_spread = true;
    while std::mem::take(&mut has_spread) {
        for index in 0..entries.len() {
            let entry = &entries[index];
            if !entry.leads_to_a_display
                && entry.needs.iter().any(|&it| entries[it].leads_to_a_display)
            {
                entries[index].leads_to_a_display = true;
                has_spread = true;
            }
        }
    }
}

/// For each entry, whether it is `main` or `main` leads to it.
pub fn reached(entries: &[Entry], main: usize) -> Vec<bool> {
    let mut waiting = vec![main];
    let mut is_reached = vec![false; entries.len()];
    while let Some(index) = waiting.pop() {
        if !std::mem::replace(&mut is_reached[index], true) {
            waiting.extend(&entries[index].needs);
        }
    }
    is_reached
}

impl<'a> Entry<'a> {
    /// With its last slash; empty at the top.
    pub fn folder(&self) -> &'a str {
        &self.path[..self.path.len() - self.file.base_name().len()]
    }

    /// The innermost of its folders that holds examples, tests, old work or one library.
    pub fn side_folder(&self) -> Option<&'a str> {
        let mut found = None;
        let mut end = 0;
        let mut parent = "";
        for name in self.folder().split_terminator('/') {
            end += name.len() + 1;
            if is_among(SIDE_FOLDERS, name) || is_among(LIBRARY_FOLDERS, parent) {
                found = Some(&self.path[..end]);
            }
            parent = name;
        }
        found
    }

    /// Whether it is named like `lcd (1).c` or `lcd_old.c`, beside `original`.
    pub fn is_copy_of(&self, original: &Self) -> bool {
        let is_mark = |added: &str| {
            let mut words = added.split([' ', '_', '-', '.']);
            words.all(|word| word.is_empty() || word.starts_with('(') || is_among(COPY_WORDS, word))
        };
        let [own, other] = [self, original].map(|entry| entry.file.stem());
        own.len() > other.len() + 1
            && own.strip_prefix(other).or(own.strip_suffix(other)).is_some_and(is_mark)
            && self.folder() == original.folder()
            && self.file.is_header() == original.file.is_header()
    }
}
