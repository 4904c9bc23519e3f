use crate::cases;
use crate::wire::{Chip, assert_does_the_same, scratch, succeed};
use lcdlab_core::Bus;
use lcdlab_export::{Language, export};
use lcdlab_script::Script;
use std::process::Command;

#[test]
fn the_c_compiles_cleanly_and_does_what_the_script_does() {
    let folder = scratch("c");
    for source in cases::all() {
        let script = Script::parse(&source);
        std::fs::write(folder.join("lcd.c"), export(&script, Language::C).unwrap()).unwrap();
        let lowest_line = if script.setup().bus == Bus::EightBit { 0 } else { 4 };
        succeed(
            Command::new("cc")
                .current_dir(&folder)
                .args("-std=c99 -Wall -Wextra -pedantic -Werror -O2 -flto -o lcd lcd.c".split(' '))
                .arg(format!("-DLOWEST_LINE={lowest_line}"))
                .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/export/harness/hooks.c")),
        );
        assert_does_the_same(&mut Command::new(folder.join("lcd")), &source, Chip::Slowest);
    }
}
