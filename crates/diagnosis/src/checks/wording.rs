//! Words and remedies for mistakes that only the glass shows.

use crate::explain::codes_as_text;
use crate::{Code, Place, Problem, Remedy};
use lcdlab_core::hd44780::Registers;
use lcdlab_core::{Lcd, Op};

pub fn one_line_mode(registers: &Registers, mode: Option<(u8, Place)>, lcd: &Lcd) -> Problem {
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
    let two_lines = Op::Command(if registers.dl { 0x38 } else { 0x28 });
    let amend = mode.and_then(|(sent, place)| {
        Some(Remedy::Amend { origin: place.origin?, sent, right: sent | 0x08 })
    });
    Problem::new(Code::OneLineMode, message)
        .help("Set N in the function set: `{op}`.")
        .citing(two_lines)
        .remedies(amend.into_iter().chain([Remedy::SendBefore(two_lines)]))
}

pub fn off_glass(address: u8, byte: u8, lcd: &Lcd) -> Problem {
    let setup = lcd.setup();
    let glass = lcd.setup().module.glass;
    let text = codes_as_text(&[byte], setup.rom);
    let message =
        format!("`{text}` went to DDRAM address {address:02X}, which the glass never shows.");
    let help = if glass.rows == 1 && glass.has_two_lines() {
        "This 16x1 is wired as 8x2: its right half starts at address 40 (`{op}`)."
    } else {
        "AC does not wrap at the edge of the glass. Set the next row's address, or shift the \
         display."
    };
    Problem::new(Code::OffGlass, message)
        .help(help)
        .citing(Op::Command(0xC0))
        .remedies([Remedy::FollowGlass])
}

pub fn undefined_glyph(code: u8, rows: usize) -> Problem {
    let state = if rows < 8 { "is only partly written" } else { "is never written" };
    let message =
        format!("Code {code:02X} shows a CGRAM glyph that {state}, so it appears as random dots.");
    let help = match code {
        b'\r' | b'\n' => {
            "If this is a line ending, leave it out: the chip has none. Set the next row's address \
             instead."
        }
        0 => "Upload the glyph, or, if this is a string's terminator, stop before it.",
        _ => "Upload the glyph. To show a digit, send its ASCII code, 30 to 39.",
    };
    Problem::new(Code::UndefinedGlyph, message).help(help)
}
