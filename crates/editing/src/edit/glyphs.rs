//! Changes to `glyph` statements and their uses.

use lcdlab_art::Bitmap;
use lcdlab_diagnosis::explain::dots;
use lcdlab_script::syntax::{Glyph, Kind, Piece, Statement, is_art, is_name, is_quote, same_name};
use lcdlab_script::text::{indent_at, remove, replace};
use lcdlab_script::{Script, Span};

pub(crate) fn art_block(bitmap: &Bitmap) -> String {
    format!(
        "{{\n{}}}",
        bitmap.to_string().lines().map(|row| format!("  {row}\n")).collect::<String>()
    )
}

pub(crate) fn block(rows: &[u8]) -> String {
    art_block(&Bitmap::of_glyph(rows))
}

/// The statement that defines a glyph.
pub fn glyph(name: &str, slot: u8, rows: &[u8]) -> String {
    format!("glyph {name} slot {slot} {}", block(rows))
}

/// Gives a frame of `glyph`, which was parsed from `source`, these rows. Bytes stay bytes, and comments stay.
pub(crate) fn redraw(source: &str, glyph: &Glyph, frame: usize, rows: &[u8]) -> String {
    let frame = &glyph.frames[frame % glyph.frames.len()];
    let new_rows = rows
        .iter()
        .rposition(|&row| row != 0)
        .map_or(&[][..], |last| rows.get(frame.rows.len()..=last).unwrap_or_default());
    let Some(&last) = frame.row_spans.last() else {
        return replace(source, frame.span, &block(rows));
    };
    let spell = |like: Span, byte: u8| match &source[like.range()] {
        word if is_art(word) => dots(byte),
        word if word.starts_with("0x") || word.starts_with("0X") => format!("0x{byte:02X}"),
        word if word.len() > 4 => format!("0b{byte:05b}"),
        _ => format!("{byte:02X}"),
    };
    // New rows go on lines of their own if the last has one, and after its comment.
    let line_end = source[last.end..frame.span.end].find('\n').map(|at| last.end + at);
    let gap = line_end.map_or(" ".into(), |_| format!("\n{}", indent_at(source, last.start)));
    let added: String = new_rows.iter().map(|&row| format!("{gap}{}", spell(last, row))).collect();
    let at = line_end.unwrap_or(last.end);
    let text = replace(source, Span { start: at, end: at, ..last }, &added);
    let changes = frame
        .row_spans
        .iter()
        .zip(&frame.rows)
        .zip(rows)
        .rev()
        .filter(|((_, old), new)| *old & 0x1F != **new);
    changes.fold(text, |text, ((&span, old), new)| {
        replace(&text, span, &spell(span, old & 0xE0 | new))
    })
}

/// Renames every glyph called `old`, and its uses.
///
/// # Errors
/// If `new` is no name, or is another glyph's.
pub fn rename(source: &str, old: &str, new: &str) -> Result<String, &'static str> {
    let script = Script::parse(source);
    if !is_name(new) || new.contains(is_quote) {
        return Err("A name has only letters, digits, _ and -.");
    }
    if !same_name(old, new) && script.glyphs().iter().any(|glyph| same_name(&glyph.name, new)) {
        return Err("Another glyph has that name.");
    }
    let spans =
        script.glyph_names().iter().rev().filter(|span| same_name(&source[span.range()], old));
    Ok(spans.fold(source.into(), |text, span| replace(&text, *span, new)))
}

/// Takes out every glyph called `name`, its uses, and the statements that did nothing else.
pub(crate) fn remove_glyph(source: &str, name: &str) -> String {
    fn idle(statement: &Statement, is_gone: &dyn Fn(usize) -> bool, spans: &mut Vec<Span>) -> bool {
        let before = spans.len();
        let goes = match &statement.kind {
            Kind::Glyph(glyph) | Kind::Frame { glyph, .. } => is_gone(*glyph),
            Kind::Print(text) => matches!(text[..], [Piece::Glyph(glyph)] if is_gone(glyph)),
            Kind::Repeat { body, .. } => {
                let kept = body
                    .iter()
                    .filter(|inner| {
                        !idle(inner, is_gone, spans) && !matches!(inner.kind, Kind::Wait(_))
                    })
                    .count();
                kept == 0 && spans.len() > before
            }
            Kind::Screen { body, .. } => {
                body.iter().for_each(|inner| _ = idle(inner, is_gone, spans));
                false
            }
            _ => false,
        };
        if goes {
            spans.truncate(before);
            spans.push(statement.span);
        }
        goes
    }
    let script = Script::parse(source);
    let mut spans = Vec::new();
    for statement in script.statements() {
        idle(statement, &|glyph| same_name(&script.glyphs()[glyph].name, name), &mut spans);
    }
    let within =
        |span: &Span| spans.iter().any(|statement: &Span| statement.range().contains(&span.start));
    let uses = script
        .glyph_names()
        .iter()
        .filter(|span| same_name(&source[span.range()], name) && !within(span));
    let mut cuts: Vec<_> = uses
        .map(|&span| (Span { start: span.start - 1, end: span.end + 1, ..span }, false))
        .collect();
    for &span in &spans {
        cuts.insert(cuts.partition_point(|(other, _)| other.start < span.start), (span, true));
    }
    cuts.iter().rev().fold(source.into(), |text, &(span, whole)| {
        if whole { remove(&text, span) } else { replace(&text, span, "") }
    })
}

/// `wanted`, numbered if need be so that no glyph of `script` has it.
pub(crate) fn unused_name(script: &Script, wanted: &str) -> String {
    let wanted = if is_name(wanted) { wanted } else { "glyph" };
    let names =
        std::iter::once(wanted.into()).chain((2..).map(|number| format!("{wanted}_{number}")));
    let free = |name: &String| !script.glyphs().iter().any(|glyph| same_name(&glyph.name, name));
    names.into_iter().find(free).unwrap_or_default()
}
