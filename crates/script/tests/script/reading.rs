use lcdlab_script::decode;

const TEXT: &str = "init\nprint “21°C”\n";

#[test]
fn every_usual_encoding_gives_the_same_text() {
    let windows = TEXT.replace('\n', "\r\n");
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let marked = format!("\u{FEFF}{windows}");
    for bytes in [
        marked.clone().into_bytes(),
        TEXT.replace('\n', "\r").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
    ] {
        assert_eq!(decode(&bytes), Ok((TEXT.into(), None)));
    }
}

#[test]
fn a_guessed_code_page_is_owned_up_to() {
    let (text, note) = decode(b"init\nprint \x9321\xB0C\x94\n").unwrap();
    assert_eq!(text, TEXT);
    assert!(note.unwrap().message.contains("byte 93 on line 2"));
}

#[test]
fn what_is_no_text_is_refused() {
    for unknown in [&b"\nprint \"\xCF\xF0\xE8\xE2\xE5\xF2\""[..], b"// \xC3\xA9\n// \xE9"] {
        assert!(decode(unknown).unwrap_err().contains("on line 2 is not UTF-8"));
    }
    assert!(decode(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR").unwrap_err().contains("not a text file"));
    assert!(decode(b"\xFF\xFEi\0n").unwrap_err().contains("UTF-16"));
}
