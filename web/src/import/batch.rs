//! Decides what to do with files that were chosen together.

use super::files::{FileKind, has_ending, is_only_a_picture};
use super::works::{lone_work, stored_copy, take_common_folder, works_of};
use crate::browser::LocalFile;
use crate::state::storage::Entry;
use crate::state::{
    Action, DocumentAction, Import, Mode, OverlayAction, Project, Reading, RunOptions, State,
    Usage, Work, WorkspaceAction, archive,
};
use lcdlab_script::Language;
use lcdlab_source::project::LeftOut;
use lcdlab_source::{SourceFile, other_language};
use std::rc::Rc;

#[derive(Default)]
pub struct Batch {
    binaries: Vec<LocalFile>,
    /// Each with its file's name.
    eeproms: Vec<(String, Vec<u8>)>,
    captures: Vec<LocalFile>,
    pictures: Vec<(String, Import)>,
    texts: Vec<SourceFile>,
    /// Those that a ZIP of ours has whole.
    restored: Vec<Work>,
    /// The name of the folder that the texts were in.
    title: String,
    left_out: LeftOut,
    /// Why files could not be read, and how others were.
    refusals: Vec<String>,
    notes: Vec<String>,
    /// On the first text whose encoding had to be guessed.
    encoding_note: Option<String>,
    count: usize,
}

impl Batch {
    pub fn add(&mut self, name: &str, kind: FileKind) {
        self.count += 1;
        match kind {
            FileKind::Binary(file) => self.binaries.push(file),
            FileKind::Eeprom(bytes) => self.eeproms.push((name.into(), bytes)),
            FileKind::Capture(file) => self.captures.push(file),
            FileKind::Picture(picture) => self.pictures.push((name.into(), picture)),
            FileKind::Text(file, note) => {
                let note = note.map(|note| format!("{}: {note}", file.name));
                self.encoding_note = self.encoding_note.take().or(note);
                self.texts.push(file);
            }
            FileKind::Archive { mut files, left_out, notes } => {
                self.notes.extend(notes);
                self.count += files.len();
                self.restored.extend(archive::unpack(&mut files));
                self.left_out.files.extend(left_out);
                let files = files.iter().map(|file| SourceFile::new(&file.name, &file.text));
                if name.starts_with(archive::BACKUP_NAME) {
                    // With no manifest, each file of a backup is a work of its own.
                    let works = files.flat_map(|file| works_of(vec![file], "", &mut self.left_out));
                    self.restored.extend(works);
                } else {
                    let mut files: Vec<_> = files.collect();
                    let own_name = || name.trim_end_matches(".zip").into();
                    self.title = take_common_folder(&mut files).unwrap_or_else(own_name);
                    self.texts.extend(files);
                }
            }
        }
    }

    pub fn refuse(&mut self, name: &str, message: String) {
        self.count += 1;
        self.left_out.files.push(name.into());
        self.refusals.push(message);
    }

    /// `stored` are the browser's entries, so that what it has already is not stored again.
    pub fn open(mut self, state: &State, stored: &[Entry]) -> Vec<Action> {
        if self.count == 1 && !self.eeproms.is_empty() {
            return self.open_eeprom(state);
        }
        if state.workspace.project().is_some_and(|project| self.belongs_to(project)) {
            return self.add_to_project(state, None);
        }
        if let ([file], 1) = (&self.texts[..], self.count)
            && Language::of_file(&file.name).is_some()
            && is_only_a_picture(&file.text)
        {
            return vec![
                OverlayAction::Import(Some(Import::Source(file.text.clone().into()))).into(),
            ];
        }

        if let ([file], 1) = (&self.texts[..], self.count)
            && let Some(refusal) = other_language(&file.name, &file.text)
        {
            return vec![Action::notify(refusal.text())];
        }

        let mut works = std::mem::take(&mut self.restored);
        match (std::mem::take(&mut self.texts), self.count) {
            (mut texts, 1) => works.extend(texts.pop().map(lone_work)),
            (texts, _) => works.extend(works_of(texts, &self.title, &mut self.left_out)),
        }
        let mut works = works.into_iter().map(|work| stored_copy(work, stored));
        let shown =
            self.take_binary().or_else(|| Some(WorkspaceAction::Open(works.next()?).into()));
        let shown = shown.or_else(|| self.take_capture()).or_else(|| self.take_picture());
        let others: Vec<Work> = works.collect();

        let mut actions = Vec::from_iter(shown);
        let has_opened = !actions.is_empty();
        if !others.is_empty() {
            let names: Vec<String> = others.iter().map(|work| work.name.to_string()).collect();
            self.notes.push(format!("Also under Open: {}.", LeftOut::listed(&names)));
        }
        actions.extend(self.notice(has_opened));
        // Last, so that a warning from storage has the last word.
        actions.extend((!others.is_empty()).then(|| WorkspaceAction::Add(others).into()));
        actions
    }

