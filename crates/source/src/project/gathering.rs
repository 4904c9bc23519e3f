//! Makes programs of files that came together: which is the main one, and which go with it.
//!
//! It knows a display only by the usual words for one. Between programs that are otherwise alike, it
//! takes the one with the shortest name.

use super::left_out::LeftOut;
use super::listing::{Entry, entries, reached};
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

/// Whether it, a file that it leads to, or another tab of its sketch names a display.
fn leads_to_a_display(entries: &[Entry], index: usize) -> bool {
    let is_beside = |other: &Entry| {
        other.file.is_tab()
            && other.folder() == entries[index].folder()
            && !other.outline.starts_a_program
    };
    let starts = (0..entries.len()).filter(|&it| it == index || is_beside(&entries[it]));
    let is_reached = reached(entries, starts.collect());
    entries
        .iter()
        .zip(is_reached)
        .any(|(entry, is_reached)| is_reached && entry.outline.names_a_display)
}

/// The signs that an entry is the main file, the strongest first.
fn signs(entries: &[Entry], index: usize, language: Language, title: &str) -> [bool; 9] {
    let Entry { file, outline, .. } = &entries[index];
    let stem = file.stem().to_ascii_lowercase();
    let folder_name = file.folder().rsplit_terminator('/').next().unwrap_or(title);
    let is_called_main = stem == "main" || stem == "code" && language == Language::Python;
    let is_run_by_a_board = is_called_main && language == Language::Python;
    [
        !file.is_header(),
        outline.starts_a_program || is_run_by_a_board,
        entries[index].side_folder().is_none(),
        is_run_by_a_board,
        !entries.iter().any(|other| other.needs.contains(&index)),
        leads_to_a_display(entries, index),
        !stem.contains("test") && stem != "boot",
        !entries.iter().any(|other| entries[index].is_copy_of(other)),
        is_called_main || folder_name.eq_ignore_ascii_case(&stem),
    ]
}

fn main_file(entries: &[Entry], language: Language, title: &str) -> Option<usize> {
    let rank = |&index: &usize| {
        let entry = &entries[index];
        let lacks = signs(entries, index, language, title).map(|sign| !sign);
        (lacks, !entry.file.is_tab(), entry.path.matches('/').count(), entry.path.len(), entry.path)
    };
    let own = (0..entries.len()).filter(|&index| entries[index].file.language() == Some(language));
    own.min_by_key(rank)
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
            let shows = leads_to_a_display(&entries, main);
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
