//! Writing statements, and changing a script's text. Whatever a change does not concern stays as
//! written.

use crate::Span;
use lcdlab_core::{Fault, Module, Op, Pin};
use lcdlab_diagnosis::explain::select_name;

/// `source` with `text` in place of `span`.
pub fn replace(source: &str, span: Span, text: &str) -> String {
    [&source[..span.start], text, &source[span.end..]].concat()
}

/// The blanks that start the line on which `at` stands.
pub fn indent_at(source: &str, at: usize) -> &str {
    let line = &source[source[..at].rfind('\n').map_or(0, |end| end + 1)..at];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// Takes out a statement, with its line if nothing else is on it.
pub fn remove(source: &str, span: Span) -> String {
    let before = source[..span.start].trim_end_matches([' ', '\t']);
    let after = source[span.end..].trim_start_matches([' ', '\t', ';']);
    match after.strip_prefix('\n') {
        Some(rest) if before.is_empty() || before.ends_with('\n') => [before, rest].concat(),
        _ => [&source[..span.start], after].concat(),
    }
}

/// `source` with `statement` as its last line.
pub fn append(source: &str, statement: &str) -> String {
    let gap = if source.is_empty() || source.ends_with('\n') { "" } else { "\n" };
    format!("{source}{gap}{statement}\n")
}

/// The statement that prints exactly `text`.
pub fn print(text: &str) -> String {
    format!("print {}", quote(text))
}

/// The statement that writes `bytes`, with those of ASCII as text.
pub fn data(bytes: &[u8]) -> String {
    let is_text = |byte: &u8| matches!(byte, b' '..=b'~');
    let part = |run: &[u8]| match is_text(&run[0]) {
        true => format!(" {}", quote(&String::from_utf8_lossy(run))),
        false => run.iter().map(|byte| format!(" {byte:02X}")).collect(),
    };
    bytes
        .chunk_by(|a, b| is_text(a) == is_text(b))
        .map(part)
        .fold("data".into(), |text, part| text + &part)
}

/// `text` between quotes, escaped so that it stands for itself.
pub fn quote(text: &str) -> String {
    let mut statement = String::from('"');
    for character in text.chars() {
        match character {
            '\n' => statement.push_str("\\n"),
            '\\' | '"' | '{' => statement.extend(['\\', character]),
            '\0'..' ' => statement.push_str(&format!("\\x{:02X}", character as u32)),
            _ => statement.push(character),
        }
    }
    statement + "\""
}

/// The statement that does `op`.
pub fn statement(op: Op, module: &Module) -> String {
    match op {
        Op::Command(code) => format!("cmd {code:02X}"),
        Op::Data(byte) => format!("data {byte:02X}"),
        Op::Nibble { rs, value } => format!("nibble {}{value:X}", if rs { "data " } else { "" }),
        Op::ReadStatus => "read status".into(),
        Op::ReadData => "read data".into(),
        Op::Select(select) => format!("select {}", select_name(select, module)),
        Op::Reset => "reset".into(),
        Op::Pin(pin, high) => format!("pin {} {}", pin.name(), u8::from(high)),
        Op::I2c { byte, .. } => format!("i2c {byte:02X}"),
        Op::I2cAddress { address, .. } => format!("i2c to 0x{address:02X}"),
        Op::Backlight(on) => format!("backlight {}", if on { "on" } else { "off" }),
        _ => String::new(),
    }
}

/// The statement that declares `fault`.
pub fn fault(fault: Fault) -> String {
    let [a, b] = fault.pins().map(Pin::name);
    match fault {
        Fault::Stuck(_, high) => format!("fault stuck {a} {}", u8::from(high)),
        Fault::Bridge(.., high) => format!("fault bridge {a} {b} {}", u8::from(high)),
        _ => format!("fault swap {a} {b}"),
    }
}
