//! Dave Hylands's python_lcd, RPLCD 1.4, and Adafruit's CircuitPython CharLCD 3.5.

use super::table::Act::*;
use super::table::Level::{Given, Off, On, Opposite};
use super::table::*;
use crate::traffic::{Connection, LibraryCalls};
use lcdlab_wiring::Size;

const CLEAR_AND_HOME: &[Act] = &[Send(0x01), Send(0x02), Restart];

pub static PYTHON_LCD: Library = Library {
    name: "python_lcd",
    constructors: &[
        constructor("I2cLcd", "i2c i2c_addr num_lines num_columns", BACKPACK, &[Begin]),
        constructor(
            "GpioLcd",
            "rs_pin enable_pin d0_pin d1_pin d2_pin d3_pin d4_pin d5_pin d6_pin d7_pin rw_pin \
             backlight_pin num_lines num_columns",
            Connection::Four,
            &[Begin],
        ),
    ],
    size: SIXTEEN_BY_TWO,
    begin: &[
        Wake,
        Send(0x08),
        Send(0x01),
        Send(0x02),
        Send(0x06),
        Send(0x0C),
        Send(0x0C),
        FunctionSet,
    ],
    calls: &[&[
        ("clear", CLEAR_AND_HOME),
        ("move_to", &[Goto]),
        ("putstr", &[Print]),
        ("putchar", &[Print]),
        ("custom_char", &[Glyph]),
        ("show_cursor", &[Send(0x0E)]),
        ("hide_cursor", &[Send(0x0C)]),
        ("blink_cursor_on", &[Send(0x0F)]),
        ("blink_cursor_off", &[Send(0x0E)]),
        ("display_on", &[Send(0x0C)]),
        ("display_off", &[Send(0x08)]),
        ("backlight_on", &[Backlight(On)]),
        ("backlight_off", &[Backlight(Off)]),
        ("hal_backlight_on", &[Backlight(On)]),
        ("hal_backlight_off", &[Backlight(Off)]),
        ("hal_write_command", &[Command]),
        ("hal_write_data", &[Data]),
    ]],
    constants: &[],
    rows: Rows::AfterColumns,
    beyond: OffGlassRule::Masked,
    flow: Flow::PythonLcd,
    restores_address: true,
    glyphs: GlyphSource::Ram,
    signs: "",
    terms: LibraryCalls { goto: "move_to", glyph: Some("custom_char"), begin: None },
};

pub static RPLCD: Library = Library {
    name: "RPLCD",
    constructors: &[
        constructor(
            "CharLCD",
            "i2c_expander address expander_params port cols rows dotsize charmap auto_linebreaks \
             backlight_enabled",
            BACKPACK,
            &[Begin],
        ),
        constructor(
            "CharLCD",
            "numbering_mode pin_rs pin_rw pin_e pins_data pin_backlight backlight_mode \
             backlight_enabled cols rows dotsize charmap auto_linebreaks compat_mode",
            Connection::Four,
            &[Begin],
        ),
    ],
    size: Size { columns: 20, rows: 4 },
    begin: &[WakeWith(&[3, 3, 3, 2]), FunctionSet, Send(0x0C), Send(0x01), Send(0x06)],
    calls: &[&[
        ("write_string", &[Print]),
        ("write", &[Write]),
        ("command", &[Command]),
        ("clear", &[Send(0x01), Restart]),
        ("home", &[Send(0x02), Restart]),
        ("cr", &[Text("\r")]),
        ("lf", &[Text("\n")]),
        ("crlf", &[Text("\r\n")]),
        ("create_char", &[Glyph]),
        ("shift_display", &[ShiftBy]),
        ("close", &[IfGiven(&[Send(0x01), Restart])]),
        ("cursor_pos=", &[GotoPair]),
        ("display_enabled=", &[Bit(DISPLAY, Given)]),
        ("backlight_enabled=", &[Backlight(Given)]),
        ("auto_linebreaks=", &[Wrap(Given)]),
        (
            "cursor_mode=",
            &[Choose(Register::Control, 3, &[("hide", 0), ("line", 2), ("blink", 1)])],
        ),
        ("text_align_mode=", &[Choose(Register::Entry, 2, &[("left", 2), ("right", 0)])]),
        ("write_shift_mode=", &[Choose(Register::Entry, 1, &[("cursor", 0), ("display", 1)])]),
    ]],
    beyond: OffGlassRule::Raises,
    flow: Flow::Rplcd,
    terms: LibraryCalls { goto: "cursor_pos", glyph: Some("create_char"), begin: None },
    ..PYTHON_LCD
};

/// Its backpacks have an MCP23008 or a shift register, which drive four lines like any other.
pub static ADAFRUIT: Library = Library {
    name: "Adafruit's CharLCD",
    constructors: &[
        constructor(
            "Character_LCD Character_LCD_Mono",
            "reset_dio enable_dio d4_dio d5_dio d6_dio d7_dio columns lines backlight_pin \
             backlight_inverted",
            Connection::Four,
            &[Begin],
        ),
        constructor(
            "Character_LCD_RGB",
            "reset_dio enable_dio d4_dio d5_dio d6_dio d7_dio columns lines red green blue \
             read_write",
            Connection::Four,
            &[Begin],
        ),
        constructor(
            "Character_LCD_I2C Character_LCD_RGB_I2C",
            "i2c columns lines address backlight_inverted",
            Connection::Four,
            &[Begin],
        ),
        constructor(
            "Character_LCD_SPI",
            "spi latch columns lines backlight_inverted",
            Connection::Four,
            &[Begin],
        ),
    ],
    size: SIXTEEN_BY_TWO,
    begin: &[Send(0x33), Send(0x32), Send(0x0C), Send(0x28), Send(0x06), Send(0x01)],
    calls: &[&[
        ("message=", &[Print]),
        ("clear", &[Send(0x01)]),
        ("home", &[Send(0x02)]),
        ("cursor_position", &[Goto]),
        ("create_char", &[Glyph]),
        ("move_left", &[Send(0x18)]),
        ("move_right", &[Send(0x1C)]),
        ("cursor=", &[Bit(CURSOR, Given)]),
        ("blink=", &[Bit(BLINK, Given)]),
        ("display=", &[Bit(DISPLAY, Given)]),
        ("text_direction=", &[Bit(COUNTS_UP, Opposite)]),
        ("column_align=", &[Wrap(Given)]),
        ("backlight=", &[Backlight(Given)]),
        ("color=", &[]),
    ]],
    constants: &[("LEFT_TO_RIGHT", 0), ("RIGHT_TO_LEFT", 1)],
    rows: Rows::Fixed,
    beyond: OffGlassRule::LastCell,
    flow: Flow::Adafruit,
    restores_address: false,
    terms: LibraryCalls { goto: "cursor_position", glyph: Some("create_char"), begin: None },
    ..PYTHON_LCD
};
