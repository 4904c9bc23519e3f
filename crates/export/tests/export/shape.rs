//! What the code reads like.

use lcdlab_export::{Language, export};
use lcdlab_script::Script;

fn c(source: &str) -> String {
    export(&Script::parse(source), Language::C).unwrap()
}

/// The statements of a C function, on one line.
fn body(code: &str, function: &str) -> String {
    let (_, rest) = code.split_once(&format!("void {function}(void)\n{{\n")).unwrap();
    rest.lines().take_while(|line| *line != "}").map(str::trim).collect::<Vec<_>>().join(" ")
}

#[test]
fn loops_stay_loops() {
    assert_eq!(
        body(&c("init; repeat 1000 { shift left; wait 200ms }"), "lcd_show"),
        "for (uint16_t i = 0; i < 1000; i++) { lcd_command(LCD_SHIFT | LCD_WHOLE_DISPLAY); \
         lcd_delay_ms(200); }",
    );
}

#[test]
fn a_loop_whose_text_wraps_stays_short() {
    let show = body(&c("module 20x4; init; repeat 10000 { print \"abc\" }"), "lcd_show");
    assert!(show.matches(';').count() < 100, "{show}");
}

#[test]
fn a_raw_initialisation_is_kept_apart_from_the_content() {
    let code = c("38 0C 01 06 C0; data \"Hi\"");
    assert!(body(&code, "lcd_init").ends_with("lcd_command(LCD_ENTRY_MODE | LCD_INCREMENT);"));
    assert_eq!(
        body(&code, "lcd_show"),
        "lcd_command(LCD_SET_DDRAM_ADDRESS | 0x40); lcd_print(\"Hi\");"
    );
}

#[test]
fn the_delays_are_the_chips_own_at_190_khz() {
    let code = c("module bolymin-1602; init").split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        code.contains("LCD_CLEAR_US 2175 #define LCD_INSTRUCTION_US 56 #define LCD_DATA_US 62")
    );
}

#[test]
fn glyphs_have_names_and_dot_art() {
    let code = c("init; glyph low-bat { .###. }; print \"a{low-bat}\"");
    assert!(code.contains("PATTERN_LOW_BAT[8] = {\n    0x0E, /* .###. */"));
    assert!(body(&code, "lcd_show").ends_with("lcd_print(\"a\"); lcd_data(GLYPH_LOW_BAT);"));
}

#[test]
fn a_graphic_script_draws_with_the_drivers_functions() {
    assert_eq!(
        body(
            &c("module 128x64; init; circle 64 32 9 fill; text 2 3 \"Hi\" erase; repeat 64 { \
                scroll 1 }"),
            "lcd_show"
        ),
        "lcd_fill_circle(64, 32, 9, LCD_INK); lcd_text(2, 3, \"Hi\", 1, LCD_ERASE); lcd_flush(); \
         for (uint8_t i = 0; i < 64; i++) { lcd_scroll(1); }",
    );
}

#[test]
fn a_script_that_cannot_run_is_not_exported() {
    assert_eq!(
        export(&Script::parse("init\noops"), Language::Rust).unwrap_err()[0].line(),
        Some(2)
    );
}
