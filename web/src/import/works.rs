//! Which works some text files make.

use super::files::{has_ending, is_only_a_picture};
use crate::state::storage::Entry;
use crate::state::{Content, MAX_FILES, Origin, Project, SourceFile, Work};
use lcdlab_script::Language;

/// The names of the files that make no work.
#[derive(Default)]
pub struct Unused {
    pub left_out: Vec<String>,
    /// The main files of programs besides the one that is taken.
    pub programs: Vec<String>,
}

/// A work for each script, and a project for each language.
pub fn works_of(files: Vec<SourceFile>, unused: &mut Unused) -> Vec<Work> {
    let mut works = Vec::new();
    let mut projects: Vec<(Language, Vec<SourceFile>)> = Vec::new();
    for file in files {
        let Some(language) = Language::of_file(&file.name) else {
            match has_ending(&file.name, &[".lcd"]) {
                true => works.push(Work::script(&file.name, &file.text)),
                false => unused.left_out.push(file.name.to_string()),
            }
            continue;
        };
        match projects.iter_mut().find(|(other, _)| *other == language) {
            Some((_, files)) => files.push(file),
            None => projects.push((language, vec![file])),
        }
    }
    for (language, files) in projects {
        let Some((mut project, others)) = Project::gathered(files, language) else { continue };
        unused.programs.extend(others);
        while let Some(spare) = project.files().get(MAX_FILES) {
            unused.left_out.push(spare.name.to_string());
            project = project.without(MAX_FILES).expect("it has many files");
        }
        let name = project.files()[0].base_name().to_owned();
        works.push(Work::new(&name, Content::Project(project)));
    }
    works
}

/// A ZIP of a folder has that folder's name before each file's.
pub fn without_common_folder(mut files: Vec<SourceFile>) -> Vec<SourceFile> {
    while let Some(end) = files.first().and_then(|file| file.name.find('/')) {
        let folder = files[0].name[..=end].to_owned();
        if !files.iter().all(|file| file.name.starts_with(&folder)) {
            break;
        }
        files.iter_mut().for_each(|file| file.name = file.name[folder.len()..].into());
    }
    files
}

/// A file that comes alone is opened whatever its name.
pub fn lone_work(SourceFile { name, text }: SourceFile) -> Work {
    let by_text = || {
        Language::of_text(&text)
            .filter(|_| !has_ending(&name, &[".lcd"]) && !is_only_a_picture(&text))
    };
    match Language::of_file(&name).or_else(by_text) {
        Some(language) => Work::source(&name, &text, language),
        None => Work::borrowed_script(&name, &text),
    }
}

/// The entry that has `work`'s files already, with the settings that were chosen for them since.
pub fn stored_copy(work: Work, stored: &[Entry]) -> Work {
    let Some(project) = work.content.project().filter(|_| work.origin == Origin::New) else {
        return work;
    };
    let is_copy = |other: &&Work| {
        other.name == work.name
            && other.content.project().is_some_and(|other| other.files() == project.files())
    };
    stored.iter().map(|entry| &entry.work).find(is_copy).cloned().unwrap_or(work)
}
