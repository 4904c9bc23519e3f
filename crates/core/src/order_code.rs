//! Finds a module by its name, or by the letters of a Bolymin order code such as `BC1601D-YPLJH`.
//!
//! After the part's name come the glass, its polariser, the backlight, the font and the viewing angle,
//! and then any special codes. A backlight of any colour is drawn as the usual one for that glass.

use crate::catalogue::MODULES;
use crate::{Module, Panel, Rom};

/// Why a name gives no module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unknown {
    /// It is no module's name or order code.
    Name,
    /// It orders this font, which is not modelled.
    Font(&'static str),
    /// Its letter for this is in no datasheet, or is not for an LCD.
    Letter(&'static str),
}

/// Those with Bolymin's codes, by their places in the catalogue.
const PARTS: [usize; 3] = [0, 1, 4];
const ROMS: [Rom; 3] = [Rom::A00, Rom::European, Rom::Cyrillic];
const PANELS: [[Panel; 2]; 3] =
    [[Panel::Reflective, Panel::YellowGreen], [Panel::Grey; 2], [Panel::Blue; 2]];
const COUNT: usize = PARTS.len() * ROMS.len() * PANELS.len() * 4;

const OTHER_FONTS: [(u8, &str); 11] = [
    (b'A', "English/Arabic"),
    (b'B', "English/Japanese/European"),
    (b'D', "Chinese/English/Japanese"),
    (b'F', "traditional Chinese"),
    (b'G', "simplified Chinese"),
    (b'H', "English/Hebrew"),
    (b'K', "Korean"),
    (b'M', "Japanese Kanji"),
    (b'N', "empty"),
    (b'S', "ST7066U-0E English/European"),
    (b'Z', "Chinese/Japanese/Korean"),
];

/// Every part with every ROM and glass, unlit and lit, for 5 V and for 3 V.
static ORDERED: [Module; COUNT] = {
    let mut all = [const { Module { ..MODULES[0] } }; COUNT];
    let mut at = 0;
    while at < COUNT {
        let part = &MODULES[PARTS[at / 36]];
        let backlit = at / 2 % 2;
        all[at] = Module {
            order_code: None,
            rom: ROMS[at / 12 % 3],
            panel: PANELS[at / 4 % 3][backlit],
            backlit: backlit == 1,
            // The datasheets give no range for their 3 V option.
            supply_mv: if at % 2 == 0 { part.supply_mv } else { None },
            ..*part
        };
        at += 1;
    }
    all
};

fn plain(text: &str) -> impl Iterator<Item = char> + Clone {
    let letters = text.chars().filter(|c| !matches!(c, '-' | '$'));
    letters.map(|c| if c == '×' { 'X' } else { c.to_ascii_uppercase() })
}

impl Module {
    /// The module with this name or order code, in any case.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::find(name).ok()
    }

    /// Like [`Module::named`].
    ///
    /// # Errors
    /// What is wrong with `name`.
    pub fn find(name: &str) -> Result<&'static Self, Unknown> {
        let is = |known: &str| plain(known).eq(plain(name));
        let listed = Self::all().iter().find(|module| {
            is(module.name)
                || module.order_code.is_some_and(is)
                || module.glass.is_graphic() && is("128x64")
        });
        listed.map_or_else(|| Self::ordered(name), Ok)
    }

    fn ordered(code: &str) -> Result<&'static Self, Unknown> {
        let starts =
            |&at: &usize| plain(code).take(MODULES[at].name.len()).eq(plain(MODULES[at].name));
        let part = PARTS.iter().position(starts).ok_or(Unknown::Name)?;
        let module = &MODULES[PARTS[part]];
        let mut letters = plain(code).skip(module.name.len()).map(|c| u8::try_from(c).unwrap_or(0));
        let mut next = || letters.next().ok_or(Unknown::Name);
        let glass = next()?;
        let polariser = next()?;
        let light = next()?;
        let font = next()?;
        let panel = match (glass, polariser) {
            (b'Y' | b'B' | b'G' | b'F' | b'T' | b'H' | b'J' | b'K' | b'V', b'N' | b'T')
            | (b'B', b'R' | b'P' | b'M') => 2,
            (b'Y', b'R' | b'P' | b'M') => 0,
            (b'G' | b'F' | b'T' | b'H' | b'J' | b'K' | b'V', b'R' | b'P' | b'M') => 1,
            _ => return Err(Unknown::Letter("the glass")),
        };
        if !light.is_ascii_alphabetic() {
            return Err(Unknown::Letter("the backlight"));
        }
        let rom = match (font, OTHER_FONTS.iter().find(|(letter, _)| *letter == font)) {
            (b'N', _) if module.glass.is_graphic() => 0,
            (b'J', _) => 0,
            (b'E', _) => 1,
            (b'C', _) => 2,
            (_, Some((_, name))) => return Err(Unknown::Font(name)),
            _ => return Err(Unknown::Letter("the font")),
        };
        let is_for_3v = letters.any(|letter| letter == b'3');
        Ok(&ORDERED[part * 36
            + rom * 12
            + panel * 4
            + usize::from(light != b'N') * 2
            + usize::from(is_for_3v)])
    }
}
