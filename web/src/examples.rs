//! The scripts of the Examples menu.

#[derive(Clone, Copy)]
pub struct Example {
    pub title: &'static str,
    pub text: &'static str,
}

macro_rules! examples {
    ($($title:literal $file:literal,)*) => {
        &[$(Example { title: $title, text: include_str!(concat!("../../examples/", $file, ".lcd")) }),*]
    };
}

pub const WORKING: &[Example] = examples![
    "Hello, with a glyph (TC1602D)" "hello",
    "One row in two halves (BC1601D)" "split-row",
    "Cyrillic (BC1602H)" "cyrillic",
    "Byte by byte (bolymin-1602)" "raw-bytes",
    "Marquee (16x2)" "marquee",
    "Big digits, a bar, frames (20x4)" "charging",
    "Dashboard (BG12864A)" "dashboard",
    "Night sky (BG12864A)" "night-sky",
];

pub const GLYPHS: Example = examples!["Your glyphs" "glyphs",][0];
