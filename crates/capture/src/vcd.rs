//! Value change dumps (IEEE 1364).

use crate::lines::{Lines, decimal, hertz, shown, text};
use crate::names::Channel;
use crate::sink::Sink;
use crate::survey::MAX_CHANNELS;
use crate::write::SIGNATURE;
use crate::{Capture, ChannelMap, Error};
use lcdlab_script::Settings;
use std::collections::HashMap;
use std::io::Read;

const WIDEST: usize = 64;
const DEEPEST: usize = 100;

#[derive(Default)]
struct Header {
    /// A tick is `ticks.0` times ten to the `ticks.1` nanoseconds.
    ticks: Option<(i64, i32)>,
    channels: Vec<Channel>,
    scopes: Vec<String>,
    /// For each code, its first channel.
    signals: HashMap<Vec<u8>, usize>,
    /// For each code, the first channel and the width of each variable that has it.
    variables: Vec<(Vec<u8>, usize, usize)>,
    rate: Option<u64>,
    written_as: Option<Settings>,
}

impl Header {
    fn declare(&mut self, words: &[Vec<u8>], line: usize) -> Result<(), Error> {
        let rest = || text(&words[1..].join(&b' '));
        match (&words[0][..], &words[1..]) {
            (b"$timescale", _) => {
                let scale = rest().replace(' ', "").to_ascii_lowercase();
                let units = [("fs", -6), ("ps", -3), ("ns", 0), ("us", 3), ("ms", 6), ("s", 9)];
                let ticks = units.into_iter().find_map(|(unit, power)| {
                    Some((scale.strip_suffix(unit)?.parse().ok().filter(|&n| n > 0)?, power))
                });
                self.ticks = Some(ticks.ok_or_else(|| {
                    format!("Line {line}: `{}` is not a timescale.", shown(scale.as_bytes()))
                })?);
            }
            (b"$comment", _) => {
                let comment = rest();
                self.rate = comment
                    .split_once(" channels at ")
                    .and_then(|(_, rate)| hertz(rate))
                    .or(self.rate);
                self.written_as =
                    comment.strip_prefix(SIGNATURE).map(Settings::parse).or(self.written_as.take());
            }
            (b"$scope", [.., name]) if self.scopes.len() < DEEPEST => self.scopes.push(shown(name)),
            (b"$scope", _) => {
                return Err(
                    format!("Line {line}: scopes may be {DEEPEST} deep, and need names.").into()
                );
            }
            (b"$upscope", _) => drop(self.scopes.pop()),
            (b"$var", [kind, width, code, name @ ..]) if !name.is_empty() => {
                let name = text(&name.join(&b' '));
                let width = text(width).parse::<usize>().unwrap_or(0);
                if width > WIDEST || kind == b"real" || self.channels.len() > MAX_CHANNELS {
                    return Ok(());
                }
                self.variables.push((code.clone(), self.channels.len(), width));
                let (stem, range) =
                    name.split_once('[').map_or((&name[..], ""), |(stem, range)| {
                        (stem.trim_end(), range.trim_end_matches(']'))
                    });
                let bounds = range.split_once(':').and_then(|(left, right)| {
                    Some((left.parse::<i16>().ok()?, right.parse::<i16>().ok()?))
                });
                let (right, step) = bounds.map_or((0, 1), |(left, right)| {
                    (i32::from(right), if left < right { -1 } else { 1 })
                });
                // A vector's channels run from the rightmost digit of its values.
                let bit = |bit: usize| {
                    if width == 1 {
                        name.clone()
                    } else {
                        format!("{stem}[{}]", right + step * bit as i32)
                    }
                };
                let first = *self.signals.entry(code.clone()).or_insert(self.channels.len());
                let scope = self.scopes.join(".");
                let channel = |at| Channel {
                    scope: scope.clone(),
                    width,
                    ..Channel::of_probe(first + at, bit(at))
                };
                self.channels.extend(
                    (0..width)
                        .map(channel)
                        .map(|it| Channel { is_default: it.is_default && width == 1, ..it }),
                );
            }
            _ => {}
        }
        Ok(())
    }
}

/// The lanes of each code's digits, from the right. Codes of one character are by far the most
/// common.
struct Codes {
    short: Vec<Vec<u64>>,
    long: HashMap<Vec<u8>, Vec<u64>>,
    /// The lanes whose pins are known to idle high, and low.
    idle: [u64; 2],
}

impl Codes {
    fn new(header: &Header, sink: &Sink) -> Self {
        let mut codes = Self {
            short: vec![Vec::new(); 256],
            long: HashMap::new(),
            idle: sink.survey.idle_levels(),
        };
        for (code, first, width) in header.variables.iter().filter(|(_, first, width)| {
            sink.survey.masks[*first..][..*width].iter().any(|&mask| mask != 0)
        }) {
            let masks = if let [only] = code[..] {
                &mut codes.short[usize::from(only)]
            } else {
                codes.long.entry(code.clone()).or_default()
            };
            masks.resize(masks.len().max(*width), 0);
            masks
                .iter_mut()
                .zip(&sink.survey.masks[*first..][..*width])
                .for_each(|(mask, own)| *mask |= own);
        }
        codes
    }

