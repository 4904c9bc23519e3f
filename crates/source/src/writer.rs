//! Traffic as a script: a line for each call, with that call as its comment.

use crate::sources::Sources;
use crate::traffic::{Sent, Traffic, excerpt};
use lcdlab_script::{Span, limits, text};

/// Of a line's statements, in transfers.
const LONGEST_LINE: usize = 48;

/// One line of the script.
pub struct Line {
    pub text: String,
    /// The call that it comes from.
    pub place: Option<Span>,
    /// How many transfers come before it.
    pub after: usize,
}

/// Text as a compiler stores it, with an escape for each byte that is no character.
fn quoted(bytes: &[u8]) -> String {
    let mut inside = String::new();
    for chunk in bytes.utf8_chunks() {
        let quoted = text::quote(chunk.valid());
        inside += &quoted[1..quoted.len() - 1];
        inside.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
    }
    format!("\"{inside}\"")
}

/// For transfers of one kind.
fn statement(run: &[(Sent, Span)]) -> Option<String> {
    let byte = |(sent, _): &(Sent, Span)| match *sent {
        Sent::Command(byte) | Sent::Data(byte) | Sent::Letter(byte) => Some(byte),
        Sent::UnknownLetter => Some(b'?'),
        _ => None,
    };
    let bytes: Vec<u8> = run.iter().filter_map(byte).collect();
    let hex = || bytes.iter().map(|byte| format!(" {byte:02X}")).collect::<String>();
    Some(match run[0].0 {
        Sent::Command(_) => format!("cmd{}", hex()),
        Sent::Letter(_) | Sent::UnknownLetter if bytes.iter().any(|&byte| byte >= b' ') => {
            format!("data {}", quoted(&bytes))
        }
        Sent::Letter(_) | Sent::UnknownLetter | Sent::Data(_) => format!("data{}", hex()),
        Sent::Nibble(value) => format!("nibble {value:X}"),
        Sent::DataNibble(value) => format!("nibble data {value:X}"),
        Sent::Init => "init".into(),
        Sent::Backlight(on) => format!("backlight {}", if on { "on" } else { "off" }),
        Sent::Milliseconds(count) => format!("wait {count}ms"),
        Sent::Strobe | Sent::UnknownCommand => return None,
    })
}

/// The lines, and whether all of them fit in a script.
pub fn lines(traffic: &Traffic, sources: &Sources) -> (Vec<Line>, bool) {
    let joins = |(a, _): &(Sent, Span), (b, _): &(Sent, Span)| {
        a.is_text() && b.is_text()
            || matches!(
                (a, b),
                (Sent::Command(_), Sent::Command(_)) | (Sent::Data(_), Sent::Data(_))
            )
    };
    // Waits at the end would only keep the last picture waiting.
    let end = traffic
        .sent
        .iter()
        .rposition(|(sent, _)| !matches!(sent, Sent::Milliseconds(_)))
        .map_or(0, |at| at + 1);
    let mut lines = Vec::new();
    let mut after = 0;
    let mut size = 0;
    for call in traffic.sent[..end].chunk_by(|a, b| a.1 == b.1) {
        for (index, part) in call.chunks(LONGEST_LINE).enumerate() {
            let place = Some(part[0].1).filter(|place| place.line > 0);
            let mut text =
                part.chunk_by(joins).filter_map(statement).collect::<Vec<_>>().join("; ");
            if let Some(place) = place.filter(|_| index == 0 && !text.is_empty()) {
                let line = sources.line_name(place).replace(char::is_control, " ");
                text = format!("{text:<23} // {line}: {}", excerpt(&sources.text, place));
            }
            size += text.len() + 1;
            if size > limits::SCRIPT_BYTES - 4096 {
                return (lines, false);
            }
            lines.extend((!text.is_empty()).then_some(Line { text, place, after }));
            after += part.len();
        }
    }
    (lines, true)
}
