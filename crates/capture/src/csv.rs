//! Analysers' CSV: a row for each change or for each sample, with or without a column of times.

use crate::lines::{Lines, decimal, hertz, shown, text};
use crate::sink::Sink;
use crate::{Capture, Error, channels};
use std::io::Read;

/// Titles and comments may come before the first row, but not without end.
const MOST_PREAMBLE: usize = 500;

/// The fields of a row, without their quotes and padding.
#[inline]
fn fields(line: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    let mut quoted = false;
    let ends = move |&byte: &u8| {
        quoted ^= byte == b'"';
        byte == separator && !quoted
    };
    line.split(ends).map(|mut field| {
        while let [b' ' | b'"' | b'\t' | 0xA0, rest @ ..]
        | [rest @ .., b' ' | b'"' | b'\t' | 0xA0]
        | [0xC2, 0xA0, rest @ ..]
        | [rest @ .., 0xC2] = field
        {
            field = rest;
        }
        field
    })
}

/// The separator under which `line` is a row of numbers, and how many they are.
fn row_shape(line: &[u8]) -> Option<(u8, usize)> {
    [b';', b'\t', b',', b'|'].into_iter().find_map(|separator| {
        let filled: Vec<_> = fields(line, separator).filter(|field| !field.is_empty()).collect();
        (filled.len() > 1 && filled.iter().all(|field| level(field).is_some()))
            .then_some((separator, filled.len()))
    })
}

#[inline]
fn level(field: &[u8]) -> Option<bool> {
    match field {
        b"0" => Some(false),
        b"1" => Some(true),
        // 1.0 is a logic level, and anything from 1.5 volts is high.
        _ => decimal(field, 3).map(|thousandths| thousandths == 1000 || thousandths >= 1500),
    }
}

enum Clock {
    /// The first column, times ten to this power, is nanoseconds.
    Column(i32),
    /// The first column counts samples.
    Numbered,
    /// Each row is the next sample.
    Rows,
}

fn clock(title: &str) -> Clock {
    let title = title.to_lowercase().replace(['µ', 'μ'], "u");
    let words: Vec<&str> = title.split(|c: char| !c.is_ascii_alphabetic()).collect();
    let units = [
        (["s", "sec", "seconds"], 9),
        (["ms", "msec", "milliseconds"], 6),
        (["us", "usec", "microseconds"], 3),
        (["ns", "nsec", "nanoseconds"], 0),
        (["ps", "psec", "picoseconds"], -3),
    ];
    match units.iter().find(|(names, _)| names.iter().any(|name| words.contains(name))) {
        Some(&(_, power)) => Clock::Column(power),
        None if title.starts_with("sample") || title == "index" => Clock::Numbered,
        None if title.starts_with("time") || title == "t" => Clock::Column(9),
        None => Clock::Rows,
    }
}

pub fn read(mut lines: Lines<impl Read>, map: &str) -> Result<Capture, Error> {
    let mut preamble = Vec::<Vec<u8>>::new();
    let (first, (separator, count)) = loop {
        let line = lines
            .next()?
            .filter(|_| preamble.len() < MOST_PREAMBLE)
            .ok_or("This is not a VCD or a sigrok file, and it has no rows of numbers.")?;
        match row_shape(line) {
            Some(shape) => break (line.to_vec(), shape),
            None => preamble.push(line.into()),
        }
    };
    let remark = |word: &str| {
        preamble.iter().map(|line| text(line)).find_map(|line| {
            Some(line[line.to_ascii_lowercase().find(word)?..].split_once(':')?.1.to_owned())
        })
    };
    let stated = channels::entries(map)
        .find(|(name, _)| name.eq_ignore_ascii_case("rate"))
        .map(|(_, rate)| rate.to_owned());
    let rate = stated
        .or(remark("samplerate"))
        .or(remark("sample rate"))
        .and_then(|rate| hertz(rate.trim_matches([' ', ',', ';', '"'])));

    let titles = |line: &Vec<u8>| fields(line, separator).map(text).collect::<Vec<_>>();
    let header = preamble
        .iter()
        .rev()
        .filter(|line| !line.starts_with(b";") && !line.starts_with(b"#"))
        .map(titles)
        .find(|titles| titles.iter().filter(|it| !it.is_empty()).count() >= count);
    let mut names =
        header.unwrap_or_else(|| (0..count).map(|index| format!("Channel {index}")).collect());
    let clock = clock(&names[0]);
    let skip = usize::from(!matches!(clock, Clock::Rows));
    names.drain(..skip);
    // sigrok may head every column "logic", and name the channels in a comment.
    if let Some(listed) = remark("channels (")
        .filter(|_| names.iter().all(|name| name == "logic" || name.starts_with("Channel ")))
    {
        names
            .iter_mut()
            .zip(listed.split(','))
            .for_each(|(name, listed)| *name = listed.trim().into());
    }
    let mut sink = Sink::new(names, map)?;
    let no_rate =
        "The CSV has no column of times, and states no sample rate. Give one, as in `rate=1MHz`.";
    let per_second = if matches!(clock, Clock::Column(_)) {
        1
    } else {
        rate.ok_or_else(|| sink.refuse(no_rate))?
    };
    let at_sample =
        |sample: i64| (i128::from(sample) * 1_000_000_000 / i128::from(per_second)).try_into().ok();

    let masks = sink.masks
        [..sink.masks.iter().rposition(|&mask| mask != 0).map_or(0, |last| last + 1)]
        .to_vec();
    let (mut rows, mut latest) = (0, i64::MIN);
    let mut take = |line: &[u8], sink: &mut Sink| -> Result<Option<String>, Error> {
        if line.iter().all(|&byte| byte <= b' ' || byte == separator || byte == b'"')
            || line[0] == b';'
            || line[0] == b'#'
        {
            return Ok(None);
        }
        let mut fields = fields(line, separator);
        let stamp = if skip == 1 { fields.next().unwrap_or_default() } else { &[] };
        let time = match clock {
            Clock::Column(power) => decimal(stamp, power),
            Clock::Numbered => decimal(stamp, 0).and_then(at_sample),
            Clock::Rows => at_sample(rows),
        };
        let Some(time) = time else { return Ok(Some(format!("`{}` is not a time", shown(stamp)))) };
        if time < latest {
            return Ok(Some(format!("`{}` is earlier than the time before it", shown(stamp))));
        }
        for &mask in &masks {
            match fields.next().map(|field| (field, level(field))) {
                Some((_, Some(high))) => sink.set(mask, high),
                Some(_) if mask == 0 => {}
                Some((field, None)) => {
                    return Ok(Some(format!("`{}` is not a level", shown(field))));
                }
                None => return Ok(Some("the row has too few columns".into())),
            }
        }
        (rows, latest) = (rows + 1, time);
        sink.commit(time).map(|()| None)
    };
    let mut fault = take(&first, &mut sink)?;
    while fault.is_none()
        && let Some(line) = lines.next()?
    {
        fault = take(line, &mut sink)?;
    }
    // On the last line, a fault is where the file was cut.
    sink.truncated = fault.is_some();
    match fault.filter(|_| !lines.unfinished) {
        Some(fault) => Err(format!("Line {}: {fault}.", lines.number).into()),
        None => Ok(sink.finish(rate, None)),
    }
}
