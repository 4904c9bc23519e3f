//! Text files into a ZIP file, and out of one.

use lcdlab_script::{Language, decode_source, limits};
use lcdlab_wasm_messages::{MANIFEST, NamedText, Response};
use std::io::{Cursor, Read, Seek, Write};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

const MAX_FILES: usize = 2000;
const MAX_UNPACKED: usize = 32 << 20;
const TOO_LARGE: &str = "It holds more than the limit of 2,000 files, or of 32 MiB of text.";

/// What sigrok and Saleae put in theirs.
const CAPTURE_FILES: [&str; 2] = ["metadata", "meta.json"];

fn zipped(files: &[NamedText]) -> ZipResult<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for NamedText { name, text } in files {
        zip.start_file(name, options)?;
        zip.write_all(text.as_bytes())?;
    }
    Ok(zip.finish()?.into_inner())
}

pub fn write(files: &[NamedText]) -> Result<Response, String> {
    let bytes = zipped(files).map_err(|error| error.to_string())?;
    Ok(Response::Archive(bytes[..].into()))
}

/// What systems and editors leave in a folder, unseen.
fn is_hidden(name: &str) -> bool {
    name.split('/').any(|part| part.starts_with('.') || part == "__MACOSX")
}

fn can_open(name: &str) -> bool {
    name == MANIFEST
        || name.to_ascii_lowercase().ends_with(".lcd")
        || Language::of_file(name).is_some()
}

pub fn read(file: impl Read + Seek) -> Result<Response, String> {
    let damaged =
        |error: &dyn std::fmt::Display| format!("It cannot be read as a ZIP file: {error}.");
    let mut zip = ZipArchive::new(file).map_err(|error| damaged(&error))?;
    if CAPTURE_FILES.iter().any(|name| zip.index_for_name(name).is_some()) {
        return Ok(Response::IsCapture);
    }
    if zip.len() > MAX_FILES {
        return Err(TOO_LARGE.into());
    }
    let mut files = Vec::new();
    let mut left_out = Vec::new();
    let mut notes = Vec::new();
    let mut unpacked = 0;
    for index in 0..zip.len() {
        let entry = zip.by_index(index).map_err(|error| damaged(&error))?;
        let name = entry.name().map_err(|error| damaged(&error))?.replace('\\', "/");
        if entry.is_dir() || is_hidden(&name) {
            continue;
        }
        let mut bytes = Vec::new();
        if can_open(&name) {
            let mut head = entry.take(limits::SCRIPT_BYTES as u64 + 1);
            unpacked += head.read_to_end(&mut bytes).map_err(|error| damaged(&error))?;
        }
        if unpacked > MAX_UNPACKED {
            return Err(TOO_LARGE.into());
        }
        match decode_source(&bytes) {
            Ok((text, note)) if can_open(&name) => {
                let note = note.filter(|_| notes.is_empty());
                notes.extend(note.map(|note| format!("{name}: {}", note.text())));
                files.push(NamedText { name, text });
            }
            _ => left_out.push(name),
        }
    }
    Ok(Response::Unpacked { files, left_out, notes })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_back(files: &[(&str, &str)]) -> Result<Response, String> {
        let named =
            |&(name, text): &(&str, &str)| NamedText { name: name.into(), text: text.into() };
        read(Cursor::new(zipped(&files.iter().map(named).collect::<Vec<_>>()).unwrap()))
    }

    #[test]
    fn scripts_and_source_come_out_and_the_rest_is_named() {
        let all = [
            ("a.LCD", "\u{FEFF}init\r\n"),
            ("lib\\lcd.py", "pass"),
            ("README.md", "Hello"),
            ("__MACOSX/._a.lcd", "junk"),
        ];
        let Ok(Response::Unpacked { files, left_out, .. }) = read_back(&all) else { panic!() };
        let files: Vec<_> = files.iter().map(|file| (&*file.name, &*file.text)).collect();
        assert_eq!(files, [("a.LCD", "init\n"), ("lib/lcd.py", "pass")]);
        assert_eq!(left_out, ["README.md"]);
    }

    #[test]
    fn a_sigrok_file_is_left_for_the_capture_reader() {
        assert!(matches!(read_back(&[("metadata", "")]), Ok(Response::IsCapture)));
    }

    #[test]
    fn too_much_text_is_refused() {
        let text = "x".repeat(limits::SCRIPT_BYTES);
        let names: Vec<_> = (0..9).map(|number| format!("{number}.lcd")).collect();
        let files: Vec<_> = names.iter().map(|name| (&**name, &*text)).collect();
        assert_eq!(read_back(&files).err().as_deref(), Some(TOO_LARGE));
    }
}
