//! Changes to a script's text, as the playground's controls make them.
//!
//! Each takes the text and gives the new text. Whatever it does not concern stays as written.

use crate::parse::{is_art, is_name, is_quote, same_name};
use crate::{Glyph, Script, Setting, Span};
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
fn remove(source: &str, span: Span) -> String {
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
        let rows: String = bitmap.to_string().lines().map(|row| format!("  {row}\n")).collect();
        return format!("bitmap {x} {y} {{\n{rows}}}");
    }
    let hex = |row: &[u8]| row.iter().map(|byte| format!("{byte:02X}")).collect::<String>();
    let bytes = Packing::ROWS.pack(bitmap);
    let rows: String =
        bytes.chunks(bitmap.width().div_ceil(8)).map(|row| format!("  {}\n", hex(row))).collect();
    format!("bitmap {x} {y} {} {{\n{rows}}}", bitmap.width())
}

/// Chooses `module`, and takes out the set-up that it cannot have.
pub fn set_module(source: &str, module: &Module) -> String {
    let unsuited: &[Setting] = if module.glass.is_graphic() {
        &[Setting::Bus, Setting::Controller]
    } else {
        &[Setting::Selects]
    };
    let text =
        unsuited.iter().fold(source.into(), |text: String, &setting| set(&text, setting, None));
    set(&text, Setting::Module, Some(module.name))
}

/// A glyph's row as dot art.
pub fn art(row: u8) -> String {
    (0..5).rev().map(|bit| if row >> bit & 1 == 1 { '#' } else { '.' }).collect()
}

/// The statement that defines a glyph.
pub fn glyph(name: &str, slot: u8, rows: &[u8]) -> String {
    let rows: String = rows.iter().map(|&row| format!("  {}\n", art(row))).collect();
    format!("glyph {name} slot {slot} {{\n{rows}}}")
}

/// Gives `glyph`, which was parsed from `source`, these rows. Bytes stay bytes, and comments stay.
pub fn redraw(source: &str, glyph: &Glyph, rows: &[u8]) -> String {
    if rows.iter().skip(glyph.rows.len()).any(|&row| row != 0) {
        let indent = format!("\n{}", indent_at(source, glyph.span.start));
        let block = self::glyph(&glyph.name, glyph.slot, rows).replace('\n', &indent);
        return replace(source, glyph.span, &block);
    }
    let changes = glyph.row_spans.iter().zip(&glyph.rows).zip(rows).rev();
    changes.filter(|((_, old), new)| *old & 0x1F != **new).fold(
        source.into(),
        |text, ((span, old), new)| {
            let (word, byte) = (&source[span.range()], old & 0xE0 | new);
            let row = match word.get(..2) {
                _ if is_art(word) => art(byte),
                Some("0x" | "0X") => format!("0x{byte:02X}"),
                _ if word.len() > 4 => format!("0b{byte:05b}"),
                _ => format!("{byte:02X}"),
            };
            replace(&text, *span, &row)
        },
    )
}

/// Renames every glyph called `old`, and its uses in text.
///
/// # Errors
/// If `new` is no name, or is another glyph's.
pub fn rename(source: &str, old: &str, new: &str) -> Result<String, &'static str> {
    let script = Script::parse(source);
    if !is_name(new) || new.contains(is_quote) {
        return Err("A name has only letters, digits, _ and -.");
    }
    if !same_name(old, new) && script.glyphs.iter().any(|glyph| same_name(&glyph.name, new)) {
        return Err("Another glyph has that name.");
    }
    let spans =
        script.glyph_names.iter().rev().filter(|span| same_name(&source[span.range()], old));
    Ok(spans.fold(source.into(), |text, span| replace(&text, *span, new)))
}

/// `wanted`, numbered if need be so that no glyph of `script` has it.
pub fn unused_name(script: &Script, wanted: &str) -> String {
    let names =
        std::iter::once(wanted.into()).chain((2..).map(|number| format!("{wanted}_{number}")));
    let free = |name: &String| !script.glyphs.iter().any(|glyph| same_name(&glyph.name, name));
    names.into_iter().find(free).unwrap_or_default()
}
