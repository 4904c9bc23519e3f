//! Comments, and the names of a program's own functions and variables, change no result.

use super::pins::{DRIVERS, result};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// Words that would mislead a reader that went by them.
const WORDS: &[&str] = &[
    "lcd_cmd",
    "lcd_data",
    "lcd_init",
    "lcd_clear",
    "delay_ms",
    "wait",
    "busy",
    "oled",
    "glcd",
    "scroll",
    "rs",
    "en",
    "enable",
    "rw",
    "d4",
    "i2c",
    "nibble",
    "x",
    "zeige",
    "uart_send",
    "width",
    "addr",
];

/// Gives each name that starts with `own_` another.
fn renamed(source: &str, words: &[&str]) -> String {
    let mut names: Vec<&str> = Vec::new();
    let mut parts = source.split("own_");
    let mut text = parts.next().unwrap().to_string();
    for part in parts {
        let (name, rest) = part.split_at(part.find(|c: char| !c.is_alphanumeric()).unwrap());
        if !names.contains(&name) {
            names.push(name);
        }
        let index = names.iter().position(|it| *it == name).unwrap();
        text += &format!("{}{}{rest}", words[index % words.len()], "_".repeat(index + 1));
    }
    text
}

fn commented(source: &str, mark: &str, words: &[&str]) -> String {
    let lines = source.lines().zip(words.iter().cycle());
    lines.map(|(line, word)| format!("{line} {mark} {word}(0x38);\n")).collect()
}

proptest! {
    #![proptest_config(Config { cases: 90, rng_seed: RngSeed::Fixed(21), failure_persistence: None, ..Config::default() })]

    #[test]
    fn comments_and_names_change_nothing(
        (name, source) in prop::sample::select(DRIVERS),
        words in prop::collection::vec(prop::sample::select(WORDS), 1..24),
    ) {
        let mark = if name.ends_with(".py") { "#" } else { "//" };
        let changed = commented(&renamed(source, &words), mark, &words);
        prop_assert_eq!(result(name, &changed), result(name, source), "{}", changed);
    }
}
