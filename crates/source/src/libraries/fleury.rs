//! Peter Fleury's library for AVRs. Its size is set in its header, which is not read.

use super::table::Act::*;
use super::table::*;
use crate::traffic::Connection;
use crate::traffic::LibraryCalls;

pub static FLEURY: Library = Library {
    name: "Peter Fleury's library",
    constructors: &[constructor("", "", Connection::Four, &[])],
    size: SIXTEEN_BY_TWO,
    begin: &[Wake, FunctionSet, Send(0x08), Send(0x01), Send(0x06)],
    calls: &[&[
        ("lcd_init", &[Begin, Command]),
        ("lcd_clrscr", &[Send(0x01)]),
        ("lcd_home", &[Send(0x02)]),
        ("lcd_gotoxy", &[Goto]),
        ("lcd_putc", &[Write]),
        ("lcd_puts", &[Write]),
        ("lcd_puts_p", &[Write]),
        ("lcd_puts_P", &[Write]),
        ("lcd_command", &[Command]),
        ("lcd_data", &[Data]),
    ]],
    constants: &[
        ("LCD_DISP_OFF", 0x08),
        ("LCD_DISP_ON", 0x0C),
        ("LCD_DISP_ON_BLINK", 0x0D),
        ("LCD_DISP_ON_CURSOR", 0x0E),
        ("LCD_DISP_ON_CURSOR_BLINK", 0x0F),
        ("LCD_ENTRY_DEC", 0x04),
        ("LCD_ENTRY_DEC_SHIFT", 0x05),
        ("LCD_ENTRY_INC_", 0x06),
        ("LCD_ENTRY_INC_SHIFT", 0x07),
        ("LCD_MOVE_CURSOR_LEFT", 0x10),
        ("LCD_MOVE_CURSOR_RIGHT", 0x14),
        ("LCD_MOVE_DISP_LEFT", 0x18),
        ("LCD_MOVE_DISP_RIGHT", 0x1C),
        // These two are the numbers of bits.
        ("LCD_CGRAM", 6),
        ("LCD_DDRAM", 7),
    ],
    rows: Rows::Fixed,
    beyond: OffGlassRule::LastRow,
    flow: Flow::Fleury,
    restores_address: false,
    glyphs: GlyphSource::Ram,
    signs: "lcd_clrscr lcd_puts_p lcd_gotoxy+lcd_puts lcd_init+LCD_DISP_ON lcd_init+LCD_DISP_ON_BLINK \
            lcd_init+LCD_DISP_ON_CURSOR lcd_init+LCD_DISP_ON_CURSOR_BLINK",
    terms: LibraryCalls { goto: "lcd_gotoxy", glyph: None, begin: Some("lcd_init(LCD_DISP_ON)") },
};
