use crate::run;
use lcdlab_core::Op;
use lcdlab_diagnosis::explain;
use lcdlab_editing::{Gesture, Preview, Tool, complete, edit};
use lcdlab_script::syntax::Setting;

#[test]
fn a_setting_is_replaced_added_or_taken_out_in_place() {
    let set = edit::set;
    assert_eq!(set("// a\ninit", Setting::Module, Some("8x2")), "// a\nmodule 8x2\ninit");
    assert_eq!(
        set("module 8x2 // m\ninit", Setting::Bus, Some("4bit")),
        "module 8x2 // m\nbus 4bit\ninit"
    );
    assert_eq!(set("module 8x2; init", Setting::Bus, Some("4bit")), "module 8x2\nbus 4bit; init");
    assert_eq!(set("BUS 4bit // b\n", Setting::Bus, Some("8bit")), "bus 8bit // b\n");
    assert_eq!(set("rom a02\nrom a00; init\n", Setting::Rom, None), "init\n");
}

#[test]
fn renaming_reaches_every_use() {
    let source = "glyph a {}; glyph b {}; print \"a{A}{b}\" // {a}";
    assert_eq!(
        edit::rename(source, "a", "new").unwrap(),
        "glyph new {}; glyph b {}; print \"a{new}{b}\" // {a}"
    );
    assert!(edit::rename(source, "a", "B").is_err() && edit::rename(source, "a", "x y").is_err());
}

#[test]
fn completion_knows_where_it_is() {
    let offers = |before: &str, label: &str| complete(before).1.iter().any(|it| it.label == label);
    assert_eq!(complete("init; cu").0, "cu");
    assert!(
        offers("init; cu", "cursor")
            && offers("cursor ", "blink")
            && offers("module 16x1-", "16x1-linear")
    );
    assert!(offers("glyph bell {}\nprint \"a {b", "bell") && offers("cmd 0", "0E"));
    assert!(complete("print \"cu").1.is_empty() && complete("// cu").1.is_empty());
}

#[test]
fn a_byte_is_explained_as_the_chip_would_take_it() {
    let meaning = |source, op| explain::meaning(op, run(source).end().host());
    assert_eq!(meaning("init", Op::Command(0x0E)), "display on, cursor on, blink off");
    assert_eq!(meaning("module 20x4; init", Op::Command(0x95)), "AC to DDRAM 15: column 1, row 2");
    assert_eq!(meaning("init", Op::Data(0xDF)), "“°” to DDRAM 00");
    assert_eq!(meaning("init; cmd 49", Op::Data(0x0A)), "dots .#.#. to CGRAM 09");
}

#[test]
fn every_code_but_00_has_one_row_of_the_table() {
    let run = run("");
    let name = |code| explain::row_of(Op::Command(code), run.end().lcd()).map(|row| row.name);
    assert_eq!(
        [name(0), name(3), name(0x7F)],
        [None, Some("Return home"), Some("Set CGRAM address")]
    );
    assert!((1..=255).all(|code| name(code).is_some()));
}

#[test]
fn durations_have_three_figures() {
    let shown =
        [0, 999, 37_000, 1_520_000, 1_050_000, 56_389_000, 379_259_259].map(explain::duration);
    assert_eq!(shown, ["0 ns", "999 ns", "37 µs", "1.52 ms", "1.05 ms", "56.3 ms", "379 ms"]);
}

#[test]
fn the_console_explains_a_line_before_it_is_added() {
    let bytes = Preview::new("init", " 0e 14 14", false, &|| true);
    assert_eq!(
        (bytes.line.as_deref(), bytes.steps[0].statement.as_str(), bytes.more),
        (Some("cmd 0e 14 14"), "cmd 0E", 1)
    );
    assert_eq!(Preview::new("init; C5", "read status", false, &|| true).steps[0].byte, Some(0x45));
    assert_eq!(Preview::new("init", "a\"{b}", true, &|| true).line.unwrap(), r#"print "a\"\{b}""#);
    assert!(Preview::new("init", "A8", false, &|| true).problem.unwrap().contains("no address 28"));
    assert_eq!(
        [
            Preview::new("init", "zz", false, &|| true).line,
            Preview::new("zz", "01", false, &|| true).line
        ],
        [None, None]
    );
}

#[test]
fn a_gesture_becomes_one_statement() {
    let statement = |tool| {
        let mut gesture = Gesture::new(tool, (9, 9), true, false);
        [(8, 9), (7, 9), (7, 9), (5, 9), (5, 6)].into_iter().for_each(|to| gesture.extend(to));
        gesture.statement().unwrap_or_default()
    };
    assert_eq!(
        [Tool::Pencil, Tool::Eraser, Tool::Line, Tool::Rect, Tool::Circle, Tool::Fill, Tool::Text]
            .map(statement),
        [
            "line 9 9 5 9 5 6",
            "line 9 9 5 9 5 6 width 3 erase",
            "line 9 9 5 6",
            "rect 5 6 5 4 fill",
            "circle 9 9 5 fill",
            "fill 9 9",
            ""
        ],
    );
}
