//! Words and fixes for mistakes that only the glass shows.

use super::Place;
use crate::explain::codes_as_text;
use crate::program::{Kind, Statement};
use crate::{Code, Diagnostic, Fix, edit};
use lcdlab_core::hd44780::Registers;
use lcdlab_core::{Lcd, Op};

pub fn one_line_mode(
    registers: &Registers,
    mode: Option<(u8, Place)>,
    place: Place,
    lcd: &Lcd,
) -> Diagnostic {
    let module = lcd.setup().module;
    let lost = match module.glass.rows {
        1 => "its right half stays",
        2 => "its lower row stays",
        _ => "its second and fourth rows stay",
    };
    let message = format!(
        "The chip is in one-line mode (N=0), but the {} is wired as two lines, so {lost} blank.",
        module.name
    );
    let statement = if registers.dl { "cmd 38" } else { "cmd 28" };
    let help = format!("Set N in the function set: `{statement}`.");
    let mended = mode.and_then(|(code, place)| {
        let Statement { kind: Kind::Ops(ops), span } = place.statement? else { return None };
        let at = ops.iter().rposition(|&op| op == Op::Command(code))?;
        let mut text = String::from("cmd");
        for (index, op) in ops.iter().enumerate() {
            let Op::Command(code) = op else { return None };
            text += &format!(" {:02X}", code | u8::from(index == at) << 3);
        }
        Some(Fix::replace(*span, &text))
    });
    Diagnostic::new(Code::OneLineMode, message).help(help).fix(mended.or(place.insert(statement)))
}

pub fn off_glass(address: u8, byte: u8, place: Place, lcd: &Lcd) -> Diagnostic {
    let (setup, glass) = (lcd.setup(), lcd.setup().module.glass);
    let text = codes_as_text(&[byte], setup.rom);
    let message =
        format!("`{text}` went to DDRAM address {address:02X}, which the glass never shows.");
    let help = if glass.rows == 1 && glass.has_two_lines() {
        "This 16x1 is wired as 8x2: its right half starts at address 40 (`cmd C0`)."
    } else {
        "AC does not wrap at the edge of the glass. Set the next row's address, or shift the display."
    };
    Diagnostic::new(Code::OffGlass, message).help(help).fix(print_instead(place))
}

/// `print` follows the glass, where `data` follows DDRAM.
pub fn print_instead(place: Place) -> Option<Fix> {
    place.statement.and_then(|statement| match &statement.kind {
        Kind::Data { bytes, .. }
            if !place.opens_statement && bytes.iter().all(|byte| matches!(byte, b' '..=b'~')) =>
        {
            let text: String = bytes.iter().map(|&byte| char::from(byte)).collect();
            Some(Fix::replace(statement.span, &edit::print(&text)))
        }
        _ => None,
    })
}

pub fn undefined_glyph(code: u8, rows: usize) -> Diagnostic {
    let state = if rows < 8 { "is only partly written" } else { "is never written" };
    let message =
        format!("Code {code:02X} shows a CGRAM glyph that {state}, so it appears as random dots.");
    let help = match code {
        b'\r' | b'\n' => {
            "If this is a line ending, leave it out: the chip has none. Set the next row's address instead."
        }
        0 => "Upload the glyph, or, if this is a string's terminator, stop before it.",
        _ => "Upload the glyph. To show a digit, send its ASCII code, 30 to 39.",
    };
    Diagnostic::new(Code::UndefinedGlyph, message).help(help)
}
