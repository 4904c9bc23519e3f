//! Which works some text files make.

use super::files::{has_ending, is_only_a_picture};
use crate::state::storage::Entry;
use crate::state::{Content, MAX_FILES, Origin, Project, Work};
use lcdlab_script::Language;
use lcdlab_source::project::{LeftOut, Program};
use lcdlab_source::{SourceFile, fenced_script};

/// A work for each script, and a project for each language. `title` is the name of their folder.
pub fn works_of(mut files: Vec<SourceFile>, title: &str, left_out: &mut LeftOut) -> Vec<Work> {
    let scripts = files.extract_if(.., |file| has_ending(&file.name, &[".lcd"]));
    let mut works: Vec<Work> = scripts.map(|file| Work::script(&file.name, &file.text)).collect();
    for mut program in Program::gather(&files, title, left_out) {
        let spare = program.files.drain(program.files.len().min(MAX_FILES)..);
        left_out.files.extend(spare.map(|file| file.name.to_string()));
        let project = Project::of_program(program);
        let name = project.files()[0].base_name().to_owned();
        works.push(Work::new(&name, Content::Project(project)));
    }
    works
}

/// A ZIP of a folder has that folder's name before each file's. Takes it off, and gives it.
pub fn take_common_folder(files: &mut [SourceFile]) -> Option<String> {
    let mut innermost = None;
    while let Some(end) = files.first().and_then(|file| file.name.find('/')) {
        let folder = files[0].name[..=end].to_owned();
        if !files.iter().all(|file| file.name.starts_with(&folder)) {
            break;
        }
        files.iter_mut().for_each(|file| file.name = file.name[folder.len()..].into());
        innermost = Some(folder[..end].into());
    }
    innermost
}

/// A file that comes alone is opened whatever its name.
pub fn lone_work(SourceFile { name, text, .. }: SourceFile) -> Work {
    let by_text = || {
        Language::of_text(&text)
            .filter(|_| !has_ending(&name, &[".lcd"]) && !is_only_a_picture(&text))
    };
    match Language::of_file(&name).or_else(by_text) {
        Some(language) => Work::source(&name, &text, language),
        None => Work::borrowed_script(&name, fenced_script(&text).as_deref().unwrap_or(&text)),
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
