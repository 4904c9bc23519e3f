//! The many ways in which Unicode spells one dot pattern.

/// Three texts of one length: each `whole` character is a base followed by a mark.
struct Pairs {
    whole: &'static str,
    bases: &'static str,
    marks: &'static str,
}

include!(concat!(env!("OUT_DIR"), "/unicode.rs"));

impl Pairs {
    fn iter(&self) -> impl Iterator<Item = (char, (char, char))> {
        self.whole.chars().zip(self.bases.chars().zip(self.marks.chars()))
    }
}

/// The characters of `text` as a reader counts them: a letter and its combining accent are one.
pub fn characters(text: &str) -> impl Iterator<Item = char> {
    let mut rest = text.chars().peekable();
    core::iter::from_fn(move || {
        let base = rest.next()?;
        let Some(&mark @ '\u{300}'..='\u{36F}') = rest.peek() else { return Some(base) };
        let composed = ACCENTED.iter().find(|(_, parts)| *parts == (base, mark));
        Some(composed.and_then(|(whole, _)| rest.next().map(|_| whole)).unwrap_or(base))
    })
}

/// The letter and the combining mark that make up a European accented letter.
pub fn split_accent(character: char) -> Option<(char, char)> {
    ACCENTED.iter().find(|(whole, _)| *whole == character).map(|(_, parts)| parts)
}

/// Up to three plainer characters to show where a ROM lacks `character`.
pub(super) fn respell(character: char) -> Option<impl Iterator<Item = char>> {
    let (base, rest) = match character {
        '‘' | '’' | '′' => (None, "'"),
        '“' | '”' | '„' | '″' => (None, "\""),
        '‐'..='—' => (None, "-"),
        '…' => (None, "..."),
        '℃' => (None, "°C"),
        '℉' => (None, "°F"),
        '￥' => (None, "¥"),
        '\u{212A}' => (None, "K"),
        '\u{212B}' => (None, "Å"),
        '\u{3099}' => (None, "ﾞ"),
        '\u{309A}' => (None, "ﾟ"),
        '\t' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}' => (None, " "),
        '\u{200B}'..='\u{200F}' | '\u{FE0E}' | '\u{FE0F}' | '\u{FEFF}' => (None, ""),
        '！'..='～' => (char::from_u32(character as u32 - 0xFEE0), ""),
        _ => {
            let (_, (base, mark)) = VOICED_KANA.iter().find(|(whole, _)| *whole == character)?;
            (Some(base), if mark == '\u{3099}' { "ﾞ" } else { "ﾟ" })
        }
    };
    Some(base.into_iter().chain(rest.chars()))
}
