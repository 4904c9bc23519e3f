//! What the thermostat example's C adds to a program for an ATmega328P. It needs avr-gcc.

use lcdlab_export::{Language, export};
use lcdlab_script::Script;
use std::path::Path;
use std::process::Command;

const HOOKS: &str = "#include <avr/io.h>
#include <stdbool.h>
void lcd_set_rs(bool high) { GPIOR0 = high; }
void lcd_set_e(bool high) { GPIOR1 = high; }
void lcd_set_data(uint8_t bits) { PORTD = bits; }
void lcd_delay_us(uint32_t us) { while (us--) GPIOR2 = 0; }
int main(void) { return 0; }
";

/// Flash and RAM. Nothing is discarded, so every function of the export counts.
fn size(folder: &Path, sources: &[&str]) -> [usize; 2] {
    let run = |program: &str, arguments: &[&str]| {
        let output = Command::new(program).current_dir(folder).args(arguments).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    run(
        "avr-gcc",
        &[&["-mmcu=atmega328p", "-std=c99", "-Os", "-o", "program.elf"], sources].concat(),
    );
    let table = run("avr-size", &["program.elf"]);
    let figures: Vec<usize> =
        table.split_whitespace().filter_map(|word| word.parse().ok()).collect();
    [figures[0] + figures[1], figures[1] + figures[2]]
}

fn main() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let script = Script::parse(&std::fs::read_to_string("../../examples/thermostat.lcd").unwrap());
    std::fs::write(folder.join("lcd.c"), export(&script, Language::C).unwrap()).unwrap();
    std::fs::write(folder.join("hooks.c"), HOOKS).unwrap();
    let (without, with) = (size(folder, &["hooks.c"]), size(folder, &["hooks.c", "lcd.c"]));
    println!(
        "The thermostat's C adds {} bytes of flash and {} of RAM",
        with[0] - without[0],
        with[1] - without[1]
    );
}
