//! What each library sends, by its own source.

use super::*;

fn after_start(run: &Run, start: &str) -> String {
    let sent = traffic(run);
    sent.strip_prefix(start).unwrap_or_else(|| panic!("{sent}")).trim_start().into()
}

#[test]
fn liquid_crystal_begins_twice_and_keeps_its_flags() {
    let run = c("LiquidCrystal lcd(1, 2, 3, 4, 5, 6);
        void setup() { lcd.begin(16, 4); lcd.blink(); lcd.cursor(); lcd.noBlink(); lcd.autoscroll();
        lcd.rightToLeft(); lcd.setCursor(1, 2); lcd.setCursor(0, 9); lcd.scrollDisplayRight(); }");
    assert_eq!(
        traffic(&run),
        "n3 n3 n3 n2 20 0C 01 06 n3 n3 n3 n2 28 0C 01 06 0D 0F 0E 07 05 91 D0 1C"
    );
    assert_eq!(run.report().module, "16x4");
    let wide =
        c("LiquidCrystal lcd(1, 2, 3, 4, 5, 6, 7, 8, 9, 10); void setup() { lcd.begin(8, 2); }");
    assert!(traffic(&wide).ends_with("38 38 38 38 0C 01 06"));
}

#[test]
fn backpack_libraries_differ_in_their_rows_and_backlight() {
    const START: &str = "n3 n3 n3 n2 28 0C 01 06";
    let with = |head: &str, body: &str| c(&format!("{head}; void setup() {{ {body} }}"));
    let run = with("LiquidCrystal_I2C lcd(0x3F, 16, 4)", "lcd.init(); lcd.setCursor(0, 2);");
    assert_eq!((after_start(&run, START), run.report().backlight), ("02 94".into(), false));
    assert!(with("LiquidCrystal_I2C lcd(0x27, 16, 2)", "lcd.begin();").report().backlight);
    let run = with(
        "LiquidCrystal_I2C lcd(0x27, 2, 1, 0, 4, 5, 6, 7, 3, POSITIVE)",
        "lcd.begin(16, 4); lcd.setCursor(0, 2);",
    );
    assert!(traffic(&run).ends_with("90") && run.report().backlight);
    let run = with(
        "byte g[8] = {1}; hd44780_I2Cexp lcd",
        r#"lcd.begin(8, 2); lcd.lineWrap(); lcd.print("abcdefghi"); lcd.createChar(1, g); lcd.print("j");"#,
    );
    assert_eq!(sure(&run), "abcdefgh|ij");
    let script = translate(
        "LiquidCrystal_I2C lcd = LiquidCrystal_I2C(0x3F, 20, 4); lcd.init();",
        Language::C,
    );
    assert!(script.script().starts_with("module 20x4\nbus i2c 0x3F\n"));
}

#[test]
fn python_lcd_moves_after_every_character() {
    let run = python(
        "lcd = I2cLcd(i2c, 39, 2, 8)\nlcd.putstr('a\\nb')\nlcd.blink_cursor_on()\nlcd.clear()",
    );
    assert_eq!(traffic(&run), "n3 n3 n3 n2 08 01 02 06 0C 0C 28 d61 81 C0 d62 C1 0F 01 02");
    let wrapped =
        python("lcd = GpioLcd(rs_pin=a, num_lines=2, num_columns=8)\nlcd.putstr('12345678\\n9°')");
    assert_eq!(sure(&wrapped), "12345678|9ｰ");
}

#[test]
fn rplcd_encodes_and_skips_what_is_there() {
    let make = "lcd = CharLCD('PCF8574', 0x27, cols=8, rows=2, charmap='A00')\n";
    let run = python(&format!("{make}lcd.write_string('a °\\n\\\\ｱ')\nlcd.cursor_mode = 'blink'"));
    assert_eq!(traffic(&run), "03 03 03 02 28 0C 01 06 d61 82 dDF C3 C4 dB1 0D");
    let run = python(&format!("{make}lcd.cursor_pos = (0, 6)\nlcd.write_string('ab\\r\\ncd')"));
    assert_eq!(sure(&run), "      ab|cd");
    assert_eq!(lines(&python(&format!("{make}lcd.cursor_pos = (2, 0)")), Code::NotTranslated), [2]);
    let european = python(
        "lcd = CharLCD(pin_rs=1, pins_data=[1, 2, 3, 4], charmap='A02')\nlcd.write_string('éЖ°!')",
    );
    assert_eq!((sure(&european), european.report().module), ("éЖ !".into(), "20x4"));
}

#[test]
fn adafruit_starts_each_message_afresh() {
    let make = "lcd = character_lcd.Character_LCD_I2C(i2c, 16, 2)\n";
    let run = python(&format!(
        "{make}lcd.cursor_position(row=0, column=3)\nlcd.message = 'ab\\nc'\nlcd.message = 'd'"
    ));
    assert_eq!(traffic(&run), "33 32 0C 28 06 01 83 83 d61 d62 C0 d63 80 d64");
    let run = python(&format!("{make}lcd.text_direction = lcd.RIGHT_TO_LEFT\nlcd.message = 'ab'"));
    assert_eq!(sure(&run), "              ba");
}

#[test]
fn fleury_s_new_line_goes_by_the_address() {
    let run = c(
        r#"int main() { lcd_init(LCD_DISP_ON_CURSOR); lcd_puts_P("a\nb"); lcd_gotoxy(4, 0); lcd_putc('c'); lcd_command(_BV(LCD_CGRAM)); }"#,
    );
    assert_eq!(traffic(&run), "n3 n3 n3 n2 28 08 01 06 0E d61 C0 d62 84 d63 40");
}

#[test]
fn a_fragment_gets_a_module_that_has_its_rows() {
    let run = c("lcd.setCursor(1, 3); lcd.print(4);");
    assert_eq!((sure(&run), run.report().module), ("||| 4".into(), "20x4"));
    let chosen =
        Translation::new("lcd.setCursor(1, 3); lcd.print(4);", Language::C, "module 16x4").unwrap();
    assert!(traffic(&chosen.run()).ends_with("D1 d34"));
}

#[test]
fn help_speaks_the_source_s_language() {
    for (body, code, words) in [
        (
            "lcd.createChar(0, g); lcd.print(\"a\");",
            Code::TextIntoCgram,
            "Call `lcd.setCursor` after `createChar`",
        ),
        ("lcd.println(1);", Code::UndefinedGlyph, "Use `lcd.print`"),
        ("lcd.write(3);", Code::UndefinedGlyph, "Call `lcd.createChar`"),
        ("lcd.print(\"°\");", Code::Utf8Bytes, "`\\337`"),
        ("lcd.setCursor(45, 0);", Code::InvalidAddress, "`lcd.setCursor`"),
    ] {
        let run = sketch("byte g[8] = {};", body);
        let found = run.diagnostics().iter().find(|it| it.code == code).expect(body);
        assert!(
            found.help.contains(words) && found.line() == Some(2) && found.fix.is_none(),
            "{found:?}"
        );
    }
    let unbegun = c("LiquidCrystal panel(1, 2, 3, 4, 5, 6); void setup() { panel.print(1); }");
    assert!(unbegun.diagnostics()[0].help.contains("`panel.begin`"), "{:?}", unbegun.diagnostics());
}

#[test]
fn the_compilers_libraries_count_and_wrap_as_they_do() {
    for (source, wanted) in [
        (
            r#"void main() { char t[7]; LCD_INIT(); Lcd_Cmd(_LCD_CURSOR_OFF); Lcd_Out(2, 2, "a"); IntToStr(42, t); Lcd_Out_Cp(t); }"#,
            "| a    42",
        ),
        (
            "#use delay(clock=4M)\nvoid main() { lcd_init(); lcd_putc(\"x\\fa\\nb\"); lcd_gotoxy(3, 1); printf(lcd_putc, \"%d\", 7); }",
            "a 7|b",
        ),
        (
            "#include <alcd.h>\nvoid main() { lcd_init(16); lcd_gotoxy(15, 0); lcd_putsf(\"ab\"); }",
            "               a|b",
        ),
    ] {
        assert_eq!(sure(&c(source)), wanted, "{source}");
    }
}

#[test]
fn so_do_the_raspberry_pi_s() {
    let run = python(
        "import lcddriver\nd = lcddriver.lcd()\nd.lcd_display_string('a')\nd.lcd_display_string('b', 4, 2)",
    );
    assert_eq!((sure(&run), run.report().module), ("a|||  b".into(), "20x4"));
    let run = python(
        "import Adafruit_CharLCD as L\nd = L.Adafruit_CharLCDPlate()\nd.set_cursor(2, 0)\nd.message('a\\nb')",
    );
    assert_eq!(sure(&run), "  a|b");
}

#[test]
fn arithmetic_and_text_are_an_avr_s() {
    for (body, wanted) in [
        ("float t = 36.6; lcd.print((int)(t * 10));", "366"),
        ("lcd.print(String(0.125, 2));", "0.13"),
        ("int on = 1; lcd.print(on ? 'a' : 0); lcd.print(on ? 2 : 0.5);", "972.00"),
        ("lcd << 1 << \"b\";", "1b"),
        ("const char *page = R\"x(}\")x\"; lcd.print(page);", "→\""),
    ] {
        assert_eq!(sure(&sketch("", body)).replace('}', "→"), wanted, "{body}");
    }
}

#[test]
fn an_avr_s_flash_is_not_its_ram() {
    let warned = |head: &str, body: &str| {
        let source = format!(
            "{head}\nconst char text[] PROGMEM = \"a\"; const byte dots[8] = {{1}};\nvoid setup() {{ lcd.begin(16, 2); {body} }}"
        );
        !lines(&c(&source), Code::FlashPointer).is_empty()
    };
    let uno = "#include <LiquidCrystal.h>\nLiquidCrystal lcd(1, 2, 3, 4, 5, 6);";
    assert!(warned(uno, "lcd.print(text);"));
    assert!(!warned(uno, "lcd.print((const __FlashStringHelper *)text); lcd.createChar(0, dots);"));
    assert!(!warned(&format!("#include <ESP8266WiFi.h>\n{uno}"), "lcd.print(text);"));
    assert!(warned("#include <hd44780.h>\nhd44780_I2Cexp lcd;", "lcd.createChar(0, dots);"));
}

#[test]
fn a_call_before_begin_gets_one_warning() {
    let run =
        c("LiquidCrystal_I2C lcd(0x27, 20, 4); byte box[8] = {31, 17, 17, 17, 17, 17, 31, 0};
        void setup() {
        lcd.createChar(0, box); lcd.createChar(1, box); lcd.createChar(2, box);
        lcd.init(); lcd.backlight(); lcd.print(1); }");
    let warnings = run.diagnostics().iter().filter(|it| it.severity() != Severity::Note);
    assert_eq!(warnings.map(|it| it.code).collect::<Vec<_>>(), [Code::NibbleOutOfStep]);
}

#[test]
fn timelib_counts_on_from_a_known_time() {
    let show = "lcd.print(hour()); lcd.print(':'); lcd.print(second()); lcd.print(year());";
    let run = sketch("", &format!("setTime(8, 59, 58, 3, 4, 21); delay(5000); {show}"));
    assert_eq!(sure(&run), "9:32021");
    let run = sketch("", &format!("setTime(8, 0, 0, 3, 4, 21); setSyncProvider(RTC.get); {show}"));
    assert_eq!(glass(&run), "?:??");
}

#[test]
fn the_constructor_of_a_class_that_is_taken_for_a_library_is_not_left_out() {
    let run = c("ShinyLcd lcd = ShinyLcd();
        void setup() { lcd.begin(16, 2); lcd.setCursor(1, 0); lcd.print(\"hi\"); }");
    assert_eq!(sure(&run), " hi");
}
