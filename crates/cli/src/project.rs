//! Reading several files, a folder or a ZIP file as one program.

use crate::verdict::Failure;
use lcdlab_script::{Code, Diagnostic, Language, decode_source, limits};
use lcdlab_source::SourceFile;
use lcdlab_source::project::{Folder, LeftOut, Program};
use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

pub struct Project {
    pub program: Program,
    /// What stands before a file's name in its path.
    pub root: String,
    pub notes: Vec<Diagnostic>,
}

fn cannot_read(path: &Path, reason: impl std::fmt::Display) -> Failure {
    format!("cannot read {}: {reason}", path.display())
}

fn is_zip(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("zip"))
}

/// One byte past the limit is enough to refuse it.
fn head(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limits::SCRIPT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// With `/` between its parts, as includes and imports have it.
fn name_of(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

fn read_folder(root: &Path) -> Result<Folder, Failure> {
    let real_root = root.canonicalize().map_err(|error| cannot_read(root, error))?;
    // A link to a folder could lead round in a circle, and a pipe may never end.
    let is_own_file = |path: &Path| {
        path.canonicalize().is_ok_and(|real| real.starts_with(&real_root) && real.is_file())
    };
    let too_much = |limit| cannot_read(root, limit);
    let mut folder = Folder::default();
    let mut waiting = vec![(root.to_owned(), String::new())];
    while let Some((path, prefix)) = waiting.pop() {
        let entries = match fs::read_dir(&path) {
            Ok(entries) => entries,
            Err(error) if prefix.is_empty() => return Err(cannot_read(root, error)),
            Err(_) => {
                folder.left_out.push(prefix);
                continue;
            }
        };
        for entry in entries.flatten() {
            let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
            let slash = if is_folder { "/" } else { "" };
            let name = format!("{prefix}{}{slash}", entry.file_name().to_string_lossy());
            let path = entry.path();
            if !folder.wants(&name).map_err(too_much)? {
                continue;
            }
            if is_folder {
                waiting.push((path, name));
            } else if is_own_file(&path) {
                let bytes = head(&path).map_err(|error| cannot_read(&path, error))?;
                folder.add(&name, &bytes).map_err(too_much)?;
            } else {
                folder.left_out.push(name);
            }
        }
    }
    folder.left_out.sort();
    Ok(folder)
}

/// `None` for a plain file, and for a ZIP file that is a capture.
fn read_whole(path: &Path) -> Result<Option<Folder>, Failure> {
    if path.is_dir() {
        return read_folder(path).map(Some);
    }
    if !is_zip(path) {
        return Ok(None);
    }
    let file = File::open(path).map_err(|error| cannot_read(path, error))?;
    Folder::of_zip(BufReader::new(file), None).map_err(|reason| cannot_read(path, reason))
}

fn root_of(path: &Path) -> String {
    format!("{}/", name_of(path).trim_end_matches('/'))
}

/// The likeliest program in `folder`, which is at `path`.
fn gather(folder: &Folder, path: &Path, left_out: &mut LeftOut) -> Option<Program> {
    let real = path.canonicalize().unwrap_or_default();
    let title = if path.is_dir() { real.file_name() } else { real.file_stem() };
    let title = title.unwrap_or_default().to_string_lossy();
    let mut programs = Program::gather(&folder.files, &title, left_out).into_iter();
    let first = programs.next();
    left_out.programs.extend(programs.map(|other| other.files[0].name.to_string()));
    left_out.files.extend_from_slice(&folder.left_out);
    first
}

/// Files that are named one by one.
#[derive(Default)]
struct Named {
    files: Vec<SourceFile>,
    /// On the first whose encoding had to be guessed.
    note: Option<Diagnostic>,
}

impl Named {
    /// A folder stands for the files of its program.
    fn read(&mut self, path: &Path, left_out: &mut LeftOut) -> Result<(), Failure> {
        if path.as_os_str() == "-" {
            return Err("standard input cannot be read together with other files".into());
        }
        if let Some(folder) = read_whole(path)? {
            for file in gather(&folder, path, left_out).map(|it| it.files).unwrap_or_default() {
                self.add(&(root_of(path) + &file.name), &file.text);
            }
            self.note = self.note.take().or(folder.note);
            return Ok(());
        }
        let name = name_of(path);
        let bytes = head(path).map_err(|error| cannot_read(path, error))?;
        if Language::of_file(&name).is_none() {
            left_out.files.push(name);
            return Ok(());
        }
        let (text, note) = decode_source(&bytes).map_err(|reason| cannot_read(path, reason))?;
        self.add(&name, &text);
        if let (None, Some(mut note)) = (&self.note, note) {
            note.message = format!("{name}: {}", note.message);
            self.note = Some(note);
        }
        Ok(())
    }

    /// In `lcdlab run main.c *.c`, one comes twice.
    fn add(&mut self, name: &str, text: &str) {
        let plain = |name: &str| name.trim_start_matches("./").to_owned();
        if self.files.iter().all(|other| plain(&other.name) != plain(name)) {
            self.files.push(SourceFile::new(name, text));
        }
    }
}

/// What `paths` hold.
pub enum Contents {
    /// They are one file, and no project.
    LoneFile,
    Project(Project),
    /// No source code that is read: only files with these names.
    Other(Vec<String>),
}

pub fn read(paths: &[PathBuf]) -> Result<Contents, Failure> {
    let mut left_out = LeftOut::default();
    let (program, root, encoding) = match paths {
        [path] => {
            let Some(folder) = read_whole(path)? else { return Ok(Contents::LoneFile) };
            (gather(&folder, path, &mut left_out), root_of(path), folder.note)
        }
        _ => {
            let mut named = Named::default();
            paths.iter().try_for_each(|path| named.read(path, &mut left_out))?;
            (Program::of_named(&named.files, &mut left_out), String::new(), named.note)
        }
    };
    let Some(program) = program else { return Ok(Contents::Other(left_out.files)) };
    let main = match left_out.programs.is_empty() {
        true => String::new(),
        false => format!("The program is {}. ", program.files[0].name),
    };
    let note = left_out.note().map(|note| Diagnostic::new(Code::Assumption, main + &note));
    let notes = note.into_iter().chain(encoding).collect();
    Ok(Contents::Project(Project { program, root, notes }))
}
