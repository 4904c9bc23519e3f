//! Works as the files of a ZIP, and back. `docs/formats.md` describes the layout.

use super::json;
use super::storage::SourceSettings;
use super::work::{Content, Work};
use lcdlab_script::Language;
use lcdlab_source::SourceFile;
use lcdlab_wasm_messages::{MANIFEST, NamedText};
use serde::{Deserialize, Serialize};

/// The file that Download all gives, without its ending.
pub const BACKUP_NAME: &str = "lcdlab-scripts";

/// What the manifest says of one work, which its files alone do not.
#[derive(Serialize, Deserialize)]
struct Listed {
    name: String,
    /// A script's file, or a project's folder.
    path: String,
    /// A project's, in order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    files: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<SourceSettings>,
}

/// A work's name as a file's, without its ending.
pub fn file_stem(name: &str) -> String {
    let name = name.trim();
    let stem = match name.rsplit_once('.') {
        Some((stem, ending)) if ending == "lcd" || Language::of_file(name).is_some() => stem,
        _ => name,
    };
    let stem = stem.replace(|it: char| !it.is_alphanumeric() && !" -_,".contains(it), "_");
    if stem.is_empty() { "script".into() } else { stem }
}

fn free_path(stem: &str, ending: &str, taken: &[Listed]) -> String {
    let mut path = format!("{stem}{ending}");
    let mut number = 1;
    // Some file systems ignore case.
    while taken.iter().any(|other| other.path.eq_ignore_ascii_case(&path)) {
        number += 1;
        path = format!("{stem} {number}{ending}");
    }
    path
}

/// A file for each script, a folder for each project, and the manifest.
pub fn pack(works: &[Work]) -> Vec<NamedText> {
    let mut files = Vec::new();
    let mut manifest = Vec::new();
    for Work { name, content, .. } in works {
        let ending = if content.project().is_some() { "/" } else { ".lcd" };
        let path = free_path(&file_stem(name), ending, &manifest);
        let mut listed = Listed { name: name.to_string(), path, files: Vec::new(), source: None };
        match content {
            Content::Script(text) => {
                files.push(NamedText { name: listed.path.clone(), text: text.to_string() });
            }
            Content::Project(project) => {
                listed.source = Some(SourceSettings::of(project));
                for SourceFile { name, text, .. } in project.files() {
                    listed.files.push(name.to_string());
                    let name = format!("{}{name}", listed.path);
                    files.push(NamedText { name, text: text.to_string() });
                }
            }
        }
        manifest.push(listed);
    }
    files.push(NamedText { name: MANIFEST.into(), text: json::encode(1, manifest) });
    files
}

/// The works that the manifest lists. Their files are taken out of `files`, and any others stay.
pub fn unpack(files: &mut Vec<NamedText>) -> Vec<Work> {
    let mut take = |path: &str| {
        let index = files.iter().position(|file| file.name == path)?;
        Some(files.remove(index).text)
    };
    let manifest = take(MANIFEST).and_then(|text| json::decode::<Vec<Listed>>(&text, 1..=1));
    let work = |Listed { name, path, files, source }| {
        let content = match source {
            None => Content::Script(take(&path)?.into()),
            Some(source) => {
                let file =
                    |name: &String| Some(SourceFile::new(name, &take(&format!("{path}{name}"))?));
                Content::Project(source.project(files.iter().filter_map(file).collect())?)
            }
        };
        Some(Work::new(&name, content))
    };
    manifest.into_iter().flatten().filter_map(work).collect()
}
