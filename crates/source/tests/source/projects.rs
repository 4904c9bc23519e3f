//! Which files of a folder make its program.

use lcdlab_script::Span;
use lcdlab_source::project::{Folder, Layout, LeftOut, Program, imports};
use lcdlab_source::{Language, SourceFile};

const SKETCH: &str = "#include <LiquidCrystal.h>\nvoid setup() {}";
const BLINK: &str = "void setup() { blink(); } // no lcd here";
const MAIN: &str = "#include \"lcd.h\"\nint main(void)\n{\n}";

fn files(all: &[(&str, &str)]) -> Vec<SourceFile> {
    all.iter().map(|(name, text)| SourceFile::new(name, text)).collect()
}

fn names(program: &Program) -> String {
    program.files.iter().map(|file| &*file.name).collect::<Vec<_>>().join(" ")
}

/// The program's files, the other programs and the rest, with ` | ` between them.
fn gathered(all: &[(&str, &str)]) -> String {
    let mut left_out = LeftOut::default();
    let programs = Program::gather(&files(all), "tide", &mut left_out);
    let lists = [names(&programs[0]), left_out.programs.join(" "), left_out.files.join(" ")];
    lists.join(" | ").trim_end_matches([' ', '|']).into()
}

#[test]
fn the_file_with_the_entry_point_comes_first_and_headers_last() {
    let all = [("lcd.h", ""), ("lcd.c", "// int main() {\nint main(void);"), ("z.c", MAIN)];
    assert_eq!(gathered(&all), "z.c lcd.c lcd.h");
    assert_eq!(gathered(&[("a.c", ""), ("esp.c", "void app_main(void) {")]), "esp.c a.c");
}

#[test]
fn of_two_sketches_the_one_with_a_display_is_taken_and_then_the_one_named_like_its_folder() {
    assert_eq!(gathered(&[("a.ino", BLINK), ("panel.ino", SKETCH)]), "panel.ino | a.ino");
    assert_eq!(gathered(&[("a.ino", SKETCH), ("tide.ino", SKETCH)]), "tide.ino | a.ino");
    let boards =
        [("a/a.ino", BLINK), ("a/a.h", ""), ("rx/rx.ino", BLINK), ("rx/b.ino", "lcd.home();")];
    assert_eq!(gathered(&boards), "rx/rx.ino rx/b.ino | a/a.ino | a/a.h");
}

#[test]
fn a_library_stays_only_if_it_is_included_and_never_with_its_examples() {
    let all = [
        ("lib/lcd/examples/hi/hi.ino", SKETCH),
        ("lib/lcd/src/lcd.cpp", "#include <bus.h>"),
        ("lib/lcd/src/lcd.h", ""),
        ("lib/bus/bus.h", ""),
        ("lib/radio/radio.cpp", ""),
        ("src/main.cpp", MAIN),
        ("test/checks.cpp", ""),
    ];
    assert_eq!(
        gathered(&all),
        "src/main.cpp lib/lcd/src/lcd.cpp lib/lcd/src/lcd.h lib/bus/bus.h | \
         lib/lcd/examples/hi/hi.ino | lib/radio/radio.cpp test/checks.cpp"
    );
}

#[test]
fn a_folder_above_all_the_files_says_nothing_about_them() {
    assert_eq!(
        gathered(&[("tests/main.c", MAIN), ("tests/a/b.c", "")]),
        "tests/main.c tests/a/b.c"
    );
}

#[test]
fn old_copies_and_a_spare_driver_are_left_out() {
    let copies =
        [("lcd (1).c", ""), ("lcd.c", ""), ("lcd_old.c", ""), ("lcd_io.c", ""), ("m.c", MAIN)];
    assert_eq!(gathered(&copies), "m.c lcd.c lcd_io.c |  | lcd (1).c lcd_old.c");
    let drivers = [
        ("lcd.c", "#include \"lcd.h\"\nvoid put(char c) {"),
        ("lcd.h", ""),
        ("m.c", MAIN),
        ("wide.c", "#include \"wide.h\"\nvoid put(char c) {"),
        ("wide.h", ""),
    ];
    assert_eq!(gathered(&drivers), "m.c lcd.c lcd.h wide.h |  | wide.c");
}

