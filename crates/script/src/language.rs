//! Tells source code from a script.

use crate::Script;

/// A programming language whose LCD calls `lcdlab-source` reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// C, C++ and Arduino sketches.
    C,
    /// Python, MicroPython and CircuitPython.
    Python,
    /// Assembly, for any small processor.
    Assembly,
}

/// Each with the endings of its files, the usual one first.
const ENDINGS: [(Language, &str); 3] = [
    (Language::C, "c ino pde cpp cc cxx h hpp"),
    (Language::Python, "py"),
    (Language::Assembly, "asm s a51 inc"),
];

const MNEMONICS: &str = "mov movlw mvi ldi ld lda ldaa call acall lcall rcall jsr bl";

/// Calls and properties that only Python's libraries have.
const PYTHON_CALLS: [&str; 8] = [
    ".putstr(",
    ".move_to(",
    ".write_string(",
    ".cursor_pos",
    ".message",
    ".custom_char(",
    ".create_char(",
    "CharLCD(",
];

/// The language that one line is plainly in, with how plainly.
fn clue(line: &str) -> Option<(Language, usize)> {
    // A handout's lines are numbered.
    let line = line.trim_start_matches(|c: char| c.is_ascii_digit() || ".:| \t".contains(c));
    let starts = |prefixes: &[&str]| prefixes.iter().any(|it| line.starts_with(it));
    let code = line.split("//").next().unwrap_or_default().trim_end();
    let mut words = line
        .split_once(':')
        .map_or(line, |(label, rest)| if label.contains(' ') { line } else { rest })
        .split_whitespace();
    let is_instruction = words
        .next()
        .is_some_and(|word| MNEMONICS.split(' ').any(|it| it.eq_ignore_ascii_case(word)));
    let name = code.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "_.".contains(c));
    let is_call = code.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.trim_start().starts_with('(')
        && code.contains(')');
    Some(if is_instruction && words.next().is_some_and(|it| !it.starts_with(['=', '('])) {
        (Language::Assembly, 4)
    } else if starts(&["#include", "#define"])
        || code.ends_with(");")
        || starts(&["void ", "int "]) && code.contains('(')
    {
        (Language::C, 3)
    } else if starts(&["import ", "from ", "def ", "while True", ">>> "])
        || PYTHON_CALLS.iter().any(|it| code.contains(it))
    {
        (Language::Python, 4)
    } else if starts(&["for ", "if ", "while "]) && code.ends_with(':') {
        (Language::Python, 3)
    } else {
        is_call.then_some((Language::C, 1))?
    })
}

impl Language {
    /// The language of a file with this name, by its ending.
    pub fn of_file(name: &str) -> Option<Self> {
        let (_, ending) = name.rsplit_once('.')?;
        let has = |endings: &str| endings.split(' ').any(|it| it.eq_ignore_ascii_case(ending));
        ENDINGS.iter().find(|(_, endings)| has(endings)).map(|(language, _)| *language)
    }

    /// The language that `text` looks like. `None` for a script, even one with a few mistakes.
    pub fn of_text(text: &str) -> Option<Self> {
        let clues: Vec<_> = text.lines().take(2000).filter_map(|line| clue(line.trim())).collect();
        let weight = |language: &Self| {
            clues.iter().filter(|it| it.0 == *language).map(|it| it.1).sum::<usize>()
        };
        let best = ENDINGS
            .map(|(language, _)| language)
            .into_iter()
            .max_by_key(weight)
            .filter(|_| !clues.is_empty())?;
        let script = Script::parse(text);
        let sound = script.statements().len() + script.settings.len();
        (script.errors().len() > sound).then_some(best)
    }

    /// The usual ending of its files, without the dot.
    pub fn ending(self) -> &'static str {
        ENDINGS[self as usize].1.split(' ').next().unwrap_or_default()
    }

    /// Its name.
    pub fn name(self) -> &'static str {
        ["C", "Python", "assembly"][self as usize]
    }
}
