//! The command on several files, a folder and a ZIP.

use serde_json::{Value, json};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

const SKETCH: &str =
    "LiquidCrystal lcd(1, 2, 3, 4, 5, 6);\nvoid setup() { lcd.begin(16, 2); show(); }\n";
const FILES: [(&str, &str); 5] = [
    ("tide/pages.ino", "// é\nvoid show() { lcd.println(\"Tide\"); }"),
    ("tide/tide.ino", SKETCH),
    ("tide/old/tide.ino", SKETCH),
    ("tide/build/sketch.cpp", SKETCH),
    ("tide/README.md", "Hello"),
];

/// A new folder that holds `files`.
fn folder(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::remove_dir_all(&root).ok();
    for (name, text) in files {
        fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
        fs::write(root.join(name), text).unwrap();
    }
    root
}

/// Exit status, standard output and standard error.
fn lcdlab(folder: &Path, arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lcdlab"));
    let output = command.args(arguments.split(' ')).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn diagnostics(folder: &Path, paths: &str) -> Vec<Value> {
    let report: Value =
        serde_json::from_str(&lcdlab(folder, &format!("run {paths} --json")).1).unwrap();
    report["diagnostics"].as_array().unwrap().clone()
}

/// The file and the line of the first warning.
fn place(folder: &Path, paths: &str) -> Value {
    let all = diagnostics(folder, paths);
    let warning = all.iter().find(|it| it["severity"] == "warning").unwrap();
    json!([warning["file"], warning["line"]])
}

#[test]
fn a_problem_is_at_its_line_in_its_own_file() {
    let root = folder("places", &FILES);
    assert_eq!(place(&root, "tide"), json!(["pages.ino", 2]));
    assert_eq!(
        place(&root, "tide/tide.ino tide/pages.ino tide/tide.ino"),
        json!(["tide/pages.ino", 2])
    );
    assert_eq!(place(&root, "tide/pages.ino"), json!([null, 2]));
    assert!(lcdlab(&root, "run tide/").2.contains("tide/pages.ino:2:15"));
}

#[test]
fn one_note_names_all_that_is_left_out() {
    assert_eq!(
        diagnostics(&folder("note", &FILES), "tide")[0]["message"],
        "The program is tide.ino. There are other programs too: old/tide.ino. To open one, choose \
         its files. Left out: README.md, build/."
    );
}

#[test]
fn a_zip_is_read_as_its_folder_is() {
    let root = folder("zip", &[("damaged.zip", "PK")]);
    let mut zip = zip::ZipWriter::new(File::create(root.join("a.ZIP")).unwrap());
    for (name, text) in FILES {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap();
    assert_eq!(place(&root, "a.ZIP"), json!(["tide/pages.ino", 2]));
    assert_eq!(lcdlab(&root, "convert a.ZIP -o a.lcd").0, 0);
    assert!(lcdlab(&root, "run a.lcd").1.contains("Tide"));
    assert_eq!(lcdlab(&root, "run damaged.zip").0, 2);
}

#[cfg(unix)]
#[test]
fn a_link_out_of_the_folder_is_not_followed() {
    let root = folder("links", &[("tide/tide.ino", SKETCH), ("pages.ino", FILES[0].1)]);
    std::os::unix::fs::symlink("../pages.ino", root.join("tide/pages.ino")).unwrap();
    std::os::unix::fs::symlink("..", root.join("tide/up")).unwrap();
    assert_eq!(diagnostics(&root, "tide")[0]["message"], "Left out: pages.ino, up.");
}

#[test]
fn what_is_not_source_code_gets_one_message() {
    let root = folder(
        "others",
        &[("a.lcd", "init"), ("b.lcd", "```\ninit\n```"), ("crate/src/main.rs", "")],
    );
    for (arguments, words) in [
        ("run a.lcd b.lcd", "no source code among a.lcd, b.lcd"),
        ("run a.lcd --for 2s", "only for source code"),
        ("run a.lcd --for 2", "with its unit"),
        ("run a.lcd -", "standard input"),
    ] {
        let (status, _, errors) = lcdlab(&root, arguments);
        assert!(status == 2 && errors.contains(words), "{arguments}: {errors}");
    }
    let (status, _, errors) = lcdlab(&root, "run crate");
    assert!(status == 1 && errors.contains("This is Rust."), "{errors}");
    assert_eq!(lcdlab(&root, "run b.lcd").0, 0);
}
