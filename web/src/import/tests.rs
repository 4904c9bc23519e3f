//! What becomes of files that are chosen together.

use super::batch::Batch;
use super::files::FileKind;
use super::pasted::{Target, action_for};
use crate::state::storage::all_entries;
use crate::state::testing::{MemoryStorage, Tab, file_names, local_file, project_work};
use crate::state::{Action, Mode, Usage, Work, archive};
use lcdlab_script::Settings;
use lcdlab_source::SourceFile;
use lcdlab_wasm_messages::NamedText;
use std::rc::Rc;

const SKETCH: &str = "#include \"config.h\"\nvoid setup() {\nlcd.print(NAME);\n}\n";

fn zip(files: Vec<NamedText>, left_out: Vec<String>) -> FileKind {
    FileKind::Archive { files, left_out, notes: Vec::new() }
}

struct Page {
    storage: Rc<MemoryStorage>,
    tab: Tab,
}

impl Page {
    fn new() -> Self {
        let storage = MemoryStorage::new();
        Self { tab: Tab::new(&storage), storage }
    }

    fn open(&self, files: Vec<(&str, FileKind)>) {
        let mut batch = Batch::default();
        files.into_iter().for_each(|(name, kind)| batch.add(name, kind));
        for action in batch.open(&self.tab.state(), &all_entries(&*self.storage)) {
            self.tab.store.dispatch(action);
        }
    }

    fn drop(&self, files: &[(&str, &str)]) {
        let text = |name, text| FileKind::Text(SourceFile::new(name, text), None);
        self.open(files.iter().map(|&(name, content)| (name, text(name, content))).collect());
    }

    fn unzip(&self, name: &str, files: &[(&str, &str)]) {
        let named =
            |&(name, text): &(&str, &str)| NamedText { name: name.into(), text: text.into() };
        self.open(vec![(name, zip(files.iter().map(named).collect(), Vec::new()))]);
    }

    /// Gives whether the page took it, and not the editor.
    fn paste(&self, text: &str, target: Target) -> bool {
        let action = action_for(text, self.tab.state().document.mode.project(), target);
        action.map(|action| self.tab.store.dispatch(action)).is_some()
    }

    fn names(&self) -> Vec<String> {
        let mut names: Vec<_> = self.storage.listing().into_iter().map(|(name, _)| name).collect();
        names.sort();
        names
    }

    fn files(&self) -> String {
        file_names(self.tab.work().content.project().unwrap()).join(" ")
    }
}

#[test]
fn several_scripts_are_all_kept_and_the_first_is_opened() {
    let page = Page::new();
    page.drop(&[("a.lcd", "// a"), ("b.lcd", "// b"), ("README.md", "Hello")]);
    assert_eq!((&*page.tab.text(), page.names()), ("// a", vec!["a.lcd".into(), "b.lcd".into()]));
    assert_eq!(page.tab.notice(), "Also under Open: b.lcd. Left out: README.md.");
}

#[test]
fn a_sketch_and_its_header_are_one_project_and_a_newer_header_joins_it() {
    let page = Page::new();
    page.drop(&[("config.h", "#define NAME 1"), ("tide.ino", SKETCH)]);
    page.drop(&[("config.h", "#define NAME 2")]);
    assert_eq!((&*page.files(), &*page.tab.text()), ("tide.ino config.h", "#define NAME 2"));
    assert_eq!(page.names(), ["tide.ino"]);
    assert!(page.tab.notice().starts_with("Replaced config.h."));
}

#[test]
fn the_body_of_an_included_header_joins_the_project_and_so_does_its_second_download() {
    let page = Page::new();
    page.drop(&[("tide.ino", SKETCH)]);
    page.drop(&[("config.cpp", "int level = 1;")]);
    page.drop(&[("config (1).cpp", "int level = 2;")]);
    assert_eq!((&*page.files(), &*page.tab.text()), ("tide.ino config.cpp", "int level = 2;"));
    page.drop(&[("other.cpp", "int level = 3;")]);
    assert_eq!(page.files(), "other.cpp");
}

#[test]
fn files_with_unreadable_bytes_get_one_note_and_a_warning_for_saving() {
    let page = Page::new();
    let damaged = |name, text: &str| {
        let file = SourceFile::new(name, &format!("{text}// \u{FFFD}"));
        (name, FileKind::Text(file, Some("Not UTF-8.".into())))
    };
    page.open(vec![damaged("tide.ino", SKETCH), damaged("config.h", "")]);
    assert_eq!(page.tab.notice(), "tide.ino: Not UTF-8.");
    let warning = page.tab.work().content.project().unwrap().lost_bytes_note().unwrap();
    assert!(warning.contains("tide.ino, config.h"), "{warning}");
}

