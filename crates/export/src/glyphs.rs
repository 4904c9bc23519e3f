//! Glyphs alone, as arrays. Each can be pasted back in.

use crate::dialect::hex;
use crate::names::{Names, is_reserved};
use lcdlab_art::NamedGlyph;
use lcdlab_diagnosis::explain::dots;

/// The language of the arrays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum GlyphFormat {
    Arduino,
    C,
    Rust,
    Python,
    DotArt,
}

impl GlyphFormat {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Arduino, Self::C, Self::Rust, Self::Python, Self::DotArt];

    /// Its name for people.
    pub fn title(self) -> &'static str {
        ["Arduino", "C", "Rust", "Python", "Dot art"][self as usize]
    }

    /// A fitting name for the file.
    pub fn file_name(self) -> &'static str {
        ["glyphs.h", "glyphs.h", "glyphs.rs", "glyphs.py", "glyphs.txt"][self as usize]
    }
}

/// `glyphs` as source code: a row to a line with its dot art if `binary`, else a line of
/// hexadecimal each. Each array's name starts with `glyph_`.
pub fn export_glyphs(glyphs: &[NamedGlyph], format: GlyphFormat, binary: bool) -> String {
    arrays(glyphs, &array_names(glyphs, &|_| true), format, binary)
}

/// Like [`export_glyphs`], but each array has its glyph's own name, unless the language has a use
/// for that.
pub fn export_named_glyphs(glyphs: &[NamedGlyph], format: GlyphFormat, binary: bool) -> String {
    arrays(glyphs, &array_names(glyphs, &is_reserved), format, binary)
}

/// In capitals.
pub(crate) fn array_names(
    glyphs: &[NamedGlyph],
    needs_prefix: &dyn Fn(&str) -> bool,
) -> Vec<String> {
    let mut names = Names::default();
    (0..).zip(glyphs).for_each(|(index, glyph)| _ = names.index(&glyph.name, index));
    let prefixed = |name: String| if needs_prefix(&name) { format!("GLYPH_{name}") } else { name };
    names.table.into_iter().map(|it| prefixed(it.name)).collect()
}

pub(crate) fn arrays(
    glyphs: &[NamedGlyph],
    names: &[String],
    format: GlyphFormat,
    binary: bool,
) -> String {
    let array = |(glyph, upper): (&NamedGlyph, &String)| {
        let lower = upper.to_ascii_lowercase();
        let length = glyph.rows.len();
        let (open, close, comment) = match format {
            GlyphFormat::Arduino => (format!("byte {lower}[{length}] = {{"), "};", "//"),
            GlyphFormat::C => (format!("const uint8_t {lower}[{length}] = {{"), "};", "//"),
            GlyphFormat::Rust => (format!("pub const {upper}: [u8; {length}] = ["), "];", "//"),
            GlyphFormat::Python => (format!("{upper} = bytearray(["), "])", "#"),
            GlyphFormat::DotArt => {
                return format!(
                    "{lower}\n{}",
                    glyph.rows.iter().map(|&row| dots(row) + "\n").collect::<String>()
                );
            }
        };
        let rows = match binary {
            true => glyph.rows.iter().fold("\n".into(), |rows: String, &row| {
                format!("{rows}    0b{row:05b},  {comment} {}\n", dots(row))
            }),
            false => glyph.rows.iter().copied().map(hex).collect::<Vec<_>>().join(", "),
        };
        format!("{open}{rows}{close}\n")
    };
    let arrays: Vec<String> = glyphs.iter().zip(names).map(array).collect();
    let head = if format == GlyphFormat::C { "#include <stdint.h>\n\n" } else { "" };
    head.to_owned() + &arrays.join(if binary || format == GlyphFormat::DotArt { "\n" } else { "" })
}
