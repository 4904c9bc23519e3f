//! A work as it is stored. Version 1 has one text, and version 2 a project's named files.

use crate::browser::Storage;
use crate::state::json;
use crate::state::project::{Project, Usage};
use crate::state::work::{Content, Origin, Work};
use lcdlab_script::{Language, Settings};
use lcdlab_source::SourceFile;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

pub const PREFIX: &str = "lcdlab.script.";
pub const KNOWN_VERSIONS: RangeInclusive<u32> = 1..=2;

/// A work, or an earlier text of one. That has no name and no `source`, and takes its entry's.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Record {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub files: Option<Vec<StoredFile>>,
    /// Milliseconds since 1970.
    pub time: f64,
    /// If it is source code.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<SourceSettings>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct StoredFile {
    pub name: String,
    pub text: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct SourceSettings {
    /// That of a file in its language.
    ending: String,
    setup: String,
    #[serde(default)]
    run: bool,
}

impl SourceSettings {
    pub fn of(project: &Project) -> Self {
        Self {
            ending: project.language().ending().into(),
            setup: project.settings.to_string(),
            run: project.usage == Usage::Run,
        }
    }

    fn language(&self) -> Option<Language> {
        Language::of_file(&format!(".{}", self.ending))
    }

    pub fn project(&self, files: Vec<SourceFile>) -> Option<Project> {
        let usage = if self.run { Usage::Run } else { Usage::Read(self.language()?) };
        Project::of_files(files, usage, Settings::parse(&self.setup))
    }
}

impl Record {
    /// With only the text of `content`.
    pub fn of(content: &Content, time: f64) -> Self {
        let stored = |file: &SourceFile| StoredFile {
            name: file.name.to_string(),
            text: file.text.to_string(),
        };
        match content {
            Content::Script(text) => Self { text: Some(text.to_string()), time, ..Self::default() },
            Content::Project(project) => {
                let files = project.files().iter().map(stored).collect();
                Self { files: Some(files), time, ..Self::default() }
            }
        }
    }

    /// The oldest that can hold it.
    pub fn format_version(&self) -> u32 {
        if self.files.is_some() { 2 } else { 1 }
    }

    /// In bytes of text.
    pub fn size(&self) -> usize {
        let in_files: usize = self.files.iter().flatten().map(|file| file.text.len()).sum();
        in_files + self.text.as_ref().map_or(0, String::len)
    }

    pub fn content(&self, name: &str, source: Option<&SourceSettings>) -> Option<Content> {
        let Some((source, language)) = source.and_then(|source| Some((source, source.language()?)))
        else {
            return Some(Content::Script(self.text.as_deref()?.into()));
        };
        let files = match &self.files {
            Some(files) => {
                files.iter().map(|file| SourceFile::new(&file.name, &file.text)).collect()
            }
            None => Project::of_text(name, self.text.as_deref()?, language).files().to_vec(),
        };
        source.project(files).map(Content::Project)
    }
}

/// A stored work, and when it was last changed.
#[derive(Clone, PartialEq)]
pub struct Entry {
    pub key: String,
    pub work: Work,
    pub time: f64,
}

impl Entry {
    /// `None` if it is damaged, or of a later version.
    pub fn decode(key: &str, json: &str) -> Option<Self> {
        let record: Record = json::decode(json, KNOWN_VERSIONS)?;
        let name = record.name.as_deref()?;
        let content = record.content(name, record.source.as_ref())?;
        let work = Work { origin: Origin::Stored(key.into()), ..Work::new(name, content) };
        Some(Self { key: key.into(), work, time: record.time })
    }

    pub fn read(storage: &dyn Storage, key: &str) -> Option<Self> {
        Self::decode(key, &storage.get(key)?)
    }
}

pub fn encode(work: &Work, time: f64) -> String {
    let record = Record {
        name: Some(work.name.to_string()),
        source: work.content.project().map(SourceSettings::of),
        ..Record::of(&work.content, time)
    };
    json::encode(record.format_version(), record)
}

pub fn is_entry_key(key: &str) -> bool {
    key.starts_with(PREFIX)
}

/// Newest first.
pub fn all_entries(storage: &dyn Storage) -> Vec<Entry> {
    let keys = storage.keys().into_iter().filter(|key| is_entry_key(key));
    let mut entries: Vec<Entry> = keys.filter_map(|key| Entry::read(storage, &key)).collect();
    entries.sort_unstable_by(|first, second| second.time.total_cmp(&first.time));
    entries
}
