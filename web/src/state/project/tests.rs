use super::{Project, Usage};
use crate::state::testing::{file_names, project};
use lcdlab_script::{Language, Span};
use lcdlab_source::SourceFile;

#[test]
fn python_in_the_one_text_form_becomes_its_files() {
    let text = "import machine, lcd\n\n# ---- file: lcd.py ----\nx = 1\n# -- file: lib/a.PY --  \n";
    let project = Project::of_text("Clock", text, Language::Python);
    let expected =
        [("main.py", "import machine, lcd\n\n"), ("lcd.py", "x = 1\n"), ("lib/a.PY", "")];
    assert_eq!(project.files(), expected.map(|(name, text)| SourceFile::new(name, text)));
    assert_eq!(project.usage, Usage::Run);
}

#[test]
fn comments_before_the_first_mark_are_kept() {
    let project = Project::of_text("", "# Mine\n# ---- file: a.py ----\nx = 1", Language::Python);
    assert_eq!(project.files(), [SourceFile::new("a.py", "# Mine\nx = 1")]);
}

#[test]
fn two_marks_with_one_name_are_two_files() {
    let text = "# ---- file: a.py ----\n1\n# ---- file: a.py ----\n2\n";
    assert_eq!(file_names(&Project::of_text("", text, Language::Python)), ["a.py", "a_2.py"]);
}

#[test]
fn one_file_takes_the_works_name_if_that_is_a_files() {
    assert_eq!(file_names(&Project::of_text("Tide.ino", "", Language::C)), ["Tide.ino"]);
    assert_eq!(file_names(&Project::of_text("Pasted C", "", Language::C)), ["main.c"]);
}

#[test]
fn python_that_lacks_a_library_is_read_and_not_run() {
    let project = Project::of_text("a.py", "import machine\nfrom lcd import *", Language::Python);
    assert_eq!(project.usage, Usage::Read(Language::Python));
    assert!(project.lacks("lcd.py") && !project.lacks("other.py"));
}

#[test]
fn the_program_is_put_first() {
    let python = project(&[("lcd.py", ""), ("boot.py", ""), ("weather.py", "import lcd")]);
    assert_eq!(file_names(&python), ["weather.py", "lcd.py", "boot.py"]);
    let sketch = project(&[("config.h", ""), ("lcd.cpp", ""), ("Tide.ino", "")]);
    assert_eq!(file_names(&sketch), ["Tide.ino", "lcd.cpp", "config.h"]);
}

#[test]
fn a_place_in_the_joined_text_leads_to_its_own_file() {
    let sketch = project(&[("a.ino", "one\ntwo"), ("b.h", "first\n")]);
    let text = sketch.joined_text();
    assert_eq!(text, "one\ntwo\nfirst\n");
    let start = text.find("rst").unwrap();
    let place = sketch.layout().locate(Span { line: 3, start, end: start + 3 });
    assert_eq!((place.file, place.span), (1, Span { line: 1, start: 2, end: 5 }));
}

#[test]
fn a_name_that_is_taken_or_unsafe_or_of_another_language_is_refused() {
    let python = project(&[("main.py", ""), ("lcd.py", "")]);
    for name in ["MAIN.py", "../lcd.py", "/lcd.py", "a\\b.py", "lcd.c", "lcd", ""] {
        assert!(python.renamed(1, name).is_err(), "{name}");
    }
    assert_eq!(file_names(&python.renamed(1, "lib/lcd.py").unwrap()), ["main.py", "lib/lcd.py"]);
}

#[test]
fn files_are_added_moved_and_removed_but_one_stays() {
    let grown = project(&[("main.py", "")]).with_empty_file().unwrap().with_empty_file().unwrap();
    assert_eq!(file_names(&grown.starting_with(2)), ["new_2.py", "main.py", "new.py"]);
    let last = grown.without(0).unwrap().without(0).unwrap();
    assert_eq!(file_names(&last), ["new_2.py"]);
    assert!(last.without(0).is_err());
}
