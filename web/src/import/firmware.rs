//! Opens firmware: an AVR's file, or Python files that belong together.

use crate::state::{Action, OpenedScript, State, python};
use gloo::file::{File, futures::read_as_bytes};
use lcdlab_script::{Language, decode_source, limits};

/// Whether a file with this name, which starts with `head`, is a built program.
pub fn is_binary(name: &str, head: &[u8]) -> bool {
    let name = name.to_ascii_lowercase();
    let is_record = matches!(head, [b':', rest @ ..] if rest.len() >= 10 && rest[..10].iter().all(u8::is_ascii_hexdigit));
    [".hex", ".ihx", ".elf", ".uf2"].iter().any(|ending| name.ends_with(ending))
        || head.starts_with(b"\x7FELF")
        || is_record
}

pub fn is_python(file: &File) -> bool {
    Language::of_file(&file.name()) == Some(Language::Python)
}

/// The Python in the editor, if it imports one of `files` and lacks it.
fn awaiting(state: &State, files: &[File]) -> Option<String> {
    let source =
        state.document.source.as_ref().filter(|it| it.dialect.language == Language::Python)?;
    let is_library = |file: &File| python::lacks(&source.text, &file.name());
    (files.iter().any(is_library) && files.iter().all(|file| file.name() != "main.py"))
        .then(|| source.text.to_string())
}

/// `None` for one file that has nothing to do with what the editor holds.
pub async fn read_python(state: &State, files: &[File]) -> Option<Result<Vec<Action>, String>> {
    let program = awaiting(state, files);
    if program.is_none() && files.len() == 1 {
        return None;
    }
    let mut texts = Vec::new();
    for file in files {
        let bytes = read_as_bytes(&file.slice(0, limits::SCRIPT_BYTES as u64 + 1)).await;
        match bytes.map_err(|error| error.to_string()).and_then(|bytes| decode_source(&bytes)) {
            Ok((text, _)) => texts.push((file.name(), text)),
            Err(reason) => return Some(Err(format!("Cannot open {}. {reason}", file.name()))),
        }
    }
    python::put_in_order(&mut texts);
    let name = if program.is_some() { &*state.name } else { &texts[0].0 };
    let text = python::with_files(&program.unwrap_or_default(), &texts);
    Some(Ok(vec![
        Action::Open(OpenedScript::source(name, &text, Language::Python)),
        Action::RunSource(true),
    ]))
}
