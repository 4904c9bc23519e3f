//! What recorded traffic says of the module, the backpack and the controller.

use crate::*;

const GREETING: &str = "init; print \"Hello\"";

fn two_wires(source: &str) -> Run {
    play(csv("Time [s],SCL,SDA", &changes(source), &[Pin::Scl, Pin::Sda]), "")
}

fn warnings(run: &Run) -> Vec<String> {
    let warnings = run.diagnostics().iter().filter(|it| it.severity().name() == "warning");
    warnings.map(|it| format!("{}: {}", it.code.name(), it.message)).collect()
}

#[test]
fn an_address_that_nobody_answers_is_named_with_the_likely_one() {
    for (asked, likely) in [("27", "3F"), ("3F", "27"), ("20", "38"), ("4E", "27")] {
        let played = two_wires(&format!("bus i2c 0x21; repeat 12 {{ i2c to 0x{asked} }}"));
        let [warning] = &warnings(&played)[..] else { panic!("{:?}", played.diagnostics()) };
        assert!(
            warning.starts_with("no-acknowledge")
                && warning.contains(asked)
                && warning.ends_with(&format!("{likely}.")),
            "{warning}"
        );
    }
}

#[test]
fn a_scan_is_no_fault_and_shows_where_the_backpack_is() {
    let scan: String = (0x08..0x78).map(|address| format!("i2c to 0x{address:02X}\n")).collect();
    let played = two_wires(&format!("bus i2c 0x24\nrepeat 4 {{ {scan} }}\n{GREETING}"));
    assert_eq!((text(&played), warnings(&played)), ("Hello|".into(), vec![]));
    let played = two_wires(&format!("bus i2c 0x24\n{scan}repeat 9 {{ i2c to 0x27 }}"));
    assert!(warnings(&played)[0].ends_with("The backpack is at 24."), "{:?}", warnings(&played));
}

#[test]
fn crossed_sda_and_scl_are_told_from_crossed_names() {
    let file = |source: &str| csv("Time [s],SDA,SCL", &changes(source), &[Pin::Scl, Pin::Sda]);
    assert_eq!(text(&play(file(&format!("bus i2c; {GREETING}")), "")), "Hello|");
    let unanswered = play(file("bus i2c 0x3F; repeat 9 { i2c to 0x27 }"), "");
    assert!(warnings(&unanswered)[0].starts_with("crossed-lines: SDA and SCL"));
}

#[test]
fn other_parts_on_i2c_are_named() {
    for (address, bytes, part) in [
        ("3C", "00 AE; i2c 00 8D 14; i2c 00 AF; i2c 40 FF 81 81 FF", "SSD1306"),
        ("3E", "80 28; i2c 80 0C; i2c 80 01; i2c 40 48; i2c 40 69", "AiP31068"),
        (
            "20",
            "00 00; i2c 09 98; i2c 09 9C; i2c 09 98; i2c 09 90; i2c 09 94; i2c 09 90",
            "MCP23008",
        ),
    ] {
        let found = warnings(&two_wires(&format!("bus i2c 0x{address}; i2c {bytes}")));
        assert!(found.len() == 1 && found[0].contains(part), "{found:?}");
    }
}

#[test]
fn text_from_14_or_54_on_means_four_rows_unless_it_is_shifted() {
    let module = |rest: &str| {
        let file =
            csv("Time [s],RS,E,D4,D5,D6,D7", &changes(&format!("bus 4bit; init; {rest}")), &NARROW);
        Script::parse(&read(file, "").unwrap().setup).setup().module.name
    };
    assert_eq!(module("cmd 99; data \"low\""), "20x4");
    assert_eq!(module("cmd DA; data \"low\""), "20x4");
    assert_eq!(module("cmd 99; data \"low\"; shift left 12"), "16x2");
    assert_eq!(module("data \"Only spaces run over        \""), "16x2");
}

/// The codes with the size stated, and the notes that name `--module` with it guessed.
fn stated_and_guessed(rest: &str) -> (Vec<&'static str>, Vec<String>) {
    let file =
        csv("Time [s],RS,E,D4,D5,D6,D7", &changes(&format!("bus 4bit; init; {rest}")), &NARROW);
    let capture = read(file, "").unwrap();
    let setup = *capture.settings.script().setup();
    let guessed = capture.run_guessing_size(setup);
    assert_eq!(warnings(&guessed), [""; 0]);
    let notes = guessed.diagnostics().iter().map(|it| it.text());
    (codes(&capture.run(setup)), notes.filter(|it| it.contains("--module")).collect())
}

#[test]
fn text_past_the_edge_of_a_guessed_module_gets_a_note() {
    let (stated, notes) = stated_and_guessed("data \"Nineteen characters\"");
    assert!(stated.contains(&"off-glass"));
    assert!(notes.len() == 1 && notes[0].contains("past the edge of a 16x2"), "{notes:?}");
}

#[test]
fn an_overrun_is_not_silently_shown_as_a_third_row() {
    let long = "data \"Much too long for any one row\"";
    let (_, notes) = stated_and_guessed(long);
    assert!(notes.len() == 1 && notes[0].contains("On a 16x2 that text is lost"), "{notes:?}");
    assert_eq!(stated_and_guessed(&format!("{long}; cmd D4; data \"low\"")).1, [""; 0]);
}
