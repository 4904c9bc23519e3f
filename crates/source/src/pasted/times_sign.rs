//! `0×27`, which a blog makes of `0x27`. In a string it is left as it is.

use super::edits::Edit;
use crate::Language;
use crate::project::bare_code;

pub fn edits(text: &str, language: Language) -> Vec<Edit> {
    if !text.contains("0×") {
        return Vec::new();
    }
    let code = bare_code(text, language);
    let starts_a_number = |&(zero, _): &(usize, &str)| {
        !code[..zero].ends_with(|before: char| before.is_ascii_alphanumeric())
    };
    let edit = |(zero, both): (usize, &str)| Edit {
        range: zero + 1..zero + both.len(),
        character: Some('x'),
    };
    code.match_indices("0×").filter(starts_a_number).map(edit).collect()
}
