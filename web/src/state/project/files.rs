//! A project's files, and the changes that can be made to the list of them.

use super::{imports, one_text};
use lcdlab_script::{Language, Settings};
use lcdlab_source::SourceFile;
use lcdlab_source::project::{Layout, LeftOut, Program};
use std::collections::BTreeSet;
use std::rc::Rc;

pub const MAX_FILES: usize = 100;

/// What is done with a project.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Usage {
    /// Its LCD calls are read, and make a script.
    Read(Language),
    /// It runs on MicroPython.
    Run,
}

#[derive(Clone, Debug)]
pub struct Project {
    /// Never empty, and no two have one name. The first is the program.
    files: Rc<[SourceFile]>,
    pub usage: Usage,
    /// What the user has chosen over what the source implies.
    pub settings: Rc<Settings>,
}

/// Settings are compared as they are stored, so that a project equals its own entry.
impl PartialEq for Project {
    fn eq(&self, other: &Self) -> bool {
        self.files == other.files
            && self.usage == other.usage
            && self.settings.statements().eq(other.settings.statements())
    }
}

impl Project {
    /// One file, named after the work; or several, if it is Python in the one-text form.
    pub fn of_text(work_name: &str, text: &str, language: Language) -> Self {
        let files = one_text::split(text, language).unwrap_or_else(|| {
            let name = match check_name(work_name, language) {
                Ok(()) => work_name.into(),
                Err(_) => format!("main.{}", language.ending()),
            };
            vec![SourceFile::new(&name, text)]
        });
        let can_run = language == Language::Python && imports::can_run(&files);
        let usage = if can_run { Usage::Run } else { Usage::Read(language) };
        Self { files: numbered(files), usage, settings: Rc::default() }
    }

    pub fn of_program(Program { mut files, language, .. }: Program) -> Self {
        if let [file] = &files[..] {
            return Self::of_text(file.base_name(), &file.text, language);
        }
        let mut usage = Usage::Read(language);
        if language == Language::Python {
            // On a board, the program's folder is the root.
            let home = files[0].folder().to_owned();
            for file in &mut files {
                file.name = file.name.strip_prefix(&home).unwrap_or(&file.name).into();
            }
            if imports::is_for_a_board(&files) {
                usage = Usage::Run;
            }
        }
        Self { files: numbered(files), usage, settings: Rc::default() }
    }

    /// These files as they are; `None` if there are none.
    pub fn of_files(files: Vec<SourceFile>, usage: Usage, settings: Settings) -> Option<Self> {
        (!files.is_empty()).then(|| Self {
            files: numbered(files),
            usage,
            settings: settings.into(),
        })
    }

    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// Its files end to end, which is how the workers count its lines.
    pub fn joined_text(&self) -> String {
        self.files.iter().map(|file| &*file.text).collect::<Vec<_>>().join("\n")
    }

    pub fn layout(&self) -> Layout {
        Layout::of(&self.files)
    }

    pub fn language(&self) -> Language {
        match self.usage {
            Usage::Read(language) => language,
            Usage::Run => Language::Python,
        }
    }

    /// Whether it is Python for a board, which MicroPython can run.
    pub fn is_for_a_board(&self) -> bool {
        self.language() == Language::Python && imports::is_for_a_board(&self.files)
    }

    /// A warning for whoever saves it, if a file had bytes that could not be read as text.
    pub fn lost_bytes_note(&self) -> Option<String> {
        let damaged = self.files.iter().filter(|file| file.text.contains('\u{FFFD}'));
        let names: Vec<String> = damaged.map(|file| file.name.to_string()).collect();
        (!names.is_empty()).then(|| {
            format!(
                "Keep your own copy of {}. Bytes that were not UTF-8 are saved as `\u{FFFD}`.",
                LeftOut::listed(&names)
            )
        })
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        // Some file systems ignore case.
        self.files.iter().position(|file| file.name.eq_ignore_ascii_case(name))
    }

    /// The name that a file which is dropped as `name` has here, where it may be in a folder.
    pub fn own_name(&self, name: &Rc<str>) -> Rc<str> {
        let original = || self.namesake(&without_copy_number(name)?);
        self.namesake(name).or_else(original).unwrap_or_else(|| name.clone())
    }

    fn namesake(&self, name: &str) -> Option<Rc<str>> {
        let beside_main = format!("{}{name}", self.files[0].folder());
        let mut namesakes = self.files.iter().filter(|file| file.base_name() == name);
        match (
            self.position(name).or(self.position(&beside_main)),
            namesakes.next(),
            namesakes.next(),
        ) {
            (Some(index), ..) => Some(self.files[index].name.clone()),
            (None, Some(only), None) => Some(only.name.clone()),
            _ => None,
        }
    }

    /// Whether one of its files imports or includes a file of this name, and it has none.
    pub fn lacks(&self, name: &str) -> bool {
        self.position(name).is_none() && self.files.iter().any(|file| file.asks_for(name))
    }

