//! Tells a file's format, and hands it to that reader.

use crate::error::unreadable;
use crate::{Capture, ChannelMap, Error, csv, decoded, lines, sigrok, vcd};
use std::io::{Read, Seek, SeekFrom};

/// The largest file, in bytes.
pub const MAX_BYTES: u64 = 256 << 20;

impl Capture {
    /// Reads a file of any of the formats. `map` names the channels that are not to be guessed, as
    /// in `RS=D0, E=Channel 1, DB=tb.dut.data`; `RW=` leaves a pin out, and `rate=1MHz` gives a
    /// CSV's sample rate.
    ///
    /// # Errors
    /// If it is no capture, is over a limit, or does not show which channels are the pins.
    pub fn read(file: impl Read + Seek, map: &str) -> Result<Self, Error> {
        Self::read_with(file, &ChannelMap::parse(map))
    }

    /// The same, with a map that has been parsed.
    ///
    /// # Errors
    /// As for [`Capture::read`].
    pub fn read_with(mut file: impl Read + Seek, map: &ChannelMap) -> Result<Self, Error> {
        if file.seek(SeekFrom::End(0)).map_err(unreadable)? > MAX_BYTES {
            return Err("The capture is larger than the limit of 256 MiB.".into());
        }
        let mut head = Vec::new();
        file.rewind()
            .and_then(|()| file.by_ref().take(4096).read_to_end(&mut head))
            .and_then(|_| file.rewind())
            .map_err(unreadable)?;
        match format(&head) {
            Some(Format::Sigrok) => sigrok::read(file, map),
            Some(Format::Vcd) => vcd::read(lines::Lines::new(file, &head), map),
            Some(Format::Decoded) => decoded::read(lines::Lines::new(file, &head), map),
            _ => csv::read(lines::Lines::new(file, &head), map),
        }
    }
}

enum Format {
    Sigrok,
    Vcd,
    Csv,
    Decoded,
}

fn format(head: &[u8]) -> Option<Format> {
    let text: String = head
        .iter()
        .take(4096)
        .filter(|byte| matches!(byte, 1..=0x7F))
        .map(|byte| char::from(byte.to_ascii_lowercase()))
        .collect();
    let starts_a_line = |words: &[&str]| {
        text.lines().any(|line| {
            words.iter().any(|word| line.trim_start_matches([' ', '\t', '"']).starts_with(word))
        })
    };
    if head.starts_with(b"PK\x03\x04") {
        Some(Format::Sigrok)
    } else if starts_a_line(&["$timescale", "$var ", "$scope", "$version", "$date", "$comment"]) {
        Some(Format::Vcd)
    } else if text.split(['\n', '\r']).take(20).any(decoded::is_heading) {
        Some(Format::Decoded)
    } else {
        starts_a_line(&["time[", "time [", "time,", "time;", "time (", "; samplerate"])
            .then_some(Format::Csv)
    }
}

/// Whether a file with this name, which starts with `head`, is a capture rather than a script.
pub fn is_capture(name: &str, head: &[u8]) -> bool {
    let name = name.to_ascii_lowercase();
    [".vcd", ".sr", ".sal", ".csv", ".tsv"].iter().any(|ending| name.ends_with(ending))
        || !name.ends_with(".lcd") && format(head).is_some()
}

/// Whether a file with this name, which starts with `head`, is a built program: Intel HEX or ELF.
/// A `.hex` that is only a list of bytes is not.
pub fn is_firmware(name: &str, head: &[u8]) -> bool {
    let text = head.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(head).trim_ascii_start();
    let first_word = text.split(u8::is_ascii_whitespace).next().unwrap_or_default();
    let is_record = first_word
        .strip_prefix(b":")
        .is_some_and(|digits| digits.len() >= 10 && digits.iter().all(u8::is_ascii_hexdigit));
    is_record || head.starts_with(b"\x7FELF") || name.to_ascii_lowercase().ends_with(".elf")
}
