//! RPLCD's codecs, which differ here and there from the ROMs that they are named for.

use crate::value::{SOMETHING, Unit};
use lcdlab_core::Rom;

/// Characters whose codes follow one another, from the first one's.
type Runs = &'static [(u8, &'static str)];

const A00: Runs = &[
    (0x5C, "¥"),
    (0x7E, "→←"),
    (0xA0, "\u{3000}"),
    (0xDE, "゛°αäβεμσρ"),
    (0xDF, "゜"),
    (0xE8, "√"),
    (0xEB, "¤¢£ñö"),
    (0xEB, "ˣ¢Ⱡ"),
    (0xF2, "ϴ∞ΩüΣπ"),
    (0xFA, "千万円÷"),
    (0xF4, "\u{2126}ü∑"),
    (0xFF, "█"),
    (0xFF, "■"),
];

const A02: Runs = &[
    (0x10, "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"),
    (0x7F, "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔θΩδ∞♥ε∩‖¡¢£¤¥¦§ƒ©ª«ЮЯ®´ᴼ±²³"),
    (0xB5, "μ¶·ω¹º»¼½¾¿"),
    (0x94, "∑"),
    (0x9A, "\u{2126}"),
    (0x9D, "♡"),
    (0x9D, "❤"),
    (0xD8, "Φ"),
];

/// What the codec lacks becomes a space.
pub fn encode(unit: Unit, rom: Rom) -> Unit {
    let Some(character) = char::from_u32(unit) else { return SOMETHING };
    let is_japanese = rom == Rom::A00;
    match character {
        '\\' | '~' if is_japanese => ' '.into(),
        '\0'..='\x07' | ' '..='~' => unit,
        '‐'..='―' => '-'.into(),
        '｡'..='ﾟ' if is_japanese => unit - Unit::from('｡') + 0xA1,
        'À'..='ÿ' if !is_japanese && character != 'Ø' => unit,
        _ => (if is_japanese { A00 } else { A02 })
            .iter()
            .find_map(|(first, run)| {
                Some(Unit::from(*first) + run.chars().position(|it| it == character)? as Unit)
            })
            .unwrap_or(' '.into()),
    }
}
