//! The Raspberry Pi's much-copied `lcd_display_string` driver, and Adafruit's older CharLCD.

use super::python::PYTHON_LCD;
use super::table::Act::*;
use super::table::Level::{Given, Off, On};
use super::table::*;
use crate::traffic::{Connection, LibraryCalls};

/// The text, its row from 1, and perhaps its column from 0.
const AT_ROW: &[Act] = &[GotoFromOne { column: 2, row: 1, first_column: 0 }, Print];

/// It goes by many names, such as `I2C_LCD_driver`, `lcddriver` and `drivers`.
pub static DISPLAY_STRING: Library = Library {
    name: "the Raspberry Pi's I²C driver",
    constructors: &[constructor("lcd Lcd", "address bus", BACKPACK, &[Begin])],
    begin: &[WakeWith(&[3, 3, 3, 2]), Send(0x28), Send(0x0C), Send(0x01), Send(0x06)],
    calls: &[&[
        ("lcd_display_string", AT_ROW),
        ("lcd_display_string_pos", AT_ROW),
        ("lcd_clear", &[Send(0x01), Send(0x02)]),
        ("lcd_write", &[CommandOrData]),
        ("lcd_write_char", &[Data]),
        ("lcd_load_custom_chars", &[Glyphs]),
        ("backlight", &[Backlight(Given)]),
        ("lcd_backlight", &[Backlight(Given)]),
    ]],
    rows: Rows::Fixed,
    flow: Flow::Plain,
    restores_address: false,
    terms: LibraryCalls {
        goto: "lcd_display_string",
        glyph: Some("lcd_load_custom_chars"),
        begin: None,
    },
    ..PYTHON_LCD
};

/// Its plate has an MCP23017, which drives four lines like any other.
pub static OLDER_ADAFRUIT: Library = Library {
    name: "Adafruit_CharLCD",
    constructors: &[
        constructor(
            "Adafruit_CharLCD",
            "rs en d4 d5 d6 d7 cols lines backlight invert_polarity enable_pwm gpio pwm initial_backlight",
            Connection::Four,
            &[Begin],
        ),
        constructor("Adafruit_CharLCD", "pin_rs pin_e pins_db GPIO", Connection::Four, &[Begin]),
        constructor(
            "Adafruit_RGBCharLCD",
            "rs en d4 d5 d6 d7 cols lines red green blue gpio invert_polarity enable_pwm pwm initial_color",
            Connection::Four,
            &[Begin],
        ),
        constructor(
            "Adafruit_CharLCDPlate Adafruit_CharLCDBackpack",
            "address busnum cols lines",
            Connection::Four,
            &[Begin],
        ),
    ],
    begin: &[Send(0x33), Send(0x32), Send(0x0C), Send(0x28), Send(0x06), Send(0x01)],
    calls: &[&[
        ("message", &[Print]),
        ("clear", &[Send(0x01)]),
        ("home", &[Send(0x02)]),
        ("set_cursor", &[Goto]),
        ("setCursor", &[Goto]),
        ("create_char", &[Glyph]),
        ("write8", &[CommandOrData]),
        ("enable_display", &[Bit(DISPLAY, Given)]),
        ("show_cursor", &[Bit(CURSOR, Given)]),
        ("blink", &[Bit(BLINK, Given)]),
        ("autoscroll", &[Bit(SHIFTS, Given)]),
        ("set_left_to_right", &[Bit(COUNTS_UP, On)]),
        ("set_right_to_left", &[Bit(COUNTS_UP, Off)]),
        ("move_left", &[Send(0x18)]),
        ("move_right", &[Send(0x1C)]),
        ("set_backlight", &[Backlight(Given)]),
        ("set_color", &[]),
        ("is_pressed", &[]),
        ("begin", &[]),
    ]],
    rows: Rows::Fixed,
    beyond: OffGlassRule::LastRowOffByOne,
    flow: Flow::OlderAdafruit,
    restores_address: false,
    terms: LibraryCalls { goto: "set_cursor", glyph: Some("create_char"), begin: None },
    ..PYTHON_LCD
};
