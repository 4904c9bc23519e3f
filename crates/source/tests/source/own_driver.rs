//! What a driver of the program's own is given: its ports and the module's size.

use super::*;

/// Eight wires, on ports that it finds in a table of numbers. `start` is given `rows`.
fn program(rows: &str) -> Run {
    c(&format!(
        "const uint16_t places[] = {{(uint16_t) &P1OUT, (uint16_t) &P2OUT}};
        void put(uint8_t byte, uint8_t level) {{
            volatile uint8_t *control = (volatile uint8_t *) places[1];
            *(volatile uint8_t *) places[0] = byte;
            *control = level; *control |= 4; *control &= ~4;
        }}
        void panel_init(int cols, int rows) {{
            uint8_t mode = 0x30;
            if (rows > 1) mode |= 8;
            put(mode, 0); put(0x0C, 0); put(1, 0); put(6, 0);
        }}
        int main() {{ panel_init(20, {rows}); put('Y', 1); put('e', 1); put('s', 1); }}"
    ))
}

#[test]
fn ports_in_a_table_are_followed_and_the_size_is_taken() {
    let run = program("4");
    assert_eq!(sure(&run), "Yes");
    assert_eq!(run.report().rows.len(), 4);
    assert_eq!(lines(&run, Code::Assumption), [0; 0]);
    assert!(run.diagnostics().iter().all(|it| !it.message.contains("module's size")));
}

#[test]
fn a_guess_at_the_rows_is_not_blamed_on_the_program() {
    let run = program("EEPROM.read(0)");
    assert_eq!(glass(&run), "Yes");
    assert_eq!(lines(&run, Code::OneLineMode), [0; 0]);
}

#[test]
fn a_delay_in_cycles_takes_time() {
    let source =
        "void main() { lcd_init(); lcd_puts(\"a\"); __delay_cycles(2000000); lcd_clear(); }";
    let script = translate(source, Language::C).script().to_string();
    assert!(script.contains("wait 2"), "{script}");
}