    /// Whether its texts are newer copies of `project`'s files, or files that those ask for.
    fn belongs_to(&self, project: &Project) -> bool {
        let is_asked_for =
            |file: &SourceFile| self.texts.iter().any(|other| other.asks_for(&file.name));
        let fits = |file: &SourceFile| project.takes(file) || is_asked_for(file);
        let is_only_text =
            self.restored.is_empty() && self.binaries.is_empty() && self.captures.is_empty();
        is_only_text
            && self.texts.iter().all(fits)
            && self.texts.iter().any(|file| project.takes(file))
    }

    pub fn add_to_project(mut self, state: &State, replaced: Option<usize>) -> Vec<Action> {
        let Some(before) = state.workspace.project() else { return Vec::new() };
        let mut project = before.clone();
        let mut shown = None;
        for mut file in std::mem::take(&mut self.texts) {
            file.name = match replaced.and_then(|index| before.files().get(index)) {
                Some(old) => old.name.clone(),
                None => before.own_name(&file.name),
            };
            let name = file.name.clone();
            match project.with_file(file) {
                Ok(next) => project = next,
                Err(reason) => {
                    self.refuse(&name, reason);
                    continue;
                }
            }
            // A program that was read for want of a library can run now.
            if project.language() == Language::Python && before.lacks(&name) {
                project.usage = Usage::Run;
            }
            let verb = if before.position(&name).is_some() { "Replaced" } else { "Added" };
            self.notes.push(format!("{verb} {name}."));
            shown = shown.or(project.position(&name));
        }
        self.left_out.files.extend(self.restored.iter().map(|work| work.name.to_string()));
        let Some(file) = shown else { return Vec::from_iter(self.notice(false)) };
        self.notes.push("Undo takes this back.".into());
        let mut actions = vec![Action::Close];
        actions.extend(self.notice(true));
        actions.push(WorkspaceAction::SetFiles(project, file).into());
        actions
    }

    /// Of an export's several files, the one that says most is taken.
    fn take_binary(&mut self) -> Option<Action> {
        let best =
            |ending| self.binaries.iter().position(|file| has_ending(file.name(), &[ending]));
        let index = best(".elf").or(best(".hex")).or(best(""))?;
        let options =
            RunOptions { eeprom: self.take_eeprom().unwrap_or_default(), ..RunOptions::default() };
        Some(DocumentAction::Flash(self.binaries.remove(index), options).into())
    }

    fn take_eeprom(&mut self) -> Option<Rc<[u8]>> {
        let (name, bytes) = (!self.eeproms.is_empty()).then(|| self.eeproms.remove(0))?;
        self.notes.push(format!("The EEPROM holds {name}."));
        Some(bytes.into())
    }

    /// A `.eep` that comes alone is for the firmware that runs.
    fn open_eeprom(mut self, state: &State) -> Vec<Action> {
        let Mode::Binary { firmware, .. } = &state.document.mode else {
            return vec![Action::notify(
                "A .eep file holds only an EEPROM. Choose it together with its .hex.",
            )];
        };
        let eeprom = self.take_eeprom().unwrap_or_default();
        vec![
            DocumentAction::Restart(RunOptions { eeprom, ..firmware.options.clone() }).into(),
            Action::notify("The program starts again, with this EEPROM."),
        ]
    }

    fn take_capture(&mut self) -> Option<Action> {
        let file = (!self.captures.is_empty()).then(|| self.captures.remove(0))?;
        Some(OverlayAction::Read(Some(Reading::new(file))).into())
    }

    fn take_picture(&mut self) -> Option<Action> {
        let (_, picture) = (!self.pictures.is_empty()).then(|| self.pictures.remove(0))?;
        Some(OverlayAction::Import(Some(picture)).into())
    }

    /// Says what was done, and names every file that was not used.
    fn notice(mut self, has_used_some: bool) -> Option<Action> {
        if !has_used_some && !self.refusals.is_empty() {
            return Some(Action::notify(self.refusals.swap_remove(0)));
        }
        let unused = self.binaries.iter().chain(&self.captures).map(|file| file.name().into());
        self.left_out.files.extend(unused.chain(self.pictures.into_iter().map(|(name, _)| name)));
        self.left_out.files.extend(self.eeproms.into_iter().map(|(name, _)| name));
        if !has_used_some && self.count > 0 {
            if let Some(refusal) = self.left_out.files.iter().find_map(|it| other_language(it, ""))
            {
                return Some(Action::notify(refusal.text()));
            }
            self.notes.insert(0, "There is no script or source code to use here.".into());
        }
        self.notes.extend(self.encoding_note);
        self.notes.extend(self.left_out.note());
        (!self.notes.is_empty()).then(|| Action::notify(self.notes.join(" ")))
    }
}
