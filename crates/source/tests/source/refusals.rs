//! Languages and libraries that are not read.

use super::{c, glass};
use lcdlab_script::Settings;
use lcdlab_source::{Language, SourceFile, Translation, other_language};

#[track_caller]
fn refusal(source: &str, language: Language) -> String {
    Translation::new(source, language, "").err().expect(source).text()
}

const SAMPLES: [(&str, &str); 11] = [
    ("Rust", "use hal::Delay;\nfn main() {\n    let bus = i2c();\n    lcd.print(\"Hi\");\n}"),
    ("Verilog", "module top(input clk);\n  always @(posedge clk) db <= 8'h38;\nendmodule"),
    ("VHDL", "LIBRARY ieee;\nUSE ieee.std_logic_1164.ALL;\nENTITY lcd IS\nEND lcd;"),
    ("Java", "import com.pi4j.Lcd;\npublic class Hi {\n  void run() { lcd.print(\"Hi\"); }\n}"),
    ("C#", "using System;\nusing Iot.Device.CharacterLcd;\nlcd.Write(\"Hi\");"),
    ("Go", "package main\nfunc main() {\n\tlcd.Print(text)\n}"),
    (
        "JavaScript",
        "const five = require('five');\nboard.on('ready', () => {\n  lcd.print('Hi');\n});",
    ),
    ("Lua", "local lcd = require('lcd')\nif ready then\n  lcd.put('Hi')\nend"),
    ("Pascal", "program Hi;\nbegin\n  Lcd_Init();\n  Lcd_Out(1, 1, 'Hi');\nend."),
    ("BASIC", "$regfile = \"m8def.dat\"\nConfig Lcd = 16 * 2\nCls\nLcd \"Hi\""),
    ("BASIC", "DEFINE LCD_DREG PORTB\nPause 500\nLCDOUT $FE, 1, \"Hi\""),
];

#[test]
fn another_language_is_named_by_its_looks() {
    for (name, text) in SAMPLES {
        let wanted = format!("This is {name}.");
        assert!(other_language("", text).expect(name).message.starts_with(&wanted), "{name}");
        assert!(refusal(text, Language::C).starts_with(&wanted), "{name}");
    }
}

#[test]
fn its_ending_is_enough_and_the_advice_suits_it() {
    for (name, advice) in
        [("a.RS", "embedded-hal"), ("a.vhd", "VCD"), ("a.bas", ".hex"), ("a.js", "capture")]
    {
        assert!(other_language(name, "x y z").unwrap().help.contains(advice), "{name}");
    }
}

#[test]
fn a_script_or_a_sketch_is_not_refused_for_its_name() {
    assert_eq!(other_language("a.v", "module 16x2\ninit"), None);
    assert_eq!(other_language("a.lcd", SAMPLES[1].1), None);
    assert_eq!(other_language("a.java", "#include <LiquidCrystal.h>"), None);
}

#[test]
fn comments_and_variables_name_no_language() {
    let source = "/*\nfn main() {\nlet mut a = 1;\n*/\nprogram = 1;\nprogram += 2;\nvar = 1;\nvar = 2;\n\
                  lcd.begin(16, 2); lcd.print(var);";
    assert_eq!(glass(&c(source)), "2");
    assert_eq!(other_language("", source), None);
}

const OLED: &str = "#include <Adafruit_GFX.h>\n#include <Adafruit_SSD1306.h>\n\
                    Adafruit_SSD1306 display(128, 64);\n";

#[test]
fn a_graphics_library_is_named_though_its_calls_look_like_an_lcds() {
    let calls = "void setup() { display.setCursor(0, 0); display.print(\"Hi\"); delay(500); }";
    let said = refusal(&format!("{OLED}{calls}"), Language::C);
    assert!(said.contains("Adafruit SSD1306") && said.contains(".elf"), "{said}");
    let python = "from ssd1306 import SSD1306_I2C\noled = SSD1306_I2C(128, 64, bus)\noled.show()";
    assert!(refusal(python, Language::Python).contains("SSD1306"));
}

#[test]
fn a_character_display_beside_an_oled_is_read() {
    let library = "#include <LiquidCrystal.h>\nLiquidCrystal lcd(1, 2, 3, 4, 5, 6);\n\
                   void setup() { lcd.begin(16, 2); lcd.print(\"A\"); }";
    let driver = "void setup() { lcd_cmd(0x38); lcd_cmd(0x0C); lcd_data('A'); }";
    assert_eq!(glass(&c(&format!("{OLED}{library}"))), "A");
    assert_eq!(glass(&c(&format!("#include <lvgl.h>\n{driver}"))), "A");
}

#[test]
fn a_menu_library_is_refused_unless_it_is_given_or_only_mentioned() {
    let rest =
        "LiquidCrystal lcd(1, 2, 3, 4, 5, 6);\nvoid setup() { lcd.begin(16, 2); lcd.print(1); }";
    for (header, name) in
        [("LiquidMenu.h", "LiquidMenu"), ("menuIO/liquidCrystalOut.h", "ArduinoMenu")]
    {
        let said = refusal(&format!("#include <{header}>\n{rest}"), Language::C);
        assert!(said.contains(name) && said.contains(".hex"), "{said}");
    }
    assert_eq!(glass(&c(&format!("// #include <LiquidMenu.h>\n{rest}"))), "1");
    let sketch = format!("#include \"LcdMenu.h\"\n{rest}");
    let files = [SourceFile::new("a.ino", &sketch), SourceFile::new("src/LcdMenu.h", "")];
    assert!(Translation::of_files(&files, Language::C, &Settings::default(), None).is_ok());
}