    /// Whether it includes the header of the C file with this name.
    fn has_header_of(&self, name: &str) -> bool {
        let Some((stem, "c" | "cpp" | "cc")) = name.rsplit_once('.') else { return false };
        let headers = ["h", "hpp"].map(|ending| format!("{stem}.{ending}"));
        self.files.iter().any(|file| headers.iter().any(|header| file.asks_for(header)))
    }

    /// Whether `file` is one that it lacks, or a newer copy of one of its own.
    pub fn takes(&self, file: &SourceFile) -> bool {
        match self.position(&self.own_name(&file.name)) {
            // Every second program is called `main.py`, so the name alone says little.
            Some(0) => resembles(&file.text, &self.files[0].text),
            Some(_) => true,
            None => self.lacks(&file.name) || self.has_header_of(&file.name),
        }
    }

    /// With the files of `other`, and its own settings.
    pub fn with_files_of(&self, other: &Self) -> Self {
        Self { files: other.files.clone(), ..self.clone() }
    }

    fn changed(&self, change: impl FnOnce(&mut Vec<SourceFile>)) -> Self {
        let mut files = self.files.to_vec();
        change(&mut files);
        Self { files: files.into(), ..self.clone() }
    }

    pub fn with_text(&self, index: usize, text: Rc<str>) -> Self {
        self.changed(|files| files[index].text = text)
    }

    /// With `file` in place of the one that has its name, or else after the last.
    pub fn with_file(&self, file: SourceFile) -> Result<Self, String> {
        check_name(&file.name, self.language())?;
        match self.position(&file.name) {
            Some(index) => Ok(self.with_text(index, file.text)),
            None if self.files.len() >= MAX_FILES => {
                Err(format!("A project may have at most {MAX_FILES} files."))
            }
            None => Ok(self.changed(|files| files.push(file))),
        }
    }

    pub fn with_empty_file(&self) -> Result<Self, String> {
        let ending = self.files[0].name.rsplit('.').next().unwrap_or_default();
        let name = free_name(&format!("new.{ending}"), &self.files);
        self.with_file(SourceFile::new(&name, ""))
    }

    pub fn renamed(&self, index: usize, name: &str) -> Result<Self, String> {
        check_name(name, self.language())?;
        if self.position(name).is_some_and(|other| other != index) {
            return Err(format!("The project already has a file called `{name}`."));
        }
        Ok(self.changed(|files| files[index].name = name.into()))
    }

    pub fn without(&self, index: usize) -> Result<Self, String> {
        if self.files.len() == 1 {
            return Err("A project needs at least one file.".into());
        }
        Ok(self.changed(|files| drop(files.remove(index))))
    }

    /// With this file first, as the program.
    pub fn starting_with(&self, index: usize) -> Self {
        self.changed(|files| files[..=index].rotate_right(1))
    }
}

/// `lcd.c` for `lcd (1).c`, which is how a browser names a second download.
fn without_copy_number(name: &str) -> Option<String> {
    let (numbered, ending) = name.rsplit_once(").")?;
    let (stem, number) = numbered.rsplit_once('(')?;
    number.parse::<u32>().ok()?;
    Some(format!("{}.{ending}", stem.trim_end()))
}

/// Whether `text` still has a third of the lines of `older`.
fn resembles(text: &str, older: &str) -> bool {
    let own: BTreeSet<&str> = text.lines().map(str::trim).collect();
    let old_lines = older.lines().map(str::trim).filter(|line| !line.is_empty());
    old_lines.clone().filter(|line| own.contains(line)).count() * 3 >= old_lines.count()
}

/// A name goes into a ZIP and into MicroPython's file system, so it must stay inside its folder.
fn check_name(name: &str, language: Language) -> Result<(), String> {
    if name.is_empty() {
        return Err("A file needs a name.".into());
    }
    let has_bad_character = name.contains(|it: char| it.is_control() || "\\:*?\"<>|".contains(it));
    if has_bad_character || name.split('/').any(|part| matches!(part, "" | "." | "..")) {
        return Err(format!("`{name}` cannot be the name of a file."));
    }
    if !SourceFile::new(name, "").suits(language) {
        return Err(format!(
            "This project is in {}, and `{name}` does not end as such a file does.",
            language.name()
        ));
    }
    Ok(())
}

/// `name`, with a number if one of `files` has it.
fn free_name(name: &str, files: &[SourceFile]) -> String {
    let (stem, ending) = name.rsplit_once('.').unwrap_or((name, ""));
    let mut free = name.to_owned();
    let mut number = 1;
    while files.iter().any(|file| file.name.eq_ignore_ascii_case(&free)) {
        number += 1;
        free = format!("{stem}_{number}.{ending}");
    }
    free
}

fn numbered(files: Vec<SourceFile>) -> Rc<[SourceFile]> {
    let mut distinct = Vec::new();
    for mut file in files {
        file.name = free_name(&file.name, &distinct).into();
        distinct.push(file);
    }
    distinct.into()
}