#[test]
fn another_program_with_the_same_name_replaces_nothing() {
    let page = Page::new();
    page.drop(&[("main.py", "import lcd\nclock()"), ("lcd.py", "")]);
    page.drop(&[("main.py", "thermometer()")]);
    assert_eq!((&*page.files(), page.names().len()), ("main.py", 2));
}

#[test]
fn a_library_joins_the_program_that_lacks_it_and_lets_it_run() {
    let page = Page::new();
    page.drop(&[("main.py", "import machine, lcd")]);
    page.drop(&[("lcd.py", "import api"), ("api.py", "")]);
    assert_eq!(page.files(), "main.py lcd.py api.py");
    assert_eq!(page.tab.work().content.project().unwrap().usage, Usage::Run);
}

#[test]
fn the_same_source_again_opens_its_entry_with_the_chosen_module() {
    let page = Page::new();
    page.drop(&[("tide.ino", SKETCH)]);
    page.tab.store.dispatch(Action::SetUp(Settings::parse("module 20x4")));
    page.tab.open(Work::lesson());
    page.drop(&[("tide.ino", SKETCH)]);
    assert_eq!(page.names(), ["tide.ino"]);
    assert_eq!(page.tab.work().content.project().unwrap().settings.to_string(), "module 20x4\n");
}

#[test]
fn of_an_exports_files_the_elf_runs_and_the_rest_are_named() {
    let page = Page::new();
    page.open(["a.hex", "a.ELF"].map(|name| (name, FileKind::Binary(local_file(name)))).into());
    assert!(matches!(page.tab.state().document.mode, Mode::Binary { .. }));
    assert_eq!((page.tab.state().title(), &*page.tab.notice()), ("a.ELF", "Left out: a.hex."));
}

#[test]
fn an_eeprom_goes_with_its_program_or_with_the_one_that_runs() {
    let page = Page::new();
    let eeprom = |text: &str| ("a.eep", FileKind::Eeprom(text.into()));
    let running = || {
        page.tab
            .state()
            .document
            .mode
            .firmware()
            .map(|it| String::from_utf8(it.options.eeprom.to_vec()).unwrap())
    };
    page.open(vec![eeprom("alone")]);
    assert_eq!(running(), None);
    assert!(page.tab.notice().contains("together with its .hex"));
    page.open(vec![eeprom("first"), ("a.hex", FileKind::Binary(local_file("a.hex")))]);
    assert_eq!(running().as_deref(), Some("first"));
    page.open(vec![eeprom("second")]);
    assert_eq!(running().as_deref(), Some("second"));
}

#[test]
fn a_backup_gives_every_work_back_whole() {
    let first = Page::new();
    first.tab.open(Work::script("../a", "// one"));
    first.tab.open(Work::script("../A", "// two"));
    first.tab.open(project_work(&[("main.py", "import lcd"), ("lib/lcd.py", "x = 1")]));
    first.tab.store.dispatch(Action::SetUp(Settings::parse("module 20x4")));
    let works: Vec<Work> = all_entries(&*first.storage).into_iter().map(|it| it.work).collect();

    let second = Page::new();
    for _ in 0..2 {
        second.open(vec![("renamed.zip", zip(archive::pack(&works), Vec::new()))]);
    }
    let restored = all_entries(&*second.storage);
    assert_eq!(restored.len(), 3);
    assert!(works.iter().all(|work| restored.iter().any(|entry| entry.work.is_same(work))));
}

#[test]
fn a_backup_with_no_manifest_has_a_work_in_each_file() {
    let page = Page::new();
    page.unzip("lcdlab-scripts (1).zip", &[("a.lcd", "init"), ("b.py", "1"), ("c.py", "2")]);
    assert_eq!(page.names(), ["a.lcd", "b.py", "c.py"]);
}

#[test]
fn any_other_zip_is_a_project_without_its_folder() {
    let page = Page::new();
    page.unzip("tide.zip", &[("tide/src/config.h", ""), ("tide/tide.ino", SKETCH)]);
    assert_eq!(page.files(), "tide.ino src/config.h");
}

#[test]
fn a_zip_with_nothing_to_open_says_so() {
    let page = Page::new();
    page.open(vec![("a.zip", zip(Vec::new(), vec!["photo.jpg".into()]))]);
    assert_eq!(
        page.tab.notice(),
        "There is no script or source code to use here. Left out: photo.jpg."
    );
}

