//! Changes to a script's text, as the playground's controls make them.
//!
//! Each takes the text and gives the new text. Whatever it does not concern stays as written.

mod glyphs;

pub use glyphs::{art, glyph, rename};
pub(crate) use glyphs::{art_block, block, redraw, remove_glyph, unused_name};

use crate::{Script, Setting, Span};
use lcdlab_art::{Bitmap, Packing, Point};
use lcdlab_core::Module;

pub(crate) fn replace(source: &str, span: Span, text: &str) -> String {
    [&source[..span.start], text, &source[span.end..]].concat()
}

/// The blanks that start the line on which `at` stands.
pub(crate) fn indent_at(source: &str, at: usize) -> &str {
    let line = &source[source[..at].rfind('\n').map_or(0, |end| end + 1)..at];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// Takes out a statement, with its line if nothing else is on it.
pub(crate) fn remove(source: &str, span: Span) -> String {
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

/// Like [`append`], but before the loop that plays the script's animations, if it ends with one.
pub fn append_content(source: &str, statement: &str) -> String {
    match Script::parse(source).animation() {
        Some((span, _)) => {
            replace(source, Span { end: span.start, ..span }, &format!("{statement}\n"))
        }
        None => append(source, statement),
    }
}

/// The statement that prints exactly `text`.
pub fn print(text: &str) -> String {
    format!("print {}", quote(text))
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

/// Sets a set-up statement to `value`, or takes it out.
pub fn set(source: &str, setting: Setting, value: Option<&str>) -> String {
    let settings = Script::parse(source).settings;
    let mut spans =
        settings.iter().rev().filter(|(other, _)| *other == setting).map(|(_, span)| *span);
    let Some(value) = value else {
        return spans.fold(source.into(), |text, span| remove(&text, span));
    };
    let statement = format!("{} {value}", setting.keyword());
    if let Some(span) = spans.next() {
        return replace(source, span, &statement);
    }
    match settings.last().filter(|_| setting != Setting::Module) {
        Some(&(_, last)) => {
            // After a comment on that line, but before another statement.
            let tail = source[last.end..].split('\n').next().unwrap_or_default();
            let at = last.end + if tail.trim_start().starts_with(';') { 0 } else { tail.len() };
            replace(source, Span { start: at, end: at, ..last }, &format!("\n{statement}"))
        }
        None => {
            let is_comment =
                |line: &&str| line.trim_start().starts_with(['#', '/']) && line.ends_with('\n');
            let at = source.split_inclusive('\n').take_while(is_comment).map(str::len).sum();
            [&source[..at], &statement, "\n", &source[at..]].concat()
        }
    }
}

/// The statement that draws `bitmap` with its top left corner `at`: as dot art if it is small.
pub fn bitmap((x, y): Point, bitmap: &Bitmap) -> String {
    if bitmap.width() <= 24 {
        return format!("bitmap {x} {y} {}", art_block(bitmap));
    }
    let hex = |row: &[u8]| row.iter().map(|byte| format!("{byte:02X}")).collect::<String>();
    let bytes = Packing::ROWS.pack(bitmap);
    let rows: String =
        bytes.chunks(bitmap.width().div_ceil(8)).map(|row| format!("  {}\n", hex(row))).collect();
    format!("bitmap {x} {y} {} {{\n{rows}}}", bitmap.width())
}

/// Chooses `module`, and takes out the set-up that it cannot have.
pub fn set_module(source: &str, module: &Module) -> String {
    let setup = Script::parse(source).setup;
    let other_kind = if module.glass.is_graphic() { Setting::Controller } else { Setting::Selects };
    let unsuited =
        [other_kind].into_iter().chain((!module.can_use(setup.bus)).then_some(Setting::Bus));
    let text = unsuited.fold(source.into(), |text: String, setting| set(&text, setting, None));
    set(&text, Setting::Module, Some(module.name))
}
