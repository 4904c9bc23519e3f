//! What counts as a name, as dot art and as a quote.

/// Whether `text` can name a glyph.
pub fn is_name(text: &str) -> bool {
    let allowed =
        |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-' | 'À'..) && !c.is_whitespace();
    !text.is_empty() && text.chars().all(allowed)
}

/// Whether two names are one. It ignores case in the alphabets that the ROMs hold, without the
/// weight of Unicode's tables.
pub fn same_name(a: &str, b: &str) -> bool {
    let fold = |c: char| match c {
        'A'..='Z' | 'À'..='Þ' | 'Α'..='Ω' | 'А'..='Я' => c as u32 + 0x20,
        'Ѐ'..='Џ' => c as u32 + 0x50,
        _ => c as u32,
    };
    a.chars().map(fold).eq(b.chars().map(fold))
}

/// Whether `text` is a row of dot art.
pub fn is_art(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|dot| matches!(dot, b'.' | b'#'))
}

/// Whether `c` opens or closes text.
pub fn is_quote(c: char) -> bool {
    matches!(c, '"' | '“' | '”' | '„')
}

pub(crate) fn is_apostrophe(c: char) -> bool {
    matches!(c, '\'' | '‘' | '’')
}