#[test]
fn the_tab_with_setup_is_the_main_file() {
    let page = Page::new();
    page.drop(&[("CFG.ino", "void setup();"), ("keys.ino", "void setup() {\n}")]);
    assert_eq!((&*page.files(), page.names()), ("keys.ino CFG.ino", vec!["keys.ino".into()]));
}

#[test]
fn of_several_programs_one_is_opened_and_the_others_are_named() {
    let page = Page::new();
    let files = [
        ("lib/dht/examples/test/test.ino", SKETCH),
        ("lib/dht/examples/test/pins.h", ""),
        ("lib/dht/config.h", ""),
        ("src/main.cpp", SKETCH),
    ];
    page.unzip("station.zip", &files);
    assert_eq!(page.files(), "src/main.cpp lib/dht/config.h");
    assert!(page.tab.notice().contains("other programs too: lib/dht/examples/test/test.ino."));

    page.drop(&[("main.cpp", &format!("{SKETCH}// newer"))]);
    assert_eq!(page.files(), "src/main.cpp lib/dht/config.h");
    assert!(page.tab.text().ends_with("// newer"));
}

#[test]
fn python_in_a_folder_runs_from_that_folder() {
    let page = Page::new();
    page.unzip("a.zip", &[("tools/flash.py", ""), ("src/main.py", ""), ("src/lib/lcd.py", "")]);
    assert_eq!(page.files(), "main.py tools/flash.py lib/lcd.py");
}

#[test]
fn a_file_that_might_be_a_capture_does_not_stop_a_sketch() {
    let page = Page::new();
    let sketch = FileKind::Text(SourceFile::new("a.ino", SKETCH), None);
    page.open(vec![("a.fzz", FileKind::Capture(local_file("a.fzz"))), ("a.ino", sketch)]);
    assert_eq!((&*page.files(), &*page.tab.notice()), ("a.ino", "Left out: a.fzz."));
}

#[test]
fn the_sketch_that_is_named_like_its_zip_or_its_folder_is_opened() {
    let page = Page::new();
    page.unzip("tide.zip", &[("a.ino", SKETCH), ("tide.ino", SKETCH)]);
    assert_eq!(page.files(), "tide.ino");
    page.unzip("all.zip", &[("moon/a.ino", SKETCH), ("moon/moon.ino", SKETCH)]);
    assert_eq!(page.files(), "moon.ino");
}

#[test]
fn python_for_a_computer_is_read_and_python_for_a_board_runs() {
    let page = Page::new();
    let usage = || page.tab.work().content.project().unwrap().usage;
    page.drop(&[("pi.py", "import bus"), ("bus.py", "import smbus")]);
    assert_ne!(usage(), Usage::Run);
    page.drop(&[("pico.py", "import pins"), ("pins.py", "import machine")]);
    assert_eq!(usage(), Usage::Run);
}

#[test]
fn another_language_is_refused_by_name_and_opens_nothing() {
    let page = Page::new();
    page.drop(&[("main.rs", "fn main() {}")]);
    assert!(page.tab.notice().starts_with("This is Rust."));
    page.open(vec![("a.zip", zip(Vec::new(), vec!["README".into(), "rtl/top.vhd".into()]))]);
    assert!(page.tab.notice().starts_with("This is VHDL."));
    page.paste("module top(input clk);\nendmodule", Target::Page);
    assert!(page.tab.notice().starts_with("This is Verilog."));
    assert_eq!(page.names(), [""; 0]);
}

#[test]
fn a_paste_over_the_whole_source_brings_its_own_language() {
    const PYTHON: &str = "import board\nlcd.message = 'Hi'";
    let page = Page::new();
    page.drop(&[("tide.ino", SKETCH)]);
    assert!(!page.paste(PYTHON, Target::Field) && !page.paste(SKETCH, Target::WholeEditor));
    assert!(page.paste(PYTHON, Target::WholeEditor));
    assert_eq!(page.files(), "main.py");
    assert!(!page.paste("lcd.clear()", Target::WholeEditor));
    assert!(page.paste(SKETCH, Target::WholeEditor));
    assert_eq!(page.names(), ["Pasted C", "Pasted Python", "tide.ino"]);
}

#[test]
fn a_fenced_script_opens_without_its_fences() {
    let page = Page::new();
    assert!(page.paste("```lcd\ninit\nprint \"Hi\"\n```", Target::WholeEditor));
    assert_eq!(page.tab.top_row(), "Hi");
}
