//! Sources that would never end, and sources that are no sources.

use super::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn says(source: &str, language: Language) -> String {
    match Translation::new(source, language, "") {
        Ok(translation) => translation.run().diagnostics().iter().map(|it| it.text()).collect(),
        Err(refusal) => refusal.text(),
    }
}

#[test]
fn each_limit_is_named() {
    let doubling: String = (0..30).map(|it| format!("#define M{} M{it} M{it}\n", it + 1)).collect();
    for (source, limit) in [
        (" ".repeat(3 << 20), "2 MiB"),
        (doubling + "M30", "1,000,000 tokens"),
        ("void f() { lcd.print(1); f(); } void main() { f(); }".into(), "160 nested"),
        (
            "int f(int n) { return n ? f(n - 1) + f(n - 1) : 1; } lcd.print(1); f(30);".into(),
            "limit of ",
        ),
        ("for (long i = 0; i < 9999999; i++) lcd.print(\"abcdefgh\");".into(), "400,000 transfers"),
        ("int i = 0; while (1) { lcd.home(); if (++i < 0) break; }".into(), "stays in this loop"),
        ("lcd.home(); char a[9000][9000];".into(), "2,000,000 stored values"),
        (
            format!("lcd.home(); lcd.print({}1{});", "(".repeat(9000), ")".repeat(9000)),
            "cannot be read",
        ),
        (format!("lcd.home(); lcd.print(1{});", "+1".repeat(9000)), "cannot be read"),
        (format!("lcd.home(); {} lcd.home();", "{".repeat(9000)), "cannot be read"),
    ] {
        let said = says(&source, Language::C);
        assert!(said.contains(limit), "{limit}: {said}");
    }
    assert!(
        says(
            "lcd.putstr('a')\ns = 'x'\nfor i in range(99): s += s\nlcd.putstr(s)",
            Language::Python
        )
        .contains("`?`")
    );
    assert!(
        says("A: MOV A,#1\nCALL LCD_CMD\nCALL A", Language::Assembly).contains("64 nested calls")
    );
}

const PIECES: &[&str] = &[
    "lcd.print(",
    "lcd.putstr(",
    "lcd_cmd(",
    "lcd.setCursor(",
    "lcd.createChar(",
    "(",
    ")",
    ");",
    "{",
    "}",
    "[",
    "]",
    ";",
    ",",
    ":",
    "\n",
    "\n  ",
    "x",
    "y",
    "f(",
    "=",
    "+",
    "*",
    "-",
    "<<",
    "%",
    "/",
    "&",
    ".",
    "0",
    "1",
    "255",
    "9223372036854775807",
    "1.5",
    "\"é%d\"",
    "'a'",
    "f'{x}'",
    "int ",
    "char ",
    "void ",
    "struct ",
    "class ",
    "def ",
    "if ",
    "else ",
    "for ",
    " in ",
    "while ",
    "return ",
    "break",
    "#define ",
    "#if ",
    "#endif",
    "sizeof ",
    "range(",
    "MOV A,#",
    "CALL LCD_CMD",
    "“",
    "\\",
];

proptest! {
    #![proptest_config(Config {
        cases: 1500,
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_text_gives_a_sound_script_or_a_refusal(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..40)) {
        let source = pieces.concat();
        for language in [Language::C, Language::Python, Language::Assembly] {
            let Ok(translation) = Translation::new(&source, language, "") else { continue };
            let run = translation.run();
            prop_assert!(!run.has(Severity::Error), "{}", translation.script());
            prop_assert!(run.diagnostics().iter().filter_map(|it| it.span).all(|it| source.get(it.range()).is_some()));
        }
    }

    #[test]
    fn any_string_reaches_the_bus_as_it_is(text in "[^\0]{1,12}") {
        let escaped: String = text.bytes().map(|byte| format!("\\{byte:03o}")).collect();
        let wanted: String = text.bytes().map(|byte| format!(" d{byte:02X}")).collect();
        let sent = traffic(&sketch("", &format!("lcd.print(\"{escaped}\");")));
        prop_assert!(sent.ends_with(&wanted), "{}", sent);
    }
}
