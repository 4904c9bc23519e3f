//! A script as firmware.

use lcdlab_export::{Language, export_with_header, export_with_pins, signals};
use lcdlab_script::{Diagnostic, Script};
use lcdlab_wasm_messages::{Program, Response};

fn reason(error: &Diagnostic) -> String {
    error.line().map_or(String::new(), |line| format!("Line {line}: ")) + &error.text()
}

pub fn export(
    source: &str,
    language: &str,
    pins: &str,
    with_header: bool,
) -> Result<Response, String> {
    let language = *Language::ALL
        .iter()
        .find(|it| it.name() == language)
        .ok_or("There is no such language.")?;
    let script = Script::parse(source);
    let (header, code) = match with_header.then(|| export_with_header(&script, "lcd.h")) {
        Some(Ok([header, code])) => (Some(header), Ok(code)),
        _ => (None, export_with_pins(&script, language, pins)),
    };
    Ok(Response::Program(Program {
        signals: signals(&script, language).iter().map(|signal| signal.to_string()).collect(),
        header,
        code: code.map_err(|errors| errors.iter().map(reason).collect()),
    }))
}
