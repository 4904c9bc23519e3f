//! Drivers that are followed down to their pins. Each is beside a snapshot of its result.

use super::*;

/// Without the notes' words, which may change.
pub fn result(name: &str, source: &str) -> String {
    let translation = translate(source, Language::of_file(name).unwrap());
    let run = translation.run();
    let code = |line: &str| line.split(" //").next().unwrap().trim_end().to_string();
    let script: Vec<_> = translation.script().lines().map(code).collect();
    let found = run.diagnostics().iter().map(|it| format!("{} at {:?}", it.code.name(), it.line()));
    format!("{}\n\n{}\n\n{}", glass(&run), script.join("\n"), found.collect::<Vec<_>>().join("\n"))
}

macro_rules! drivers {
    ($($test:ident: $file:literal),* $(,)?) => {
        /// Each one's name and text. The names that are the program's own start with `own_`.
        pub const DRIVERS: &[(&str, &str)] = &[$(($file, include_str!(concat!("drivers_on_pins/", $file)))),*];

        $(#[test]
        fn $test() {
            let source = include_str!(concat!("drivers_on_pins/", $file));
            insta::with_settings!({snapshot_path => "drivers_on_pins", prepend_module_to_snapshot => false, omit_expression => true}, {
                insta::assert_snapshot!($file, result($file, source));
            });
        })*
    };
}

drivers! {
    an_8051_busy_flag: "8051_busy_flag.c",
    avr_reads_its_address: "avr_reads_its_address.c",
    pic_bit_by_bit: "pic_bit_by_bit.c",
    stm32_backpack: "stm32_backpack.c",
    stm32_pins: "stm32_pins.c",
    arduino_print: "arduino_print.ino",
    clocked_i2c: "clocked_i2c.c",
    clocked_shift_register: "clocked_shift_register.c",
    rs_drops: "rs_drops.c",
    rpi_gpio: "rpi_gpio.py",
    micropython_pins: "micropython_pins.py",
}
