//! Makes programs of files that came together: which is the main one, and which go with it.
//!
//! It knows a display only by the usual words for one. Between programs that are otherwise alike, it
//! takes the one with the shortest name.

use super::left_out::LeftOut;
use super::listing::{Entry, entries};
use super::members::{Role, roles};
use super::source_file::SourceFile;
use crate::Language;

/// The files of one program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Program {
    /// Never empty.
    pub files: Vec<SourceFile>,
    /// That of all its files.
    pub language: Language,
}

/// Whether it leads to a display, or another tab of its sketch does.
fn leads_to_a_display(entries: &[Entry], own: &Entry) -> bool {
    let is_its_tab = |other: &Entry| {
        !other.outline.starts_a_program && other.file.is_tab() && other.folder() == own.folder()
    };
    own.leads_to_a_display
        || entries.iter().any(|other| other.leads_to_a_display && is_its_tab(other))
}

fn main_file(entries: &[Entry], language: Language, title: &str) -> Option<usize> {
    let is_called = |entry: &Entry, name: &str| entry.file.stem().eq_ignore_ascii_case(name);
    let is_run_by_a_board = |entry: &Entry| {
        language == Language::Python && (is_called(entry, "main") || is_called(entry, "code"))
    };
    let is_named_like_its_folder = |entry: &Entry| {
        is_called(entry, entry.file.folder().rsplit_terminator('/').next().unwrap_or(title))
    };
    // The strongest first.
    let signs: [&dyn Fn(&Entry) -> bool; 10] = [
        &|entry| !entry.file.is_header(),
        &|entry| entry.outline.starts_a_program || is_run_by_a_board(entry),
        &|entry| entry.side_folder().is_none(),
        &is_run_by_a_board,
        &|entry| !entry.is_needed,
        &|entry| leads_to_a_display(entries, entry),
        &|entry| {
            !entry.file.stem().to_ascii_lowercase().contains("test") && !is_called(entry, "boot")
        },
        &|entry| !entries.iter().any(|other| entry.is_copy_of(other)),
        &|entry| is_called(entry, "main") || is_named_like_its_folder(entry),
        &|entry| entry.file.is_tab(),
    ];
    let mut likely: Vec<usize> = (0..entries.len()).collect();
    likely.retain(|&index| entries[index].file.language() == Some(language));
    for sign in signs {
        if likely.iter().any(|&index| sign(&entries[index])) {
            likely.retain(|&index| sign(&entries[index]));
        }
    }
    let depth_and_length = |path: &str| (path.matches('/').count(), path.len());
    likely.into_iter().min_by_key(|&index| depth_and_length(entries[index].path))
}

impl Program {
    /// Files that were named one by one, in their order. The language is that of the first that is no
    /// header, and files in any other go to `left_out`.
    pub fn of_named(files: &[SourceFile], left_out: &mut LeftOut) -> Option<Self> {
        let bodies = files.iter().filter(|file| !file.is_header());
        let has_c = bodies.clone().any(|file| file.language() == Some(Language::C));
        let mut languages = bodies.chain(files).filter_map(SourceFile::language);
        // Assembly beside C is its start-up code.
        let language = languages.find(|&language| language != Language::Assembly || !has_c);
        let mut own = Vec::new();
        for file in files {
            match language.is_some_and(|language| file.suits(language)) {
                true => own.push(file.clone()),
                false => left_out.files.push(file.name.to_string()),
            }
        }
        Some(Self { files: own, language: language? })
    }

    /// The programs among the files of a folder that is called `title`: one for each language, and the
    /// likeliest first. Each starts with its main file. Every other file goes to `left_out`.
    pub fn gather(files: &[SourceFile], title: &str, left_out: &mut LeftOut) -> Vec<Self> {
        let mut programs: Vec<Self> = Vec::new();
        let mut other_mains = Vec::new();
        let mut has_display = false;
        for language in [Language::C, Language::Python, Language::Assembly] {
            let entries = entries(files, language);
            let Some(main) = main_file(&entries, language, title) else { continue };
            let is_only_headers = entries[main].file.is_header();
            if is_only_headers && files.iter().any(|it| it.language().is_some() && !it.is_header())
            {
                continue;
            }
            let shows = leads_to_a_display(&entries, &entries[main]);
            let is_beside_c = programs.iter().any(|it| it.language == Language::C);
            if language == Language::Assembly && is_beside_c && (has_display || !shows) {
                continue;
            }
            let roles = roles(&entries, main, language);
            let mut own = vec![entries[main].file.clone()];
            for wants_headers in [false, true] {
                for (index, Entry { file, .. }) in entries.iter().enumerate() {
                    match roles[index] {
                        _ if index == main || file.is_header() != wants_headers => {}
                        Role::Member => own.push((*file).clone()),
                        Role::OtherProgram => other_mains.push(file.name.to_string()),
                        Role::Unused => {}
                    }
                }
            }
            let position = if shows && !has_display { 0 } else { programs.len() };
            programs.insert(position, Self { files: own, language });
            has_display |= shows;
        }
        for SourceFile { name, .. } in files {
            let is_used = programs.iter().flat_map(|it| &it.files).any(|it| it.name == *name);
            if !is_used && !other_mains.iter().any(|main| **main == **name) {
                left_out.files.push(name.to_string());
            }
        }
        left_out.programs.extend(other_mains);
        programs
    }
}
