//! The lines of a text file, one at a time, however it was saved.

use crate::error::{Error, unreadable};
use std::io::Read;

const CHUNK: usize = 256 << 10;
/// A VCD with no line ends is cut at spaces instead, once a line is this long.
const LONGEST: usize = 64 << 10;

pub struct Lines<R> {
    file: R,
    buffer: Vec<u8>,
    at: usize,
    ended: bool,
    /// For UTF-16, which byte of a pair is the low one.
    low_byte: Option<usize>,
    /// The number of the last line given, from 1.
    pub number: usize,
    /// Whether it had no line end.
    pub unfinished: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(file: R, head: &[u8]) -> Self {
        let low_byte = match head {
            [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => Some(0),
            [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => Some(1),
            _ => None,
        };
        let at = match head {
            [0xEF, 0xBB, 0xBF, ..] => 3,
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => 1,
            _ => 0,
        };
        Self { file, buffer: Vec::new(), at, ended: false, low_byte, number: 0, unfinished: false }
    }

    fn fill(&mut self) -> Result<(), Error> {
        let used = self.at.min(self.buffer.len());
        self.buffer.drain(..used);
        self.at -= used;
        let start = self.buffer.len();
        self.ended = self
            .file
            .by_ref()
            .take(CHUNK as u64)
            .read_to_end(&mut self.buffer)
            .map_err(unreadable)?
            < CHUNK;
        if let Some(low) = self.low_byte {
            // Only names can be beyond Latin-1, and those are no names that we know.
            let narrow: Vec<u8> = self.buffer[start..]
                .chunks_exact(2)
                .map(|pair| if pair[1 - low] == 0 { pair[low] } else { b'?' })
                .collect();
            self.buffer.splice(start.., narrow);
        }
        if memchr::memchr(0xA0, &self.buffer[start..]).is_some() {
            // A no-break space, in UTF-8 or in Latin-1. After other high bytes, A0 is part of a
            // letter.
            for byte in self.buffer.split_off(start) {
                let spaced = byte == 0xA0
                    && (self.buffer.pop_if(|last| *last == 0xC2).is_some()
                        || self.buffer.last().is_none_or(u8::is_ascii));
                self.buffer.push(if spaced { b' ' } else { byte });
            }
        }
        Ok(())
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<&[u8]>, Error> {
        loop {
            let rest = self.buffer.get(self.at..).unwrap_or_default();
            // Most lines are a few bytes, too short to repay a vector search.
            let near = rest.iter().take(16).position(|&byte| byte == b'\n' || byte == b'\r');
            let (length, gap) = match near.or_else(|| memchr::memchr2(b'\n', b'\r', rest)) {
                Some(end) if end + 1 < rest.len() || self.ended => {
                    (end, 1 + usize::from(rest[end..].starts_with(b"\r\n")))
                }
                None if self.ended && rest.is_empty() => return Ok(None),
                None if self.ended => (rest.len(), 0),
                None if rest.len() > LONGEST => (
                    memchr::memrchr(b' ', rest).ok_or("This is not a VCD, sigrok or CSV file.")?,
                    1,
                ),
                _ => {
                    self.fill()?;
                    continue;
                }
            };
            let start = self.at;
            self.at = start + length + gap;
            self.number += 1;
            self.unfinished = gap == 0;
            return Ok(Some(&self.buffer[start..start + length]));
        }
    }
}

/// Text in UTF-8, or else in Latin-1.
pub fn text(bytes: &[u8]) -> String {
    str::from_utf8(bytes)
        .map_or_else(|_| bytes.iter().map(|&byte| char::from(byte)).collect(), Into::into)
}

/// A piece of the file that is safe to quote in a message.
pub fn shown(bytes: &[u8]) -> String {
    text(bytes)
        .chars()
        .take(40)
        .map(|c| if c.is_control() || c == '`' { '\u{FFFD}' } else { c })
        .collect()
}

/// A decimal number, with a point or a comma and perhaps an exponent, times ten to `power`.
#[inline]
pub fn decimal(text: &[u8], power: i32) -> Option<i64> {
    let (negative, text) = text
        .strip_prefix(b"-")
        .or(text.strip_prefix("−".as_bytes()))
        .map_or((false, text.strip_prefix(b"+").unwrap_or(text)), |rest| (true, rest));
    let mut value = 0u64;
    let mut power = power;
    let mut digits = 0;
    let mut fraction = false;
    for (at, &byte) in text.iter().enumerate() {
        match byte {
            b'0'..=b'9' if value < 1 << 59 => {
                value = value * 10 + u64::from(byte - b'0');
                power -= i32::from(fraction);
                digits += 1;
            }
            b'0'..=b'9' => power += i32::from(!fraction),
            b'.' | b',' if !fraction => fraction = true,
            b'e' | b'E' => {
                power += i32::from(str::from_utf8(&text[at + 1..]).ok()?.parse::<i16>().ok()?);
                break;
            }
            _ => return None,
        }
    }
    let scale = 10u64.checked_pow(power.unsigned_abs());
    let value = match scale {
        _ if value == 0 => 0,
        Some(scale) if power < 0 => (value + scale / 2) / scale,
        None if power < 0 => 0,
        _ => value.checked_mul(scale?)?,
    };
    i64::try_from(value)
        .ok()
        .filter(|_| digits > 0)
        .map(|value| if negative { -value } else { value })
}

/// A rate such as `1 MHz`, `500kHz` or `24000000`, in hertz.
pub fn hertz(text: &str) -> Option<u64> {
    let text = text.trim().to_ascii_lowercase();
    let text = text.trim_end_matches("hz").trim_end_matches("s/s").trim_end();
    let (number, power) = [('k', 3), ('m', 6), ('g', 9)]
        .into_iter()
        .find_map(|(unit, power)| Some((text.strip_suffix(unit)?, power)))
        .unwrap_or((text, 0));
    decimal(number.trim().as_bytes(), power)?.try_into().ok().filter(|&hertz| hertz > 0)
}
