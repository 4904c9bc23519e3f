//! All the stored scripts as one ZIP file.

use lcdlab_wasm_messages::{NamedText, Response};
use std::collections::BTreeSet;
use std::io::{Cursor, Write};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

fn zipped(scripts: &[NamedText]) -> ZipResult<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut taken = BTreeSet::new();
    for NamedText { name, ending, text } in scripts {
        let name = name.replace(|c: char| !c.is_alphanumeric() && !" -_,".contains(c), "_");
        let stem = Some(name.trim()).filter(|it| !it.is_empty()).unwrap_or("script");
        let numbered = (2..).map(|number| format!("{stem} {number}.{ending}"));
        // Some file systems ignore case.
        let file = [format!("{stem}.{ending}")]
            .into_iter()
            .chain(numbered)
            .find(|it| taken.insert(it.to_lowercase()));
        let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        zip.start_file(file.unwrap_or_default(), options)?;
        zip.write_all(text.as_bytes())?;
    }
    Ok(zip.finish()?.into_inner())
}

pub fn write(scripts: &[NamedText]) -> Result<Response, String> {
    zipped(scripts).map(|bytes| Response::Archive(bytes[..].into())).map_err(|it| it.to_string())
}
