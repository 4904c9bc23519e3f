//! Which works some text files make.

use super::files::{has_ending, is_only_a_picture};
use crate::state::storage::Entry;
use crate::state::{Content, MAX_FILES, Origin, Project, SourceFile, Work};
use lcdlab_script::Language;

/// A work for each script, and a project for each language. The other files' names go to `left_out`.
pub fn works_of(files: Vec<SourceFile>, left_out: &mut Vec<String>) -> Vec<Work> {
    let mut works = Vec::new();
    let mut projects: Vec<(Language, Vec<SourceFile>)> = Vec::new();
    for file in files {
        let Some(language) = Language::of_file(&file.name) else {
            match has_ending(&file.name, &[".lcd"]) {
                true => works.push(Work::script(&file.name, &file.text)),
                false => left_out.push(file.name.to_string()),
            }
            continue;
        };
        match projects.iter_mut().find(|(other, _)| *other == language) {
            Some((_, files)) if files.len() == MAX_FILES => left_out.push(file.name.to_string()),
            Some((_, files)) => files.push(file),
            None => projects.push((language, vec![file])),
        }
    }
    for (language, files) in projects {
        works.extend(Project::gathered(files, language).map(|project| {
            let name = project.files()[0].name.clone();
            Work::new(&name, Content::Project(project))
        }));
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
