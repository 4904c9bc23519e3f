use lcdlab_art::{Bitmap, NamedGlyph};
use lcdlab_export::*;
use lcdlab_script::{Diagnostic, Script};
use std::fmt::Debug;

const _: () = {
    implements!(BitmapFormat: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open BitmapFormat: Pages | Rows | Xbm | ImageRaw);
    let _: &[BitmapFormat] = BitmapFormat::ALL;
    let _: fn(BitmapFormat) -> &'static str = BitmapFormat::name;
    let _: fn(BitmapFormat) -> &'static str = BitmapFormat::title;
    let _: fn(BitmapFormat) -> &'static str = BitmapFormat::file_name;
    let _: fn(&Bitmap, BitmapFormat) -> String = export_bitmap;

    implements!(GlyphFormat: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open GlyphFormat: Arduino | C | Rust | Python | DotArt);
    let _: &[GlyphFormat] = GlyphFormat::ALL;
    let _: fn(GlyphFormat) -> &'static str = GlyphFormat::title;
    let _: fn(GlyphFormat) -> &'static str = GlyphFormat::file_name;
    let _: fn(&[NamedGlyph], GlyphFormat, bool) -> String = export_glyphs;

    implements!(Language: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Language: C | Rust | Arduino | ArduinoI2c | MicroPython);
    let _: &[Language] = Language::ALL;
    let _: fn(Language) -> &'static str = Language::name;
    let _: fn(Language) -> &'static str = Language::title;
    let _: fn(Language) -> &'static str = Language::file_name;
    let _: fn(&Script, Language) -> Result<String, Vec<Diagnostic>> = export;
    let _: fn(&Script, Language) -> Vec<&'static str> = signals;
    let _: fn(&Script, Language, &str) -> Result<String, Vec<Diagnostic>> = export_with_pins;
};

#[test]
fn a_script_is_exported() {
    let code = export(&Script::parse("init; print \"Hi\""), Language::C).unwrap();
    assert!(code.contains("lcd_print(\"Hi\");"));
}
