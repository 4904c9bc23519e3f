//! Finds UTF-8 among character codes, as when `"21°C"` goes straight from source code to the bus.

use crate::explain::codes_as_text;
use crate::findings::Findings;
use crate::{Code, Intent, Place, Problem, Remedy, Subject};
use lcdlab_core::{Lcd, Op};

/// Enough to judge by, and a whole number of characters of any one length.
const LONGEST_RUN: usize = 240;

/// The run of codes above 7F that is being written.
#[derive(Clone, Debug, Default)]
pub struct Utf8Check {
    run: Vec<u8>,
    start: Place,
}

impl Utf8Check {
    pub fn push(&mut self, byte: u8, place: Place, lcd: &Lcd, findings: &mut Findings) {
        let suspect = byte >= 0x80 && !matches!(place.intent(), Intent::RomText | Intent::Glyphs);
        if !suspect || self.run.len() == LONGEST_RUN {
            self.flush(lcd, findings);
        }
        if suspect {
            if self.run.is_empty() {
                self.start = place;
            }
            self.run.push(byte);
        }
    }

    pub fn flush(&mut self, lcd: &Lcd, findings: &mut Findings) {
        if self.run.is_empty() {
            return;
        }
        let quoted = self.start.intent() == Intent::Text;
        let text =
            str::from_utf8(&self.run).ok().filter(|text| quoted || text.chars().all(is_likely));
        if let Some(character) = text.and_then(|text| text.chars().next()) {
            findings
                .add(Code::Utf8Bytes, Subject::Any, self.start, &|| self.describe(character, lcd));
        }
        self.run.clear();
    }

    fn describe(&self, character: char, lcd: &Lcd) -> Problem {
        let rom = lcd.setup().rom;
        let bytes = &self.run[..character.len_utf8()];
        let hex: String = bytes.iter().map(|byte| format!(" {byte:02X}")).collect();
        let message = format!(
            "The bytes{hex} are `{character}` in UTF-8, but the chip takes each as a ROM code and \
             shows `{}`.",
            codes_as_text(bytes, rom),
        );
        let problem = Problem::new(Code::Utf8Bytes, message).remedies([Remedy::UseRom]);
        match rom.code(character) {
            Some(code) => problem
                .help(format!("In this ROM it is the single code {code:02X}."))
                .citing(Op::Data(code)),
            None => problem.help("This ROM does not have it: it needs a glyph."),
        }
    }
}

/// Katakana codes often pair up as valid UTF-8, but seldom as text that anyone writes.
fn is_likely(character: char) -> bool {
    matches!(
        character,
        '\u{A0}'..='ſ' | 'Ά'..='ӿ' | '\u{2000}'..='ヿ' | '一'..='鿿' | '｡'..='ﾟ' | '🌀'..='🫿'
    )
}
