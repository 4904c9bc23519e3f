//! Makes a project of files that were chosen together: which is the main one, and which belong to
//! other programs.
//!
//! It goes by lines, so it does not see a `main` that a macro makes, or that `#if` leaves out. It
//! cannot tell one Python program from another, but only the main one and its imports are run.

use super::files::{Project, Usage};
use super::source_file::SourceFile;
use lcdlab_script::{Language, Settings};

/// Folders whose programs are seldom the one that is meant.
const SIDE_FOLDERS: [&str; 6] = ["examples/", "example/", "test/", "tests/", "lib/", "libraries/"];

impl SourceFile {
    /// Whether it defines `setup` or `main`, as a program in C does once.
    fn starts_a_program(&self) -> bool {
        let defines = |line: &str| {
            let Some((head, rest)) = line.split_once('(') else { return false };
            let words: Vec<&str> = head.split_whitespace().collect();
            let is_declaration = rest.trim_end().ends_with(';');
            matches!(words[..], ["void", "setup"] | ["int" | "void", "main"] | ["main"])
                && !is_declaration
        };
        !self.is_header() && self.text.lines().any(defines)
    }

    /// The lowest is the likeliest to be the main file.
    fn rank(&self, all: &[Self]) -> impl Ord + use<> {
        let name = self.base_name().to_ascii_lowercase();
        let folder = self.folder().to_ascii_lowercase();
        (
            self.is_header(),
            !self.starts_a_program(),
            folder.split_inclusive('/').any(|part| SIDE_FOLDERS.contains(&part)),
            !(name.starts_with("main.") || name.ends_with(".ino")),
            all.iter().any(|other| other.asks_for(self.base_name())),
            name == "boot.py",
            folder.matches('/').count(),
        )
    }
}

impl Project {
    /// With the names of the other programs' main files. Those programs are left out.
    pub fn gathered(mut files: Vec<SourceFile>, language: Language) -> Option<(Self, Vec<String>)> {
        if let [file] = &files[..] {
            return Some((Self::of_text(file.base_name(), &file.text, language), Vec::new()));
        }
        let all = files.clone();
        files.sort_by_cached_key(|file| file.rank(&all));
        let home = files.first()?.folder().to_owned();
        if language == Language::Python {
            // On a board, the program's folder is the root.
            for file in &mut files {
                file.name = file.name.strip_prefix(&home).unwrap_or(&file.name).into();
            }
            return Some((Self::of_files(files, Usage::Run, Settings::default())?, Vec::new()));
        }

        let others: Vec<SourceFile> =
            files.extract_if(1.., |file| file.starts_a_program()).collect();
        let own_folders =
            others.iter().map(SourceFile::folder).filter(|folder| !home.starts_with(folder));
        let own_folders: Vec<&str> = own_folders.collect();
        files.retain(|file| !own_folders.iter().any(|folder| file.name.starts_with(folder)));
        let project = Self::of_files(files, Usage::Read(language), Settings::default())?;
        Some((project, others.iter().map(|file| file.name.to_string()).collect()))
    }
}
