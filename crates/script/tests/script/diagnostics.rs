use crate::{codes, glass, rows, run};

/// A mistake, its warning, and the glass once its fixes are taken.
const MISTAKES: &[(&str, &str, &str)] = &[
    ("print \"ok\"", "not-initialised", "ok|"),
    ("38 01; print \"ok\"", "display-off", "ok|"),
    ("30 0C; print \"o\\nk\"", "one-line-mode", "o|k"),
    ("init; pacing manual; clear; wait 1ms; data 'A'", "write-while-busy", "A|"),
    ("init; pacing manual; data \"ok\"", "write-while-busy", "ok|"),
    ("pacing manual; wait 12ms; init", "", "|"),
    ("pacing manual; wait 12ms; cmd 38; init", "init-wait-short", "|"),
    ("bus 4bit; init; nibble 0; print \"ok\"", "nibble-out-of-step", "ok|"),
    ("33 32 28 0C; print \"ok\"", "bus-mismatch", "ok|"),
    ("bus 4bit; 38 0C; print \"ok\"", "bus-mismatch", "ok|"),
    ("bus i2c; init; 38 0C; print \"ok\"", "bus-mismatch", "ok|"),
    ("module 16x4; init; data \"0123456789abcdefgh\"", "row-order", "0123456789abcdef|gh||"),
    ("module 8x1; init; goto 0 1; print \"ok\"", "syntax", "ok"),
    ("init; cmd A8; print \"ok\"", "invalid-address", "|ok"),
    ("module 16x1; init; data \"0123456789\"", "off-glass", "0123456789"),
    ("init; print \"o\"; cmd 40; repeat 8 { data 0 }; data 6B", "text-into-cgram", "ok|"),
    ("init; data \"21°C\"", "utf8-bytes", "21°C|"),
    ("module BC1602H; init; data D0 AF", "utf8-bytes", "Я|"),
    ("init; print \"o\"; read data", "stale-read", "o|"),
    ("module 40x4; init; select both; read status", "bus-contention", "|||"),
    ("module 40x4; init; select none; data 'A'", "no-chip-selected", "A|||"),
];

#[test]
fn each_mistake_is_named_and_its_fix_mends_it() {
    for &(mistake, code, mended) in MISTAKES {
        assert_eq!(codes(mistake).first().copied().unwrap_or_default(), code, "{mistake}");
        let fix = run(mistake).diagnostics().first().map(|found| found.fix.clone().expect(mistake));
        assert_eq!(
            glass(&fix.map_or(mistake.into(), |fix| fix.apply(mistake))),
            mended,
            "{mistake}"
        );
    }
}

#[test]
fn a_warning_gives_its_numbers_once_with_a_count() {
    let run = run(
        "module BC1602H\ninit\npacing manual\nrepeat 3 { clear; wait 1ms\ndata 'A'; wait 1ms }",
    );
    let [found] = run.diagnostics() else { panic!("{:?}", run.diagnostics()) };
    assert_eq!(
        found.headline(),
        "Lost: sent 1 ms after Clear display, which needs 1.52 ms on the ST7066U. (3 times)"
    );
    assert_eq!(
        (found.line(), run.time_after(found.step.unwrap()) / 1000),
        (Some(5), found.time / 1000)
    );
}

#[test]
fn correct_programs_get_no_warning() {
    for source in [
        "module 8x1; 0C; data \"reset\"",
        "bus 4bit; 02 28 0C; data \"ok\"",
        "init; goto 0 0; data \"text that is shifted into view\"; shift left 20; clear",
        "init; cmd 07 90; data \"scrolls in\"",
        "init; data \"padded                   \"",
        "init; cmd 90; data 55; cmd 90; read data",
        "init; data D6 B3 B2 20 D6 B3",
        "init; print \"ﾂｰ\"",
        "init; data 01; cmd 48; data 20 41 FF 8E 0 0 0 0",
        "module 16x4; init; repeat 32 { data 41 }",
        "init; print \"hidden\"; display off",
        "38 08; data \"later\"; 0C",
    ] {
        assert_eq!(run(source).diagnostics(), [], "{source}");
    }
}

#[test]
fn text_that_is_cleared_unseen_was_off_the_glass() {
    assert_eq!(codes("init; cmd 90; data 'A'; clear; shift left"), ["off-glass"]);
}

#[test]
fn a_glyph_with_unwritten_rows_is_undefined() {
    assert_eq!(codes("init; cmd 40; repeat 7 { data 0 }; cmd 80; data 08"), ["undefined-glyph"]);
}

#[test]
fn a_character_that_the_rom_lacks_is_named() {
    let source = "init; print \"a語b\"";
    assert!(run(source).diagnostics()[0].message.contains("`語` (U+8A9E)"));
    assert_eq!((codes(source), rows(source)), (vec!["missing-character"], "a?b|".into()));
}

#[test]
fn a_backlight_that_is_not_there_gets_a_note() {
    assert_eq!(codes("module BC1602H; backlight on"), ["no-backlight"]);
    assert!(!run("backlight off").report().backlight);
}

#[test]
fn one_line_mode_is_mended_where_it_was_set() {
    let source = "module 16x1\n30 30 30 0C\ndata 41";
    let fix = run(source).diagnostics()[0].fix.clone().unwrap();
    assert_eq!(fix.apply(source), "module 16x1\ncmd 30 30 38 0C\ndata 41");
}

#[test]
fn a_function_set_for_the_other_bus_is_the_one_thing_named() {
    for (source, line) in [
        ("33\n32\n28", Some(3)),
        ("02\n28\n28\n0C 01; data \"x\"", Some(2)),
        ("bus 4bit; init\n38", Some(2)),
        ("bus 4bit; 30 30\n38\n0C 01 06; data \"x\"", Some(2)),
        ("bus 4bit; 38 02 28 0C; print \"x\"", None),
        ("bus 4bit; init; 33 03 03 02 28; init; 38; init", None),
        ("28; init; print \"x\"", None),
    ] {
        let found: Vec<_> =
            run(source).diagnostics().iter().map(|it| (it.code.name(), it.line())).collect();
        assert_eq!(
            found,
            Vec::from_iter(line.map(|line| ("bus-mismatch", Some(line)))),
            "{source}"
        );
    }
}

#[test]
fn waits_that_automatic_pacing_hides_are_pointed_out() {
    let hidden = "init; clear\nwait 100us\ndata 'A'";
    let note = run(hidden).diagnostics()[0].clone();
    assert_eq!((note.code.name(), note.line()), ("pacing-matters", Some(2)));
    assert_eq!(codes(&note.fix.unwrap().apply(hidden)), ["write-while-busy"]);
    assert_eq!(codes("38; wait 5ms; 0C; wait 5ms; data 'A'"), ["pacing-matters"]);
    for source in [
        "wait 50ms; 38; wait 5ms; 0C; wait 5ms; data 'A'",
        "wait 1ms; init; print \"a\"; repeat 3 { 18; wait 300ms }",
        "init; pacing auto; clear; wait 100us; data 'A'",
    ] {
        assert_eq!(codes(source), [""; 0], "{source}");
    }
}
