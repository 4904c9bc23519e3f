//! Users' text, made to stay text.

/// Text for XML or HTML, in an element or in an attribute.
pub fn escape(text: &str) -> String {
    let mut safe = String::new();
    for character in text.chars() {
        match character {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            _ => safe.push(character),
        }
    }
    safe
}

/// Text that stays text in a page of any encoding, and in the templates of Vue and Liquid.
pub fn for_page(text: &str) -> String {
    let safe = |character: char| match character {
        '"' => character.into(),
        '{' | '\u{A0}'.. => format!("&#{};", u32::from(character)),
        _ => escape(character.encode_utf8(&mut [0; 4])),
    };
    text.chars().map(safe).collect()
}
