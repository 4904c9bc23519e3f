//! Includes, tabs and imports, among the files that are given.

use super::*;
use lcdlab_script::Settings;
use lcdlab_source::SourceFile;

fn project(files: &[(&str, &str)]) -> Run {
    let language = Language::of_file(files[0].0).unwrap();
    let files: Vec<_> = files.iter().map(|(name, text)| SourceFile::new(name, text)).collect();
    Translation::of_files(&files, language, &Settings::default(), None).unwrap().run()
}

#[test]
fn a_header_is_read_where_it_is_included_and_nowhere_else() {
    let run = project(&[
        (
            "a/main.c",
            "#include \"Text.h\"\n#include \"text.h\"\nvoid main() { lcd_init(); lcd_puts(TEXT); lcd_data('0' + count); }",
        ),
        ("b/text.h", "#define TEXT \"far\""),
        ("a/text.h", "#pragma once\n#define TEXT \"near\"\nint count = 2;"),
        ("a/unused.h", "int count = 9;"),
    ]);
    assert_eq!(sure(&run), "near2");
}

#[test]
fn each_c_file_has_its_own_statics_and_macros() {
    let run = project(&[
        (
            "main.c",
            "#define N '1'\nstatic char c = N; static void f() { lcd_data(c); } extern char shared;
                    void main() { lcd_init(); f(); other(); lcd_data(shared); }",
        ),
        (
            "other.c",
            "#define N '2'\nstatic char c = N; static void f() { lcd_data(c); } char shared = '3'; void other() { f(); }",
        ),
    ]);
    assert_eq!(sure(&run), "123");
}

#[test]
fn a_class_may_have_its_header_and_its_defaults_apart() {
    let run = project(&[
        (
            "a.ino",
            "#include \"menu.h\"\nLiquidCrystal lcd(1, 2, 3, 4, 5, 6); Menu menu(lcd);\nvoid setup() { lcd.begin(16, 2); tab(); }",
        ),
        ("tab.ino", "void tab() { menu.show(); }"),
        (
            "menu.h",
            "class Menu { public: Menu(LiquidCrystal &on); void show(int n = 5); private: LiquidCrystal &glass; };",
        ),
        (
            "menu.cpp",
            "#include \"menu.h\"\nMenu::Menu(LiquidCrystal &on) : glass(on) {}\nvoid Menu::show(int n) { glass.print(n); }",
        ),
    ]);
    assert_eq!(sure(&run), "5");
}

#[test]
fn python_modules_have_their_own_names() {
    let run = project(&[
        (
            "main.py",
            "import ui.pages as pages\nfrom config import *\nfrom ui import glass\ntext = 'a'\npages.show(text)\nglass.lcd.putstr(NAME)",
        ),
        ("config.py", "NAME = 'c'\nif __name__ == '__main__': NAME = 'x'"),
        (
            "ui/pages.py",
            "from .glass import lcd\ntext = 'b'\ndef show(first):\n  lcd.putstr(first + text)",
        ),
        ("ui/glass.py", "lcd = I2cLcd(i2c, 39, 2, 16)"),
        ("unused.py", "lcd.putstr('never')"),
    ]);
    assert_eq!(sure(&run), "abc");
}

#[test]
fn boot_py_runs_first_and_a_package_may_share_its_module_s_name() {
    let run = project(&[
        ("main.py", "from glass import show\nshow(greeting)"),
        ("boot.py", "greeting = 'hi'"),
        ("glass/__init__.py", "from .glass import show"),
        ("glass/glass.py", "def show(text):\n  I2cLcd(i2c, 39, 2, 16).putstr(text)"),
    ]);
    assert_eq!(sure(&run), "hi");
}
