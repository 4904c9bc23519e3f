//! Text files, as people really save them.

use crate::{Code, Diagnostic, limits};

/// Windows-1252's codes 80 to 9F. The rest are Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

/// The text of a script file, with `\n` line ends, and a note if its encoding had to be guessed.
///
/// # Errors
/// If the file is too large, or is no text.
pub fn decode(bytes: &[u8]) -> Result<(String, Option<Diagnostic>), String> {
    if bytes.len() > limits::SCRIPT_BYTES {
        return Err(limits::TOO_LARGE.into());
    }
    let (text, note) = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => (utf16(bytes, u16::from_le_bytes)?, None),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => (utf16(bytes, u16::from_be_bytes)?, None),
        _ => match str::from_utf8(bytes) {
            Ok(text) => (text.into(), None),
            Err(error) => windows_1252(bytes, error.valid_up_to())?,
        },
    };
    // DOS editors end a file with 1A.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\u{1A}', '\0']);
    if text.contains('\0') {
        return Err("This is not a text file, so it cannot be a script.".into());
    }
    Ok((text.replace("\r\n", "\n").replace('\r', "\n"), note))
}

/// Like [`decode`], for source code. Its comments may be in any encoding, so bytes that cannot be
/// read become U+FFFD.
///
/// # Errors
/// If the file is too large, or is no text.
pub fn decode_source(bytes: &[u8]) -> Result<(String, Option<Diagnostic>), String> {
    decode(bytes).or_else(|reason| {
        let zeros = bytes.iter().filter(|&&byte| byte == 0).count();
        if bytes.len() > limits::SCRIPT_BYTES || zeros > 1 + bytes.len() / 1000 {
            return Err(reason);
        }
        let (text, _) =
            decode(String::from_utf8_lossy(bytes).replace('\0', "\u{FFFD}").as_bytes())?;
        let line = 1 + text.split('\u{FFFD}').next().unwrap_or_default().matches('\n').count();
        let message = format!(
            "Some bytes are not UTF-8 text, the first on line {line}. They are read as `\u{FFFD}`."
        );
        let help = "In a string they show as `?`. In a comment they do not change the glass.";
        Ok((text, Some(Diagnostic::new(Code::Encoding, message).help(help))))
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok()
        .filter(|_| rest.is_empty())
        .ok_or_else(|| "The file starts as UTF-16 but is damaged. Save it again as UTF-8.".into())
}

fn windows_1252(bytes: &[u8], first: usize) -> Result<(String, Option<Diagnostic>), String> {
    let character = |&byte: &u8| match byte {
        0x80..=0x9F => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or(byte.into()),
        _ => byte.into(),
    };
    let line = 1 + bytes[..first].iter().filter(|&&byte| byte == b'\n').count();
    // Western text has lone accents. Runs of them are another alphabet, and good UTF-8 beside
    // bad is damage: neither can be guessed at.
    let mixed = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    if !bytes.contains(&0)
        && (mixed || bytes.windows(4).any(|run| run.iter().all(|&byte| byte >= 0xA1)))
    {
        return Err(format!(
            "Byte {:02X} on line {line} is not UTF-8. Save the file as UTF-8.",
            bytes[first]
        ));
    }
    let message = format!(
        "The file is not UTF-8, so it was read as Windows-1252: byte {:02X} on line {line} became \
         `{}`.",
        bytes[first],
        character(&bytes[first]),
    );
    let note = Diagnostic::new(Code::Encoding, message).help("If that is wrong, save it as UTF-8.");
    Ok((bytes.iter().map(character).collect(), Some(note)))
}
