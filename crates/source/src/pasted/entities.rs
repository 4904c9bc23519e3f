//! HTML's entities, in a text that has been escaped as a whole.
//!
//! It does not recognise a text whose only entities are in strings and comments, or one that still has
//! a `<` and no escaped `#include`. Those may be programs that serve a web page.

use super::edits::Edit;
use crate::Language;
use crate::project::bare_code;

const NAMED: [(&str, char); 14] = [
    ("lt", '<'),
    ("gt", '>'),
    ("amp", '&'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", ' '),
    ("ldquo", '“'),
    ("rdquo", '”'),
    ("lsquo", '‘'),
    ("rsquo", '’'),
    ("ndash", '–'),
    ("times", '×'),
    ("deg", '°'),
    ("micro", 'µ'),
];

/// As in `&#x10FFFF;`.
const LONGEST: usize = 10;

/// The entity that starts with the `&` at `start`.
fn entity_at(text: &str, start: usize) -> Option<Edit> {
    let length = text[start..].bytes().take(LONGEST).position(|byte| byte == b';')?;
    let name = &text[start + 1..start + length];
    let character = match name.strip_prefix('#') {
        None => NAMED.iter().find(|(known, _)| *known == name)?.1,
        Some(number) => match number.strip_prefix(['x', 'X']) {
            Some(digits) => char::from_u32(u32::from_str_radix(digits, 16).ok()?)?,
            None => char::from_u32(number.parse().ok()?)?,
        },
    };
    // A line end would move every line after it.
    let is_text = !character.is_control() || character == '\t';
    let character = if character == '\u{A0}' { ' ' } else { character };
    is_text.then_some(Edit { range: start..start + length + 1, character: Some(character) })
}

/// In C, `now = &lt;` takes the address of a variable, and `bits &amp;` may mask with one. A statement
/// ends there, and no line of escaped code does.
fn may_be_code(code: &str, entity: &Edit) -> bool {
    let is_named = !code[entity.range.clone()].contains('#');
    let after = code[entity.range.end..].trim_start_matches([' ', '\t']);
    let is_last = after.is_empty() || after.starts_with(['\n', '}']);
    let before = code[..entity.range.start].trim_end();
    is_named && (is_last || before.ends_with('=') && code[entity.range.end..].starts_with(' '))
}

pub fn edits(text: &str, language: Language) -> Vec<Edit> {
    let has_escaped_include = text.contains("#include &lt;") || text.contains("#include&lt;");
    let has_bracket = text.contains('<');
    if has_bracket && !has_escaped_include {
        return Vec::new();
    }
    let ampersands = text.match_indices('&');
    let entities: Vec<Edit> = ampersands.filter_map(|(at, _)| entity_at(text, at)).collect();
    if entities.is_empty() {
        return entities;
    }
    let code = bare_code(text, language);
    let is_in_code = |entity: &&Edit| code.as_bytes()[entity.range.start] == b'&';
    let is_plain = |entity: &Edit| match has_bracket {
        true => code[..entity.range.start].trim_end().ends_with("#include"),
        false => language != Language::C || !may_be_code(&code, entity),
    };
    if entities.iter().filter(is_in_code).any(is_plain) { entities } else { Vec::new() }
}
