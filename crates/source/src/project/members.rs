//! Which of a folder's files belong to one program.
//!
//! It reads no makefile, so a file that only a makefile leaves out is kept.

use super::listing::{Entry, reached};
use crate::Language;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Member,
    OtherProgram,
    Unused,
}

/// The role of each entry in the program that starts in `main`.
pub fn roles(entries: &[Entry], main: usize, language: Language) -> Vec<Role> {
    let is_needed = reached(entries, main);
    let role = |(entry, &is_needed): (&Entry, &bool)| {
        if is_needed {
            Role::Member
        } else if is_a_program(entry, language) {
            Role::OtherProgram
        } else if entries.iter().any(|other| entry.is_copy_of(other)) {
            Role::Unused
        } else {
            Role::Member
        }
    };
    let mut roles: Vec<Role> = entries.iter().zip(&is_needed).map(role).collect();
    leave_out_unused_folders(entries, main, &mut roles);
    leave_out_spare_drivers(entries, &is_needed, &mut roles);
    roles
}

fn is_a_program(entry: &Entry, language: Language) -> bool {
    // A board runs `boot.py` before the program, and Python that shows nothing does no harm.
    let is_of_interest = entry.outline.names_a_display && entry.file.base_name() != "boot.py";
    entry.outline.starts_a_program && (language != Language::Python || is_of_interest)
}

/// A library, a folder of tests or another program's folder stays only if a member includes from it.
fn leave_out_unused_folders(entries: &[Entry], main: usize, roles: &mut [Role]) {
    let home = entries[main].folder();
    let programs = entries.iter().zip(&*roles).filter(|(_, role)| **role == Role::OtherProgram);
    let program_folders: Vec<&str> = programs.map(|(entry, _)| entry.folder()).collect();
    let unit_of = |entry: &Entry<'_>| {
        let around = program_folders.iter().copied().filter(|it| entry.path.starts_with(it));
        let away = around.chain(entry.side_folder()).filter(|folder| !home.starts_with(folder));
        away.map(str::len).max().unwrap_or(0)
    };
    let units: Vec<&str> = entries.iter().map(|entry| &entry.path[..unit_of(entry)]).collect();

    // The Arduino IDE takes the tabs of one folder.
    let is_stray_tab = |entry: &Entry| entry.file.is_tab() && entry.folder() != home;
    let is_member = |index: usize| roles[index] == Role::Member && !is_stray_tab(&entries[index]);
    let mut is_kept = vec![false; entries.len()];
    let mut used_units = vec![""];
    let mut next = 0;
    while let Some(&unit) = used_units.get(next) {
        next += 1;
        for index in (0..entries.len()).filter(|&it| units[it] == unit && is_member(it)) {
            is_kept[index] = true;
            for &needed in &entries[index].needs {
                if !used_units.contains(&units[needed]) {
                    used_units.push(units[needed]);
                }
            }
        }
    }
    for (role, is_kept) in roles.iter_mut().zip(is_kept) {
        if *role == Role::Member && !is_kept {
            *role = Role::Unused;
        }
    }
}

/// Of two files that define one function, as a 4-bit and an 8-bit driver do, only the one whose header
/// is included can be linked.
fn leave_out_spare_drivers(entries: &[Entry], is_needed: &[bool], roles: &mut [Role]) {
    let has_needed_header = |entry: &Entry| {
        let header = entry.needs.iter().find(|&&it| entries[it].file.stem() == entry.file.stem());
        header.map(|&header| is_needed[header])
    };
    let in_use = entries.iter().filter(|entry| has_needed_header(entry) == Some(true));
    let taken: Vec<&String> = in_use.flat_map(|entry| &entry.outline.functions).collect();
    for (index, entry) in entries.iter().enumerate() {
        // A driver's first few functions are enough to tell.
        let mut functions = entry.outline.functions.iter().take(8);
        let is_spare = roles[index] == Role::Member
            && !is_needed[index]
            && has_needed_header(entry) == Some(false)
            && functions.any(|name| taken.contains(&name));
        if is_spare {
            roles[index] = Role::Unused;
        }
    }
}
