use crate::cases;
use crate::live::exported;
use crate::wire::{Chip, assert_does_the_same, scratch, succeed};
use lcdlab_core::Bus;
use lcdlab_export::{Language, export_with_header};
use lcdlab_script::Script;
use std::process::Command;

#[test]
fn the_c_compiles_cleanly_and_does_what_the_script_does() {
    let folder = scratch("c");
    for source in cases::all() {
        let script = Script::parse(&source);
        std::fs::write(folder.join("lcd.c"), exported(&source, Language::C, "").unwrap()).unwrap();
        let lowest_line = if script.setup().bus == Bus::EightBit { 0 } else { 4 };
        succeed(
            Command::new("cc")
                .current_dir(&folder)
                .args("-std=c99 -Wall -Wextra -pedantic -Werror -O2 -flto -o lcd lcd.c".split(' '))
                .arg(format!("-DLOWEST_LINE={lowest_line}"))
                .arg(HOOKS),
        );
        assert_does_the_same(&mut Command::new(folder.join("lcd")), &source, Chip::Slowest);
    }
}

const HOOKS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/export/harness/hooks.c");

#[test]
fn a_header_and_its_source_do_the_same_and_the_header_suits_cpp() {
    let folder = scratch("header");
    for source in cases::all().into_iter().filter(|it| !crate::live::is_live(it)).rev().step_by(2) {
        let script = Script::parse(&source);
        let [header, code] = export_with_header(&script, "my lcd.h").unwrap();
        std::fs::write(folder.join("my lcd.h"), header).unwrap();
        std::fs::write(folder.join("lcd.c"), code).unwrap();
        std::fs::write(
            folder.join("user.cpp"),
            "#include \"my lcd.h\"\n#include \"my lcd.h\"\nvoid go() { lcd_init(); \
             lcd_data(LCD_DATA); }\n",
        )
        .unwrap();
        let lowest_line = if script.setup().bus == Bus::EightBit { 0 } else { 4 };
        let run = |program: &str, flags: &str| {
            succeed(Command::new(program).current_dir(&folder).args(flags.split(' ')))
        };
        run("c++", "-Wall -Werror -c user.cpp");
        run("cc", "-std=c99 -Wall -Wextra -pedantic -Wmissing-prototypes -Werror -c lcd.c");
        run("cc", &format!("-O2 -o lcd lcd.o user.o -DLOWEST_LINE={lowest_line} {HOOKS}"));
        if !source.contains("5000000s") {
            assert_does_the_same(&mut Command::new(folder.join("lcd")), &source, Chip::Slowest);
        }
    }
}

#[test]
fn an_unanswered_write_can_be_learnt_of() {
    let folder = scratch("checked");
    let code = exported("bus i2c; init", Language::C, "").unwrap();
    let main = "static bool is_there; void lcd_delay_us(uint32_t us) { (void)us; }
        bool lcd_i2c_try_write(uint8_t address, uint8_t byte) { (void)byte; return is_there && address == 0x27; }
        int main(void) { lcd_init(); if (!lcd_failed()) return 1; is_there = true; lcd_init(); return lcd_failed(); }";
    std::fs::write(folder.join("lcd.c"), code + main).unwrap();
    succeed(
        Command::new("cc")
            .current_dir(&folder)
            .args("-Wall -Werror -DLCD_I2C_CHECKED -o lcd lcd.c".split(' ')),
    );
    succeed(&mut Command::new(folder.join("lcd")));
}
