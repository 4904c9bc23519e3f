//! `lcdlab export`: the code to print, and a header beside it if one is asked for.

use crate::verdict::Failure;
use lcdlab_export::{Language, export_with_header, export_with_pins};
use lcdlab_script::{Diagnostic, Script};
use std::path::Path;

/// The inner error is the script's, and the outer one the call's.
pub fn write(
    script: &Script,
    language: Language,
    pins: &str,
    header: Option<&Path>,
) -> Result<Result<String, Vec<Diagnostic>>, Failure> {
    let Some(path) = header else { return Ok(export_with_pins(script, language, pins)) };
    if language != Language::C {
        return Err("--header is only for --lang c".into());
    }
    match export_with_header(script, &path.file_name().unwrap_or_default().to_string_lossy()) {
        Ok([header, source]) => match std::fs::write(path, header) {
            Ok(()) => Ok(Ok(source)),
            Err(error) => Err(format!("cannot write {}: {error}", path.display())),
        },
        Err(errors) => Ok(Err(errors)),
    }
}
