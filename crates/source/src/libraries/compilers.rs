//! The libraries that come with mikroC, CCS and CodeVision. Their pins are not read.

use super::fleury::FLEURY;
use super::table::Act::*;
use super::table::Level::Given;
use super::table::*;
use crate::traffic::LibraryCalls;

/// The row and then the column, both from 1, and then the text or the character.
const AT_ROW: &[Act] = &[GotoFromOne { column: 1, row: 0, first_column: 1 }, From(2, &[Write])];

pub static MIKROC: Library = Library {
    name: "mikroC's library",
    // It starts with a blinking cursor.
    begin: &[Wake, Send(0x28), Send(0x0F), Send(0x01), Send(0x06)],
    calls: &[&[
        ("Lcd_Init", &[From(usize::MAX, &[Begin])]),
        ("Lcd_Config", &[From(usize::MAX, &[Begin])]),
        ("Lcd_Cmd", &[Command]),
        ("Lcd_Out", AT_ROW),
        ("Lcd_Chr", AT_ROW),
        ("Lcd_Out_Cp", &[Write]),
        ("Lcd_Chr_Cp", &[Write]),
    ]],
    constants: &[
        ("_LCD_CLEAR", 0x01),
        ("_LCD_RETURN_HOME", 0x02),
        ("_LCD_TURN_OFF", 0x08),
        ("_LCD_TURN_ON", 0x0C),
        ("_LCD_CURSOR_OFF", 0x0C),
        ("_LCD_UNDERLINE_ON", 0x0E),
        ("_LCD_BLINK_CURSOR_ON", 0x0F),
        ("_LCD_MOVE_CURSOR_LEFT", 0x10),
        ("_LCD_MOVE_CURSOR_RIGHT", 0x14),
        ("_LCD_SHIFT_LEFT", 0x18),
        ("_LCD_SHIFT_RIGHT", 0x1C),
        ("_LCD_FIRST_ROW", 0x80),
        ("_LCD_SECOND_ROW", 0xC0),
        ("_LCD_THIRD_ROW", 0x94),
        ("_LCD_FOURTH_ROW", 0xD4),
    ],
    beyond: OffGlassRule::Masked,
    flow: Flow::MikroC,
    signs: "Lcd_Out Lcd_Chr Lcd_Out_Cp Lcd_Chr_Cp",
    terms: LibraryCalls { goto: "Lcd_Out", glyph: None, begin: Some("Lcd_Init()") },
    ..FLEURY
};

pub static CCS: Library = Library {
    name: "CCS's lcd.c",
    begin: &[Wake, Send(0x28), Send(0x0C), Send(0x01), Send(0x06)],
    calls: &[&[
        ("lcd_init", &[Begin]),
        ("lcd_putc", &[Write]),
        ("lcd_gotoxy", &[GotoFromOne { column: 0, row: 1, first_column: 1 }]),
        ("lcd_send_byte", &[DataOrCommand]),
        ("lcd_set_cgram_char", &[Glyph]),
        ("lcd_cursor_on", &[Bit(CURSOR, Given), Bit(BLINK, Given)]),
    ]],
    constants: &[],
    flow: Flow::Ccs,
    restores_address: true,
    signs: "#use+lcd_putc #fuses+lcd_putc lcd.c+lcd_putc flex_lcd.c+lcd_putc",
    terms: LibraryCalls { goto: "lcd_gotoxy", glyph: None, begin: Some("lcd_init()") },
    ..FLEURY
};

pub static CODEVISION: Library = Library {
    name: "CodeVision's library",
    begin: &[Wake, Send(0x28), Send(0x06), Send(0x0C), Send(0x01)],
    calls: &[&[
        ("lcd_init", &[Begin, Columns]),
        ("lcd_clear", &[Send(0x02), Send(0x0C), Send(0x01), Restart]),
        ("lcd_gotoxy", &[Goto]),
        ("lcd_putchar", &[Write]),
        ("lcd_puts", &[Write]),
        ("lcd_putsf", &[Write]),
        ("lcd_printf", &[Printf]),
        ("lcd_write_byte", &[Command, From(1, &[Data])]),
        ("_lcd_write_data", &[Command]),
        ("_lcd_ready", &[]),
    ]],
    constants: &[],
    rows: Rows::AfterColumns,
    beyond: OffGlassRule::Masked,
    flow: Flow::CodeVision,
    signs: "alcd.h lcd_putsf delay.h+lcd.h+lcd_gotoxy delay.h+lcd.h+lcd_clear lcd.h+lcd_putchar+lcd_gotoxy",
    terms: LibraryCalls { goto: "lcd_gotoxy", glyph: None, begin: Some("lcd_init(16)") },
    ..FLEURY
};
