//! What someone saw on a real glass, and whether a model shows that.

use lcdlab_core::{Cell, Lcd, Rom};

/// One cell, as it was seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// Anything.
    Any,
    /// A character, whichever code it has.
    Character(char),
    /// A character code.
    Code(u8),
    /// Any of CGRAM's glyphs.
    Glyph,
}

impl From<char> for Mark {
    fn from(character: char) -> Self {
        match character {
            '?' | '\u{FFFD}' => Self::Any,
            '\u{FFFC}' => Self::Glyph,
            _ => Self::Character(character),
        }
    }
}

/// What a glass looks like, where there is no text to copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Picture {
    /// Nothing at all.
    Blank,
    /// The first row is dark, as it is from power-on.
    OneRowOfBlocks,
    /// Every row is dark.
    TwoRowsOfBlocks,
    /// Something that was never sent.
    Garbage,
    /// Some of what was sent, and nothing else.
    HalfTheText,
}

/// What is seen.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symptom {
    /// A row, from its left. The rest of it is blank.
    Row(u8, Vec<Mark>),
    /// The whole glass.
    Picture(Picture),
}

/// What is seen, and when.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sighting {
    /// After how many steps.
    pub step: usize,
    /// What is seen then.
    pub symptom: Symptom,
}

impl Symptom {
    /// Whether `lcd` looks like this. `meant` is the model with no fault added.
    pub fn is_on(&self, lcd: &Lcd, meant: &Lcd) -> bool {
        match self {
            Self::Row(row, marks) => has_row(lcd, *row, marks),
            Self::Picture(picture) => has_picture(lcd, meant, *picture),
        }
    }
}

fn is_blank(code: u8, lcd: &Lcd) -> bool {
    let rom = lcd.setup().rom;
    lcd.hd44780()[0].registers().pattern(code, rom).iter().all(|&row| row == 0)
}

/// Whether two codes cannot be told apart on the glass.
pub fn looks_alike(rom: Rom, a: u8, b: u8) -> bool {
    a == b
        || a.max(b) < 0x10 && a % 8 == b % 8
        || a.min(b) >= 0x10 && rom.rows(a) == rom.rows(b)
        || rom.label(a).is_some_and(|label| rom.label(b) == Some(label))
}

/// An undriven second line raises the contrast of the first, whose cells then show as blocks.
fn drives_one_line(lcd: &Lcd) -> bool {
    lcd.setup().module.glass.has_two_lines() && lcd.hd44780().iter().any(|chip| !chip.registers().n)
}

fn has_row(lcd: &Lcd, row: u8, marks: &[Mark]) -> bool {
    let glass = lcd.setup().module.glass;
    let rom = lcd.setup().rom;
    if row >= glass.rows || glass.is_graphic() {
        return false;
    }
    let are_blocks = marks.len() >= 8 && marks.iter().all(|&mark| mark == Mark::Character('█'));
    if are_blocks && row.is_multiple_of(2) && drives_one_line(lcd) && has_row(lcd, row, &[]) {
        return true;
    }
    let mut cells = (0..glass.columns).map(|column| lcd.code(Cell { column, row }).unwrap_or(b' '));
    let mut next_is = |fits: &dyn Fn(u8) -> bool| fits(cells.next().unwrap_or(b' '));
    let is_start = marks.iter().all(|&mark| match mark {
        Mark::Any => next_is(&|_| true),
        Mark::Glyph => next_is(&|found| found < 0x10),
        Mark::Code(code) => next_is(&|found| looks_alike(rom, code, found)),
        Mark::Character(' ') => next_is(&|found| is_blank(found, lcd)),
        Mark::Character(character) => rom.encode(character).is_some_and(|mut codes| {
            codes.all(|code| next_is(&|found| looks_alike(rom, code, found)))
        }),
    });
    is_start && cells.all(|found| is_blank(found, lcd))
}

/// The codes that show something, in reading order; of a graphic glass, each column's lit dots.
fn content(lcd: &Lcd) -> Vec<u64> {
    let chips = lcd.ks0108().iter().map(|chip| chip.registers()).filter(|chip| chip.on);
    let columns = chips.flat_map(|chip| (0..64).map(|y| chip.column(y))).filter(|&dots| dots != 0);
    let codes = lcd.setup().module.glass.cells().filter_map(|cell| lcd.code(cell));
    codes.filter(|&code| !is_blank(code, lcd)).map(u64::from).chain(columns).collect()
}

fn has_picture(lcd: &Lcd, meant: &Lcd, picture: Picture) -> bool {
    let shown = content(lcd);
    let meant = content(meant);
    let mut rest = meant.iter();
    let is_part = shown.iter().all(|item| rest.any(|other| other == item));
    match picture {
        Picture::Blank => shown.is_empty(),
        Picture::OneRowOfBlocks => shown.is_empty() && drives_one_line(lcd),
        Picture::TwoRowsOfBlocks => shown.len() > 8 && shown.iter().all(|&code| code == 0xFF),
        Picture::Garbage => !is_part,
        Picture::HalfTheText => is_part && (1..meant.len()).contains(&shown.len()),
    }
}
