//! Text files into a ZIP file, and out of one.

use lcdlab_source::project::Folder;
use lcdlab_wasm_messages::{MANIFEST, NamedText, Response};
use std::io::{Cursor, Read, Seek, Write};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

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

pub fn read(file: impl Read + Seek) -> Result<Response, String> {
    let Some(folder) = Folder::of_zip(file, Some(MANIFEST))? else {
        return Ok(Response::IsCapture);
    };
    Ok(Response::Unpacked {
        files: folder.files.iter().map(|file| NamedText::new(&file.name, &file.text)).collect(),
        left_out: folder.left_out,
        notes: Vec::from_iter(folder.note.map(|note| note.text())),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use lcdlab_script::limits;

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
    fn a_backup_keeps_a_project_that_is_named_like_a_builds_output() {
        let count = |files| match read_back(files) {
            Ok(Response::Unpacked { files, .. }) => files.len(),
            _ => panic!(),
        };
        assert_eq!(count(&[("build/main.c", "")]), 0);
        assert_eq!(count(&[("build/main.c", ""), (MANIFEST, "")]), 2);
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
        assert!(read_back(&files).err().unwrap().contains("32 MiB"));
    }
}
