//! The targets that run on a board: Arduino, MicroPython, and the C on an AVR.

use crate::cases;
use crate::wire::{Chip, assert_does_the_same, scratch, succeed};
use lcdlab_core::Bus;
use lcdlab_export::{Language, export, export_with_pins, signals};
use lcdlab_script::Script;
use std::fs;
use std::process::Command;

const HARNESS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/export/harness");
const SIMULATORS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../web/harness");

/// The code with its pins numbered from 0, and their names.
fn wired(source: &str, language: Language) -> Option<(String, Vec<String>)> {
    let script = Script::parse(source);
    let names: Vec<_> =
        signals(&script, language).iter().map(|signal| signal.to_lowercase()).collect();
    let pins: String = (0..names.len()).map(|pin| format!("{pin},")).collect();
    Some((export_with_pins(&script, language, &pins).ok()?, names))
}

#[test]
#[ignore = "needs the npm packages; `cargo xtask test` runs it"]
fn the_micropython_does_what_the_script_does() {
    let file = scratch("python").join("lcd.py");
    for source in cases::all() {
        let (code, names) = wired(&source, Language::MicroPython).unwrap();
        fs::write(&file, code).unwrap();
        assert_does_the_same(
            Command::new("node")
                .arg(format!("{SIMULATORS}/micropython.mjs"))
                .arg(format!("{HARNESS}/machine.py"))
                .arg(&file)
                .args(names),
            &source,
            Chip::Slowest,
        );
    }
}

#[test]
#[ignore = "needs avr-gcc; `cargo xtask test` runs it"]
fn the_c_does_the_same_on_an_atmega328p() {
    let folder = scratch("avr");
    let simulated = |source: &String| {
        !["read ", "i2c", "5000000s", "osc", "Press play"].iter().any(|word| source.contains(word))
    };
    let sources: Vec<_> = cases::all().into_iter().filter(simulated).collect();
    assert!(sources.len() > 15);
    for source in sources {
        let script = Script::parse(&source);
        fs::write(folder.join("lcd.c"), export(&script, Language::C).unwrap()).unwrap();
        let lowest_line = if script.setup().bus == Bus::EightBit { 0 } else { 4 };
        let flags = format!(
            "-mmcu=atmega328p -std=c99 -Wall -Wextra -pedantic -Werror -Os -DLOWEST_LINE={lowest_line} -o lcd.elf lcd.c"
        );
        succeed(
            Command::new("avr-gcc")
                .current_dir(&folder)
                .args(flags.split(' '))
                .arg(format!("{HARNESS}/avr.c")),
        );
        succeed(
            Command::new("avr-objcopy")
                .current_dir(&folder)
                .args(["-O", "binary", "lcd.elf", "lcd.bin"]),
        );
        assert_does_the_same(
            Command::new("node").arg(format!("{SIMULATORS}/avr.mjs")).arg(folder.join("lcd.bin")),
            &source,
            Chip::Slowest,
        );
    }
}

#[test]
fn the_sketch_does_the_same_on_stand_in_libraries() {
    let folder = scratch("arduino");
    for header in ["LiquidCrystal.h", "LiquidCrystal_I2C.h"] {
        fs::write(folder.join(header), "").unwrap();
    }
    let mut built = 0;
    // The libraries' own delays suit only a chip at its usual speed, and they always turn it on.
    for source in cases::all()
        .into_iter()
        .filter(|source| !source.contains("osc") && !source.contains("module 8x2"))
    {
        let Some((code, names)) = wired(&source, Language::Arduino) else { continue };
        fs::write(folder.join("lcd.cpp"), code).unwrap();
        let flags = "-std=c++11 -Wall -Wextra -Werror -I. -o lcd lcd.cpp -include";
        succeed(
            Command::new("c++")
                .current_dir(&folder)
                .args(flags.split(' '))
                .arg(format!("{HARNESS}/Arduino.h")),
        );
        assert_does_the_same(Command::new(folder.join("lcd")).args(names), &source, Chip::Usual);
        built += 1;
    }
    assert!(built > 25, "{built}");
}

#[test]
fn what_a_library_cannot_do_is_said_at_its_line() {
    let lines = |source, language| {
        export(&Script::parse(source), language)
            .unwrap_err()
            .iter()
            .map(|it| it.line())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        lines("bus 4bit\ninit\nrepeat 2 { read status }\nnibble 3\n", Language::Arduino),
        [Some(3), Some(4)]
    );
    assert_eq!(lines("// big\nmodule 40x4", Language::ArduinoI2c), [Some(2)]);
    assert_eq!(lines("\nbus i2c 0x20 mjkdz", Language::Arduino), [Some(2)]);
}

#[test]
fn the_users_pins_are_used_and_checked() {
    let sketch = |pins| export_with_pins(&Script::parse("bus 4bit; init"), Language::Arduino, pins);
    assert!(
        sketch("08, 9, A0, A1, A2, A3")
            .unwrap()
            .contains("const byte PIN_RS = 8;\nconst byte PIN_E = 9;\nconst byte PIN_DB4 = A0;")
    );
    assert!(sketch("").unwrap().contains("PIN_RS = 12"));
    for wrong in ["1,2,3", "1,2,3,4,5,5", "1,2,3,4,5,6)"] {
        assert!(
            sketch(wrong).unwrap_err()[0].message.contains("RS, E, DB4, DB5, DB6, DB7"),
            "{wrong}"
        );
    }
}