#[test]
fn python_starts_in_main_or_in_what_nothing_imports_and_leads_to_a_display() {
    let driver = ("panel.py", "class Lcd:\n    pass");
    let app = ("weather.py", "import panel\nrun()");
    assert_eq!(gathered(&[app, driver, ("code.py", "")]), "code.py weather.py panel.py");
    assert_eq!(gathered(&[("a.py", "run()"), driver, app]), "weather.py a.py panel.py");
    let test = ("lcd_test.py", "lcd.clear()");
    assert_eq!(gathered(&[test, driver, app]), "weather.py panel.py | lcd_test.py");
}

#[test]
fn assembly_has_its_inc_files_but_is_left_out_beside_c() {
    let assembly = [("LCD.INC", "lcd_init:"), ("oven.asm", "  include <lcd.inc>")];
    assert_eq!(gathered(&assembly), "oven.asm LCD.INC");
    assert_eq!(gathered(&[("startup.s", ""), ("main.c", MAIN)]), "main.c |  | startup.s");
}

#[test]
fn of_two_languages_the_one_with_a_display_comes_first() {
    let all = files(&[("sensor.ino", BLINK), ("show.py", "lcd.clear()")]);
    let programs = Program::gather(&all, "", &mut LeftOut::default());
    assert_eq!(programs.iter().map(names).collect::<Vec<_>>(), ["show.py", "sensor.ino"]);
}

#[test]
fn named_files_keep_their_order() {
    let mut left_out = LeftOut::default();
    let all = files(&[("b.h", ""), ("start.s", ""), ("b.c", ""), ("a.c", MAIN), ("a.py", "")]);
    assert_eq!(names(&Program::of_named(&all, &mut left_out).unwrap()), "b.h b.c a.c");
    assert_eq!(left_out.note().unwrap(), "Left out: start.s, a.py.");
}

#[test]
fn a_makers_sdk_and_a_builds_output_are_not_entered() {
    let mut folder = Folder::default();
    for path in ["Drivers/", "Drivers/lcd/lcd.c", "drivers/i2c_dev.py", "build.c"] {
        assert_eq!(folder.wants(path), Ok(true), "{path}");
    }
    for path in ["Drivers/CMSIS/a.h", "Drivers/CMSIS/b.h", "X_HAL_Driver/", ".pio/", "README"] {
        assert_eq!(folder.wants(path), Ok(false), "{path}");
    }
    assert_eq!(folder.left_out, ["Drivers/CMSIS/", "X_HAL_Driver/", "README"]);
}

#[test]
fn a_folder_past_a_limit_is_refused() {
    let mut folder = Folder::default();
    assert!((0..=2000).map(|number| folder.add(&format!("{number}.c"), b"")).any(|it| it.is_err()));
    assert!((0..=Folder::MAX_ENTRIES).map(|_| folder.wants("a/")).any(|it| it.is_err()));
}

#[test]
fn comments_and_strings_import_nothing() {
    let c =
        "/* #include <a.h>\n#include <b.h> */\n# include \"c/d.h\" // e\nR\"(\n#include <f.h>)\"";
    assert_eq!(imports(c, Language::C), ["c/d.h"]);
    let python = "'''\nimport a\n'''\nimport b as x, c.d # e\nfrom .f import g\nfrom . import h";
    assert_eq!(imports(python, Language::Python), ["b", "c.d", "f", "h"]);
}

#[test]
fn a_span_of_the_joined_text_leads_to_its_own_file() {
    let layout = Layout::of(&files(&[("a", "one\ntwo"), ("b", ""), ("c", "x\nyz")]));
    let place = layout.locate(Span { line: 5, start: 11, end: 13 });
    assert_eq!((place.file, place.span), (2, Span { line: 2, start: 2, end: 4 }));
    assert_eq!(layout.locate(Span { line: 2, start: 4, end: 7 }).file, 0);
}