    #[inline]
    fn set(&self, code: &[u8], digits: &[u8], sink: &mut Sink) {
        let masks = if let [only] = code {
            Some(&self.short[usize::from(*only)])
        } else {
            self.long.get(code)
        };
        // A short value is padded with zeros, or with its own x or z.
        let padding = digits.first().filter(|&&digit| digit != b'1').unwrap_or(&b'0');
        for (&mask, digit) in
            masks.into_iter().flatten().zip(digits.iter().rev().chain(std::iter::repeat(padding)))
        {
            let high = match digit {
                b'0' | b'l' | b'L' => false,
                b'1' | b'h' | b'H' => true,
                // A line that nobody drives is where it idles; if that is unknown, it is pulled up.
                b'z' | b'Z' => mask & self.idle[1] == 0,
                _ => mask & self.idle[0] != 0,
            };
            sink.set(mask, high);
        }
    }
}

struct Body {
    sink: Sink,
    codes: Codes,
    signals: HashMap<Vec<u8>, usize>,
    ticks: (i64, i32),
    /// `None` before the first value.
    now: Option<i64>,
    /// A vector's digits, while its code is awaited.
    vector: Option<Vec<u8>>,
    in_comment: bool,
}

impl Body {
    /// VHDL's `std_logic` has nine values. A word of prose may start with `w` too.
    #[inline]
    fn is_value(&self, level: u8, code: &[u8]) -> bool {
        match level {
            b'0' | b'1' | b'x' | b'X' | b'z' | b'Z' | b'u' | b'U' | b'h' | b'H' | b'l' | b'L' => {
                !code.is_empty()
            }
            b'w' | b'W' | b'-' => self.signals.contains_key(code),
            _ => false,
        }
    }

    /// Gives what is wrong with `word`, if anything.
    #[inline]
    fn take(&mut self, word: &[u8]) -> Result<Option<&'static str>, Error> {
        match word {
            _ if self.in_comment => self.in_comment = word != b"$end",
            _ if self.vector.is_some() => {
                self.codes.set(word, &self.vector.take().unwrap_or_default(), &mut self.sink)
            }
            [level, code @ ..] if self.is_value(*level, code) => {
                self.now.get_or_insert(0);
                self.codes.set(code, &word[..1], &mut self.sink);
            }
            [b'#', digits @ ..] => {
                let (count, power) = self.ticks;
                let ticks =
                    decimal(digits, power.max(0)).and_then(|ticks| ticks.checked_mul(count));
                let Some(time) = ticks.map(|time| {
                    if power < 0 { time / 10i64.pow(power.unsigned_abs()) } else { time }
                }) else {
                    return Ok(Some("is not a time"));
                };
                match self.now {
                    Some(now) if time < now => {
                        return Ok(Some("is earlier than the time before it"));
                    }
                    Some(now) if time > now => self.sink.commit(now)?,
                    _ => {}
                }
                self.now = Some(time);
            }
            [b'b' | b'B', digits @ ..] => self.vector = Some(digits.into()),
            [b'r' | b'R' | b's' | b'S', ..] => self.vector = Some(Vec::new()),
            [b'$', ..] => self.in_comment = word == b"$comment",
            _ => return Ok(Some("is not a value change")),
        }
        Ok(None)
    }
}

pub fn read(mut lines: Lines<impl Read>, map: &ChannelMap) -> Result<Capture, Error> {
    let mut header = Header::default();
    let mut words = Vec::<Vec<u8>>::new();
    let mut body = None::<Body>;
    let mut number = 0;
    let mut fault = None;
    'file: while let Some(line) = lines.next()? {
        number += 1;
        for word in line.split(|byte| *byte <= b' ').filter(|word| !word.is_empty()) {
            if let Some(body) = &mut body {
                if let Some(what) = body.take(word)? {
                    fault = Some(format!("Line {number}: `{}` {what}.", shown(word)));
                    break 'file;
                }
            } else if word != b"$end" {
                // Stray text between declarations is passed over.
                words.extend(
                    (word[0] == b'$' || !words.is_empty())
                        .then(|| word.into())
                        .filter(|_| words.len() < 256),
                );
            } else if words.first().is_some_and(|first| first == b"$enddefinitions") {
                let sink = Sink::new(std::mem::take(&mut header.channels), map)?;
                let signals = std::mem::take(&mut header.signals);
                let codes = Codes::new(&header, &sink);
                let ticks = header.ticks.unwrap_or((1, 0));
                body = Some(Body {
                    sink,
                    codes,
                    signals,
                    ticks,
                    now: None,
                    vector: None,
                    in_comment: false,
                });
            } else if !words.is_empty() {
                header.declare(&std::mem::take(&mut words), number)?;
            }
        }
    }
    let mut body =
        body.ok_or("The VCD ends before its `$enddefinitions`, so it holds no values.")?;
    // On the last line, a fault is where the file was cut.
    body.sink.truncated = body.vector.is_some() || body.in_comment || fault.is_some();
    if let Some(fault) = fault.filter(|_| !lines.unfinished) {
        return Err(fault.into());
    }
    body.sink.commit(body.now.unwrap_or(0))?;
    body.sink.finish(header.rate, header.written_as)
}
