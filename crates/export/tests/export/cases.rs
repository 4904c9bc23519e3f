use lcdlab_core::hd44780::Controller;

const CONTENT: &str = r#"
init
glyph heart { ..... .#.#. ##### ##### .###. ..#.. }
glyph heart_2 { 1F 11 1F }
glyph сердце { 01 }
print "I {heart} 21°C ??/ */ /* \"\\x5C$\{show}"
repeat 3 { glyph heart { 1F }; wait 1.5ms; glyph heart { 0A 1F }; wait 60ms }
clear
repeat 2 { repeat 30 { print "a{heart_2}ｱ{сердце}" }; shift left 3 }
goto 2 0; print "*/ ｱ??/ /*°F"
data 00 01 41
cursor line
"#;

/// Scripts that between them reach every part of every driver.
pub fn all() -> Vec<String> {
    let mut scripts = Vec::new();
    for bus in ["8bit", "4bit"] {
        let mut add = |setup: &str, body: &str| scripts.push(format!("{setup}; bus {bus}\n{body}"));
        for controller in Controller::ALL {
            add(&format!("controller {}", controller.name()), CONTENT);
        }
        add("module 16x1; supply 3.3V", CONTENT);
        add("module 20x4; osc 50kHz", CONTENT);
        add("module 40x4", &format!("{CONTENT}goto 39 1; print \"ab\"; select top; read status"));
        add(
            "module TC1602D",
            "init; print \"abc\"; goto 0 0; read data; read status; print \"X\"; backlight off",
        );
        add(
            "module 8x1",
            "init; cmd 04; goto 7 0; glyph g { 1 2 3 }; print \"ab{g}\"; wait 5000000s; init; 0F",
        );
        add("module 8x2", "");
    }
    scripts.extend([
        "38 0C 01 06; pacing manual; wait 2ms; data 48".into(),
        "module 8x1; init; cmd 34; glyph t slot 3 { 1 2 3 4 5 6 7 8 9 A }; print \"{t}\"".into(),
        "bus 4bit; cmd 33 32 28 0C 01 06; nibble data 4; nibble data 1; data \"ok\"".into(),
        "bus 4bit; init; nibble 0; repeat 3 { nibble 3 }; nibble 2; cmd 28 0C; print \"ok\"".into(),
    ]);
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples")).unwrap()
    {
        let path = entry.unwrap().path();
        if path.is_file() {
            scripts.push(std::fs::read_to_string(path).unwrap());
        }
    }
    scripts
}
