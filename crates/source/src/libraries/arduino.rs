//! Arduino's LiquidCrystal 1.0.7, the libraries called LiquidCrystal_I2C, and Bill Perry's hd44780.

use super::table::Act::*;
use super::table::Level::{Given, Off, On};
use super::table::*;
use crate::traffic::{Connection, LibraryCalls};
use lcdlab_wiring::Size;

const COMMON: Calls = &[
    ("begin", &[Begin]),
    ("clear", &[Send(0x01), Restart]),
    ("home", &[Send(0x02), Restart]),
    ("setCursor", &[Goto]),
    ("print", &[Print]),
    ("println", &[Print, LineEnd]),
    // The ESP8266's and ESP32's `Print` has this.
    ("printf", &[Printf]),
    ("write", &[Write]),
    ("command", &[Command]),
    ("createChar", &[Glyph]),
    ("display", &[Bit(DISPLAY, On)]),
    ("noDisplay", &[Bit(DISPLAY, Off)]),
    ("cursor", &[Bit(CURSOR, On)]),
    ("noCursor", &[Bit(CURSOR, Off)]),
    ("blink", &[Bit(BLINK, On)]),
    ("noBlink", &[Bit(BLINK, Off)]),
    ("leftToRight", &[Bit(COUNTS_UP, On)]),
    ("rightToLeft", &[Bit(COUNTS_UP, Off)]),
    ("autoscroll", &[Bit(SHIFTS, On)]),
    ("noAutoscroll", &[Bit(SHIFTS, Off)]),
    ("scrollDisplayLeft", &[Send(0x18)]),
    ("scrollDisplayRight", &[Send(0x1C)]),
    ("setRowOffsets", &[RowOffsets]),
    ("flush", &[]),
];

/// What the backpack libraries add.
const EXTRAS: Calls = &[
    ("init", &[Begin]),
    ("backlight", &[Backlight(On)]),
    ("noBacklight", &[Backlight(Off)]),
    ("setBacklight", &[Backlight(Given)]),
    ("setBacklightPin", &[]),
    ("setContrast", &[]),
    ("cursor_on", &[Bit(CURSOR, On)]),
    ("cursor_off", &[Bit(CURSOR, Off)]),
    ("blink_on", &[Bit(BLINK, On)]),
    ("blink_off", &[Bit(BLINK, Off)]),
    ("load_custom_character", &[Glyph]),
    ("printstr", &[Print]),
    ("moveCursorLeft", &[Send(0x10)]),
    ("moveCursorRight", &[Send(0x14)]),
];

const OWN_PINS: &str = "With only an address, NewLiquidCrystal has E on P6, R/W on P5, RS on P4 and the data on P0 to P3. \
                        The backpack is taken to be wired so. The common one stays blank unless it is given \
                        `2, 1, 0, 4, 5, 6, 7, 3, POSITIVE` too.";

/// From `begin(16, 1)`, which the constructor calls.
const ONE_LINE: &[Act] = &[Begin];

pub static LIQUID_CRYSTAL: Library = Library {
    name: "LiquidCrystal",
    constructors: &[
        constructor("LiquidCrystal", "rs rw e d4 d5 d6 d7", Connection::Four, ONE_LINE),
        constructor(
            "LiquidCrystal",
            "rs rw e d0 d1 d2 d3 d4 d5 d6 d7",
            Connection::Eight,
            ONE_LINE,
        ),
    ],
    size: Size { columns: 16, rows: 1 },
    begin: &[Wake, FunctionSet, Send(0x0C), Send(0x01), Send(0x06)],
    calls: &[COMMON],
    constants: &[
        ("LCD_5x8DOTS", 0x00),
        ("LCD_5x10DOTS", 0x04),
        ("LCD_CLEARDISPLAY", 0x01),
        ("LCD_RETURNHOME", 0x02),
        ("LCD_SETCGRAMADDR", 0x40),
        ("LCD_SETDDRAMADDR", 0x80),
    ],
    rows: Rows::AfterColumns,
    beyond: OffGlassRule::LastRow,
    flow: Flow::Arduino,
    restores_address: false,
    glyphs: GlyphSource::Ram,
    signs: "",
    terms: LibraryCalls {
        goto: "setCursor",
        glyph: Some("createChar"),
        begin: Some("begin(16, 2)"),
    },
};

pub static LIQUID_CRYSTAL_I2C: Library = Library {
    name: "LiquidCrystal_I2C",
    constructors: &[
        // Francisco Malpartida's takes only the address, or the backpack's pins too.
        Constructor {
            rows: Some((Rows::AfterColumns, OffGlassRule::LastRow)),
            ..constructor(
                "LiquidCrystal_I2C",
                "address",
                BACKPACK,
                &[Assume(OWN_PINS), Backlight(On)],
            )
        },
        Constructor {
            rows: Some((Rows::AfterColumns, OffGlassRule::LastRow)),
            ..constructor("LiquidCrystal_PCF8574", "address", BACKPACK, &[])
        },
        constructor("LiquidCrystal_I2C", "address columns rows font", BACKPACK, &[]),
        Constructor {
            rows: Some((Rows::AfterColumns, OffGlassRule::LastRow)),
            ..constructor(
                "LiquidCrystal_I2C",
                "address e rw rs d4 d5 d6 d7 light polarity",
                BACKPACK,
                &[Backlight(On)],
            )
        },
    ],
    size: SIXTEEN_BY_TWO,
    begin: &[DarkUnlessLit, Wake, FunctionSet, Send(0x0C), Send(0x01), Send(0x06), Send(0x02)],
    // Only the fork whose `begin` takes nothing starts with the backlight on.
    calls: &[&[("begin", &[IfNothingGiven(&[Backlight(On)]), Begin])], COMMON, EXTRAS],
    constants: &[],
    rows: Rows::Fixed,
    beyond: OffGlassRule::LastRowOffByOne,
    glyphs: GlyphSource::FlashIfText,
    ..LIQUID_CRYSTAL
};

pub static HD44780: Library = Library {
    name: "hd44780",
    constructors: &[
        constructor("hd44780_I2Cexp", "address columns rows", BACKPACK, &[]),
        constructor(
            "hd44780_I2Cexp",
            "address chip rs rw e d4 d5 d6 d7 light level",
            BACKPACK,
            &[],
        ),
        constructor("hd44780_pinIO", "rs e d4 d5 d6 d7", Connection::Four, &[]),
        constructor("hd44780_pinIO", "rs rw e d4 d5 d6 d7", Connection::Four, &[]),
        constructor("hd44780_pinIO", "rs e d4 d5 d6 d7 light level", Connection::Four, &[]),
        constructor("hd44780_pinIO", "rs rw e d4 d5 d6 d7 light level", Connection::Four, &[]),
    ],
    size: SIXTEEN_BY_TWO,
    calls: &[
        &[
            ("lineWrap", &[Wrap(On)]),
            ("noLineWrap", &[Wrap(Off)]),
            ("on", &[Bit(DISPLAY, On), Backlight(On)]),
            ("off", &[Backlight(Off), Bit(DISPLAY, Off)]),
            ("setExecTimes", &[]),
        ],
        COMMON,
        EXTRAS,
    ],
    constants: &[],
    restores_address: true,
    glyphs: GlyphSource::FlashIfConstant,
    ..LIQUID_CRYSTAL
};
