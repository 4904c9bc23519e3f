//! Glyphs with the few lines that load and show them: what the glyph designer's visitors come for.

use crate::Language;
use crate::dialect::hex;
use crate::glyphs::{GlyphFormat, array_names, arrays};
use crate::names::is_reserved;
use crate::template::Template;
use lcdlab_art::NamedGlyph;
use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Bus, Setup};

/// For Arduino it is a whole sketch. For MicroPython it is for python_lcd, and for C and Rust for
/// the driver that [`export`](crate::export) writes. A glyph with no code, such as a later frame,
/// is only defined.
pub fn export_snippet(
    glyphs: &[(Option<u8>, NamedGlyph)],
    setup: &Setup,
    language: Language,
) -> String {
    let (codes, glyphs): (Vec<_>, Vec<_>) = glyphs.iter().cloned().unzip();
    let names = array_names(&glyphs, &is_reserved);
    let format = match language {
        Language::C => GlyphFormat::C,
        Language::Rust => GlyphFormat::Rust,
        Language::MicroPython => GlyphFormat::Python,
        _ => GlyphFormat::Arduino,
    };
    let lines = |(code, upper): (&Option<u8>, &String)| {
        let code = (*code)?;
        let lower = upper.to_ascii_lowercase();
        Some(match format {
            GlyphFormat::C => [
                format!("lcd_command(0x40 | {code} << 3);\nlcd_write({lower}, sizeof {lower});\n"),
                format!("lcd_data({code});\n"),
            ],
            GlyphFormat::Rust => [
                format!("lcd.command(0x40 | ({code} << 3))?;\nlcd.write(&{upper})?;\n"),
                format!("lcd.data({code})?;\n"),
            ],
            GlyphFormat::Python => [
                format!("lcd.custom_char({code}, {upper})\n"),
                format!("lcd.putchar(chr({code}))\n"),
            ],
            _ => [
                format!("lcd.createChar({code}, {lower});\n"),
                format!("lcd.write(byte({code}));\n"),
            ],
        })
    };
    let (load, show): (String, String) =
        codes.iter().zip(&names).filter_map(lines).map(Into::into).unzip();
    let glass = setup.module.glass;
    let backpack = if let Bus::I2c(backpack) = setup.bus { backpack } else { Backpack::COMMON };
    let is_split = glass.rows == 1 && glass.has_two_lines();
    let values = [
        ("arrays", arrays(&glyphs, &names, format, true)),
        (
            "size",
            if is_split { "8, 2".into() } else { format!("{}, {}", glass.columns, glass.rows) },
        ),
        ("address", hex(backpack.address)),
        ("load", load),
        ("show", show),
    ];
    let flags = [(language.name(), true), ("sketch", format == GlyphFormat::Arduino)];
    Template { flags: &flags, values: &values }.fill(include_str!("../templates/snippet.in"))
}
