//! Glyphs alone, as arrays. Each can be pasted back in.

use crate::dialect::hex;
use crate::names::Names;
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

/// `glyphs` as source code: a row to a line with its dot art if `binary`, else a line of hexadecimal each.
pub fn export_glyphs(glyphs: &[NamedGlyph], format: GlyphFormat, binary: bool) -> String {
    let mut names = Names::default();
    let mut array = |(index, glyph): (usize, &NamedGlyph)| {
        let at = names.index(&glyph.name, index);
        // The prefix keeps it clear of keywords, and of libraries' own names.
        let upper = format!("GLYPH_{}", names.table[at].name);
        let (lower, length) = (upper.to_ascii_lowercase(), glyph.rows.len());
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
    let arrays: Vec<String> = glyphs.iter().enumerate().map(&mut array).collect();
    let head = if format == GlyphFormat::C { "#include <stdint.h>\n\n" } else { "" };
    head.to_owned() + &arrays.join(if binary || format == GlyphFormat::DotArt { "\n" } else { "" })
}
