//! Libraries that draw for the program, and whose source is not among its files.
//!
//! It goes by `#include` and `import` lines alone, and does not follow `#if`.

use crate::Language;
use crate::project::{SourceFile, imports};
use lcdlab_script::{Code, Diagnostic};

/// Each with how the names of its headers or modules start, in lower case.
const GRAPHIC: [(&str, &str); 17] = [
    ("U8g2", "u8g2 u8x8"),
    ("U8glib", "u8glib u8g.h"),
    ("openGLCD", "openglcd"),
    ("GLCD", "glcd.h ks0108.h"),
    ("Adafruit SSD1306", "adafruit_ssd1306 adafruit_displayio_ssd1306"),
    ("Adafruit SH110X", "adafruit_sh110"),
    ("Adafruit PCD8544", "adafruit_pcd8544"),
    ("Adafruit ILI9341", "adafruit_ili9"),
    ("Adafruit ST77xx", "adafruit_st77"),
    ("MCUFRIEND_kbv", "mcufriend_kbv"),
    ("Adafruit GFX", "adafruit_gfx"),
    ("TFT_eSPI", "tft_espi"),
    ("UTFT", "utft.h"),
    ("LVGL", "lvgl"),
    ("GxEPD", "gxepd"),
    ("SSD1306", "ssd1306"),
    ("luma", "luma.oled luma.lcd"),
];

/// Those that draw on a character display themselves. ArduinoMenu does so only through these outputs.
const MENUS: [(&str, &str); 7] = [
    ("LcdMenu", "lcdmenu.h"),
    ("LiquidMenu", "liquidmenu.h"),
    ("ArduinoMenu", "liquidcrystalout.h lcdout.h pcf8574out.h"),
    ("LCDMenuLib", "lcdmenulib"),
    ("tcMenu", "tcmenuliquidcrystal.h"),
    ("MENWIZ", "menwiz.h"),
    ("phi_prompt", "phi_prompt.h"),
];

/// In the names of the headers and modules for a character display.
const CHARACTER_WORDS: [&str; 3] = ["lcd", "liquidcrystal", "hd44780"];

const DROP_THE_FIRMWARE: &str = "If it is for an AVR, build it, and drop the `.hex` or the `.elf` on the \
                                 playground, or give that to `lcdlab-firmware`.";
const MODELLED: &str = "Of graphic displays, only the 128x64 with KS0108 chips is modelled.";

/// A library that is not read, with the refusal that names it.
pub enum Missing {
    /// What the character display shows depends on it.
    Menu(Diagnostic),
    /// It draws on another display.
    Graphic { refusal: Diagnostic, is_beside_an_lcd: bool },
}

fn is_given(import: &str, files: &[SourceFile]) -> bool {
    let is_named = |file: &SourceFile| {
        file.base_name().eq_ignore_ascii_case(import) || file.stem().eq_ignore_ascii_case(import)
    };
    files.iter().any(is_named)
}

fn is_of(import: &str, starts: &str) -> bool {
    starts.split(' ').any(|start| import.starts_with(start))
}

pub fn missing_library(files: &[SourceFile], language: Language) -> Option<Missing> {
    let paths = files.iter().flat_map(|file| imports(&file.text, language));
    let base_name = |path: String| path.rsplit('/').next().unwrap_or_default().to_ascii_lowercase();
    let imported: Vec<String> = paths.map(base_name).collect();
    let missing = |table: &[(&'static str, &str)]| {
        let is_missing =
            |starts| imported.iter().any(|it| is_of(it, starts) && !is_given(it, files));
        table.iter().find(|(_, starts)| is_missing(starts)).map(|&(name, _)| name)
    };
    if let Some(name) = missing(&MENUS) {
        let message = format!("The menu library {name} draws on the display, and it is not read.");
        return Some(Missing::Menu(Diagnostic::new(Code::Syntax, message).help(DROP_THE_FIRMWARE)));
    }
    let name = missing(&GRAPHIC)?;
    let message = format!("This draws with the graphics library {name}, which is not read.");
    let help = match language {
        Language::Python => format!("{MODELLED} Record its pins, and bring the capture."),
        _ => format!("{DROP_THE_FIRMWARE} {MODELLED}"),
    };
    let is_for_characters = |import: &String| {
        CHARACTER_WORDS.iter().any(|word| import.contains(word))
            && !GRAPHIC.iter().any(|(_, starts)| is_of(import, starts))
    };
    Some(Missing::Graphic {
        refusal: Diagnostic::new(Code::Syntax, message).help(help),
        is_beside_an_lcd: imported.iter().any(is_for_characters),
    })
}
