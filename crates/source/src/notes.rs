//! Folds what could not be followed into one short list, the most important first.

use crate::sources::Sources;
use crate::traffic::{Note, NoteKind, Sent, Traffic, excerpt};
use lcdlab_script::{Code, Diagnostic};

/// Further lines that a note names.
const MAX_OTHER_LINES: usize = 8;

const TRY_TEXT: &str = "To see it with a real value, replace the unknown one in the source.";
const TRY_PATH: &str =
    "To see what happens with a certain value, replace the unknown one in the source.";

/// How many notes of a kind stand alone, and how the last of them names the others' lines.
fn folding(kind: NoteKind) -> (usize, &'static str) {
    match kind {
        NoteKind::Loss => (2, "More is left out at"),
        NoteKind::UnknownText => (1, "A `?` is also written at"),
        NoteKind::Guess => (1, "Other values that cannot be known are at"),
        NoteKind::Assumption => (4, "More is assumed at"),
    }
}

/// Adds a note for each call that has sent what cannot be known.
pub fn note_unknowns(traffic: &mut Traffic, sources: &Sources) {
    let is_unknown = |sent| matches!(sent, Sent::UnknownLetter | Sent::UnknownCommand);
    let mut unknowns: Vec<_> = traffic.sent.iter().copied().filter(|it| is_unknown(it.0)).collect();
    unknowns.dedup();
    for (sent, place) in unknowns {
        let call = excerpt(&sources.text, place);
        let (kind, message) = if sent == Sent::UnknownLetter {
            let what = format!("Part of what `{call}` writes cannot be worked out from the source");
            (NoteKind::UnknownText, format!("{what}, so it shows as `?`."))
        } else {
            let why = "the instruction cannot be worked out from the source";
            (NoteKind::Loss, format!("`{call}` is left out: {why}."))
        };
        traffic.note(kind, place, message);
    }
}

fn diagnostic(note: &Note) -> Diagnostic {
    let (code, help) = match note.kind {
        NoteKind::Loss => (Code::NotTranslated, ""),
        NoteKind::Assumption => (Code::Assumption, ""),
        NoteKind::UnknownText => (Code::NotTranslated, TRY_TEXT),
        NoteKind::Guess => (Code::NotTranslated, TRY_PATH),
    };
    let mut found = Diagnostic::new(code, &note.message).help(help);
    found.span = note.span;
    found
}

fn other_lines(others: &[&Note], last: &Note, sources: &Sources) -> Option<String> {
    let mut spans: Vec<_> = others.iter().filter_map(|note| note.span).collect();
    spans.retain(|span| last.span.is_none_or(|own| own.line != span.line));
    spans.sort_by_key(|span| span.line);
    spans.dedup_by_key(|span| span.line);
    let mut names: Vec<_> =
        spans.iter().take(MAX_OTHER_LINES).map(|&it| sources.line_name(it)).collect();
    if spans.len() > MAX_OTHER_LINES {
        names.push(format!("{} more", spans.len() - MAX_OTHER_LINES));
    }
    let last = names.pop()?;
    // `main.c:12` needs no word before it.
    let has_file = names.first().unwrap_or(&last).contains(':');
    Some(match (names.is_empty(), has_file) {
        (true, true) => last,
        (true, false) => format!("line {last}"),
        (false, true) => format!("{} and {last}", names.join(", ")),
        (false, false) => format!("lines {} and {last}", names.join(", ")),
    })
}

pub fn folded(notes: &[Note], sources: &Sources) -> Vec<Diagnostic> {
    let mut sorted: Vec<&Note> = notes.iter().collect();
    sorted.sort_by_key(|note| note.kind);
    sorted.dedup_by(|a, b| a.kind == NoteKind::Assumption && a.message == b.message);
    let mut all = Vec::new();
    for notes in sorted.chunk_by(|a, b| a.kind == b.kind) {
        let (count, lead) = folding(notes[0].kind);
        let (alone, others) = notes.split_at(count.min(notes.len()));
        all.extend(alone.iter().map(|note| diagnostic(note)));
        if let Some((lines, last)) =
            other_lines(others, alone[alone.len() - 1], sources).zip(all.last_mut())
        {
            last.message += &format!(" {lead} {lines}.");
        }
    }
    all
}

/// A sentence, with a space before it, about the first thing that was left out or guessed.
pub fn first_loss(traffic: &Traffic, sources: &Sources) -> Option<String> {
    let note = traffic
        .notes
        .iter()
        .filter(|it| it.kind != NoteKind::Assumption)
        .min_by_key(|it| it.kind)?;
    Some(format!(" On line {}, {}", sources.line_name(note.span?), note.message))
}
