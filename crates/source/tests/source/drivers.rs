//! Home-made drivers, in the shapes that they commonly have.

use super::*;

const PRIMITIVES: &str = "void lcd_cmd(char c) { RS = 0; PORT = c; EN = 1; EN = 0; }
    void lcd_data(char c) { RS = 1; PORT = c; EN = 1; EN = 0; }";

#[test]
fn primitives_are_found_by_name_or_by_what_they_do() {
    for source in [
        "lcd_instruction(0x38); lcd_instruction(12); print_char('o'); print_char('k');",
        "LCD_Init(&display); LCD_WriteString(&display, \"ok\");",
        "void befehl(char c) { P1 = c; rs = 0; e = 1; e = 0; } \
         void zeige(char c) { P1 = c; rs = 1; e = 1; e = 0; }
         main() { befehl(0x38); befehl(0x0C); zeige('o'); zeige('k'); }",
        // The callers set RS.
        "void lcd_write(char c) { PORTB = c; LCD_EN = 1; LCD_EN = 0; } \
         void lcd_puts(char *s) { LCD_RS = 1; while (*s) lcd_write(*s++); }
         void main() { LCD_RS = 0; lcd_write(0x38); lcd_write(0x0C); lcd_puts(\"ok\"); }",
        // A name for data, on what both primitives call.
        "void lcd_write_data(char c) { P = c; E = 1; E = 0; } \
         void lcd_cmd(char c) { RS = 0; lcd_write_data(c); }
         void lcd_char(char c) { RS = 1; lcd_write_data(c); } \
         void main() { lcd_cmd(0x38); lcd_cmd(12); lcd_char('o'); lcd_char('k'); }",
        "void lcd_send(int rs, int v) { pin(RS, rs); pulse(v); } void main() { lcd_send(0, 0x38); \
         lcd_send(0, 12); lcd_send(1, 'o'); lcd_send(1, 'k'); }",
        "lcd_write(0x38, LCD_CMD); lcd_write(0x0C, LCD_CMD); lcd_write('o', LCD_DATA); \
         lcd_write('k', LCD_DATA);",
    ] {
        assert_eq!(sure(&c(source)), "ok", "{source}");
    }
}

#[test]
fn a_function_that_looks_for_line_ends_is_entered() {
    let run = c(&format!("{PRIMITIVES} void lcd_putc(char c) {{ if (c == '\\n') lcd_cmd(0xC0); else lcd_data(c); }}
        void main() {{ lcd_cmd(0x38); lcd_cmd(12); lcd_putc('a'); lcd_putc('\\n'); lcd_putc('b'); }}"));
    assert_eq!(sure(&run), "a|b");
}

#[test]
fn four_wires_are_woken_in_each_of_the_usual_ways() {
    let driver = "void lcd_nibble(char n) { PORT = n << 4; EN = 1; EN = 0; }
        void lcd_cmd(char c) { RS = 0; lcd_nibble(c >> 4); lcd_nibble(c & 15); }
        void lcd_data(char c) { RS = 1; lcd_nibble(c >> 4); lcd_nibble(c & 15); }";
    for start in [
        "lcd_cmd(0x02); lcd_cmd(0x28); lcd_cmd(12);",
        "lcd_cmd(0x30); lcd_cmd(0x30); lcd_cmd(0x30); lcd_cmd(0x20); lcd_cmd(0x28); lcd_cmd(12);",
        "PORT = 0x30; EN = 1; EN = 0; PORT = 0x20; EN = 1; EN = 0; lcd_cmd(0x28); lcd_cmd(12);",
        "lcd_nibble(3); lcd_nibble(3); lcd_cmd(0x32); lcd_cmd(0x28); lcd_cmd(12);",
        "lcd_cmd(3); lcd_cmd(3); lcd_cmd(3); lcd_cmd(2); lcd_cmd(0x28); lcd_cmd(12);",
    ] {
        let run = c(&format!("{driver} void main() {{ {start} lcd_cmd(6); lcd_data('k'); }}"));
        assert_eq!(sure(&run), "k", "{start}");
        assert!(!run.end().lcd().hd44780()[0].registers().dl);
    }
}

#[test]
fn a_python_driver_gives_its_bus_and_size() {
    let source = "ADDRESS = 0x3F\nWIDTH = 20\nCHR = 1\nCMD = 0
def lcd_byte(bits, mode):\n  smbus.write_byte(ADDRESS, bits | mode)
def lcd_string(text, line):\n  lcd_byte(line, CMD)\n  for c in text.rjust(WIDTH): lcd_byte(ord(c), CHR)
for code in (0x33, 0x32, 0x28, 0x0C): lcd_byte(code, CMD)\nlcd_string('end', 0xC0)";
    let translation = translate(source, Language::Python);
    assert!(
        translation.script().starts_with("module 20x2\nbus i2c 0x3F\n"),
        "{}",
        translation.script()
    );
    assert_eq!(sure(&translation.run()), format!("|{:>20}", "end"));
}

#[test]
fn a_mistake_is_named_at_the_call_that_has_the_text() {
    let run = c(&format!("{PRIMITIVES}\nvoid show(char *s) {{ while (*s) lcd_data(*s++); }}
        void main() {{ lcd_cmd(0x38); lcd_cmd(12); lcd_cmd(0x40); for (int i = 0; i < 8; i++) lcd_data(i);
        show(\"lost\"); }}"));
    assert_eq!(lines(&run, Code::TextIntoCgram), [5]);
    assert!(run.diagnostics()[0].help.contains("`lcd_cmd(0x80)`"));
    let whole = c(&format!("{PRIMITIVES} void main() {{ lcd_data('a'); }}"));
    assert_eq!(lines(&whole, Code::NotInitialised), [2]);
}

#[test]
fn other_devices_are_not_taken_for_the_display() {
    let run = c("void uart_send_char(char c) { SBUF = c; } void send_data(char c) { SPDR = c; }
        void main() { lcd_init(); uart_send_char('u'); send_data('s'); lcd_data('l'); }");
    assert_eq!(sure(&run), "l");
    for source in [
        "Adafruit_SSD1306 display(128, 64); void setup() { display.setCursor(0, 0); \
         display.print(1); }",
        "#include <ssd1306.h>\nvoid main() { send_command(0xAE); send_data(1); }",
        "void setup() { Serial.begin(9600); Serial.print(1); }",
    ] {
        assert!(
            Translation::new(source, Language::C, "").is_err_and(|it| it.code == Code::Syntax),
            "{source}"
        );
    }
}
