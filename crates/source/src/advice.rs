//! A script's problems in the terms of the source that it came from.

use crate::traffic::{Sent, Terms, Traffic};
use lcdlab_script::{Code, Diagnostic};

/// Whether a problem may be only the reader's, because of what it could not see.
/// `after` is how many transfers came before it.
pub fn is_in_doubt(found: &Diagnostic, after: usize, traffic: &Traffic, source: &str) -> bool {
    let shifts = || {
        traffic
            .sent
            .iter()
            .any(|(sent, _)| matches!(sent, Sent::Command(0x05 | 0x07 | 0x18..=0x1F)))
    };
    let has_guessed = || traffic.notes.iter().any(|note| note.code == Code::NotTranslated);
    match found.code {
        // A driver's delays are not in the script, and escapes are not UTF-8 by mistake.
        Code::PacingMatters | Code::NoBacklight => true,
        Code::Utf8Bytes => source.is_ascii(),
        // The turns of the loop that were not run would bring the text into view.
        Code::OffGlass
            if traffic.is_cut_short && shifts() || has_guessed() && source.contains("scroll") =>
        {
            true
        }
        // What is left out, even later, may upload a glyph or turn the display on.
        Code::UndefinedGlyph if found.span.is_some_and(|it| traffic.line_ends.contains(&it)) => {
            false
        }
        Code::UndefinedGlyph | Code::DisplayOff => traffic.first_loss.is_some(),
        Code::Limit | Code::Syntax => false,
        _ => traffic.first_loss.is_some_and(|loss| loss <= after),
    }
}

/// How to mend it in the source. Its span must be the source's already.
pub fn help(found: &Diagnostic, traffic: &Traffic) -> String {
    let own = |call: &str| {
        if traffic.object.is_empty() { call.into() } else { format!("{}.{call}", traffic.object) }
    };
    let is_line_end = found.span.is_some_and(|it| traffic.line_ends.contains(&it));
    match (&traffic.terms, found.code) {
        (Terms::Library { goto, glyph, .. }, Code::TextIntoCgram) if !glyph.contains(' ') => {
            format!("Call `{}` after `{glyph}`, which leaves the address counter in CGRAM.", own(goto))
        }
        (Terms::Library { goto, .. }, Code::TextIntoCgram) => format!("Call `{}` after the glyph's rows.", own(goto)),
        (Terms::Library { goto, .. }, Code::UndefinedGlyph) if is_line_end || found.message.starts_with("Code 0A") => {
            format!("The chip has no line ends. Use `{}` without one, and `{}` for the next row.", own("print"), own(goto))
        }
        (Terms::Library { glyph, .. }, Code::UndefinedGlyph) if !glyph.contains(' ') => {
            format!("Call `{}` for this slot first. To show a number, print it.", own(glyph))
        }
        (Terms::Library { goto, .. }, Code::OffGlass | Code::RowOrder) if !found.help.contains("8x2") => {
            format!("Text does not go on in the next row by itself. Shorten it, or call `{}` for each row.", own(goto))
        }
        (Terms::Library { goto, .. }, Code::InvalidAddress) => format!("Check the column and the row that `{}` is given.", own(goto)),
        (Terms::Library { begin: "", .. }, Code::OneLineMode) => "Give the library two or more rows. A 16x1 that is wired as 8x2 has 8 columns and 2 rows.".into(),
        (Terms::Library { .. }, Code::OneLineMode | Code::OffGlass) => {
            format!("Give `{}` the columns and the rows. A 16x1 that is wired as 8x2 has 8 and 2.", own("begin"))
        }
        (Terms::Library { begin, .. }, Code::NotInitialised | Code::NibbleOutOfStep | Code::BusMismatch) if !begin.is_empty() => {
            format!("Call `{}` before anything else.", own(begin))
        }
        (_, Code::Utf8Bytes) => match found.help.strip_suffix('.').and_then(|it| u8::from_str_radix(it.rsplit(' ').next()?, 16).ok()) {
            Some(code) => format!("{} Write `\\{code:03o}` in the string in its place.", found.help),
            None => found.help.clone(),
        },
        (Terms::HomeMade(command), Code::TextIntoCgram) => format!("Call `{command}(0x80)`, or set another DDRAM address, after the glyph's rows."),
        (Terms::HomeMade(command), Code::DisplayOff) => format!("Call `{command}(0x0C)`."),
        (terms, _) => match (terms, found.help.split_once("`cmd ")) {
            (Terms::HomeMade(command), Some((before, rest))) => format!("{before}`{command}(0x{}", rest.replacen('`', ")`", 1)),
            _ => found.help.replace("`cmd ", "`"),
        },
    }
}

/// A blank glass needs a word, where the program has wiped it as its last act.
pub fn note_last_clear(traffic: &mut Traffic) {
    let is_letter = |(sent, _): &(Sent, _)| matches!(sent, Sent::Letter(_));
    let Some(last_letter) = traffic.sent.iter().rposition(is_letter) else { return };
    if let Some(&(_, place)) =
        traffic.sent[last_letter..].iter().find(|it| it.0 == Sent::Command(0x01))
    {
        let message = "The program is followed to its end, or once round its loop, and this clears the display last. Step back along the timeline to see its text.";
        traffic.assume(place, message.into());
    }
}
