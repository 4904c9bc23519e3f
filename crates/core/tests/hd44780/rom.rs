use lcdlab_core::{Rom, characters};

fn encode(rom: Rom, text: &str) -> Option<Vec<u8>> {
    let codes = characters(text).map(|character| rom.encode(character));
    Some(codes.collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
}

#[test]
fn every_label_encodes_to_a_code_with_that_label() {
    for &rom in Rom::ALL {
        let labels: Vec<char> = (0..=255).filter_map(|code| rom.label(code)).collect();
        assert!(labels.len() > 150, "{rom:?}");
        for label in labels {
            assert_eq!(rom.label(rom.code(label).unwrap()), Some(label), "{rom:?}");
        }
        assert_eq!(rom.code('\u{FFFD}'), None);
    }
}

#[test]
fn accents_may_be_composed_or_not() {
    assert_eq!(encode(Rom::European, "Çé"), Some(vec![0x80, 0x82]));
    assert_eq!(encode(Rom::European, "C\u{327}e\u{301}"), Some(vec![0x80, 0x82]));
    assert_eq!(encode(Rom::Cyrillic, "И\u{306}е\u{308}"), Some(vec![0xA6, 0xB5]));
    assert_eq!(encode(Rom::A00, "e\u{301}"), None);
}

#[test]
fn kana_may_be_of_either_width() {
    for text in ["ガパ", "ｶﾞﾊﾟ", "カ\u{3099}ハ\u{309A}"] {
        assert_eq!(encode(Rom::A00, text), Some(vec![0xB6, 0xDE, 0xCA, 0xDF]), "{text}");
    }
}

#[test]
fn typography_falls_back_only_where_the_rom_lacks_it() {
    assert_eq!(encode(Rom::A00, "’—…℃Ａ"), Some(b"'-...\xDFCA".to_vec()));
    assert_eq!(encode(Rom::A02, "“"), Some(vec![0x12]));
    assert_eq!(encode(Rom::A00, "\\"), None);
}

#[test]
fn a_character_with_two_codes_takes_the_lower() {
    assert_eq!(Rom::A00.code('g'), Some(0x67));
    assert_eq!(Rom::A00.label(0xE7), Some('g'));
}

#[test]
fn hitachis_a00_differs_in_six_patterns() {
    let differs = |code: &u8| Rom::A00.pattern(*code) != Rom::A00Hd44780u.pattern(*code);
    assert_eq!((0..=255).filter(differs).collect::<Vec<_>>(), [0x37, 0x5B, 0x77, 0xAA, 0xF5, 0xFD]);
}
