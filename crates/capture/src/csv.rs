//! Analysers' CSV: a row for each change or for each sample, with or without a column of times.

use crate::lines::{Lines, decimal, hertz, shown, text};
use crate::sink::Sink;
use crate::{Capture, Error, channels};
use std::io::Read;

/// Titles and comments may come before the first row, but not without end.
const MOST_PREAMBLE: usize = 500;
const SEPARATORS: [u8; 4] = [b';', b'\t', b',', b'|'];

/// The fields of a row, without their quotes and padding.
#[inline]
fn fields(line: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    let mut quoted = false;
    let ends = move |&byte: &u8| {
        quoted ^= byte == b'"';
        byte == separator && !quoted
    };
    line.split(ends).map(|mut field| {
        while let [b' ' | b'"' | b'\t', rest @ ..] | [rest @ .., b' ' | b'"' | b'\t'] = field {
            field = rest;
        }
        field
    })
}

/// The separator under which `line` is a row of numbers, and how many they are.
fn row_shape(line: &[u8]) -> Option<(u8, usize)> {
    SEPARATORS.into_iter().find_map(|separator| {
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

/// What stands above the rows.
struct Heading {
    separator: u8,
    titles: Vec<String>,
    remarks: Vec<String>,
    /// The first row, which had to be read to know that the heading was over.
    first: Vec<u8>,
}

fn is_remark(line: &[u8]) -> bool {
    matches!(line, [b';' | b'#', ..] | [b'`', b'`', b'`', ..])
}

impl Heading {
    /// The titles are the line that names the pins; or else the last one above a row of numbers.
    fn read(lines: &mut Lines<impl Read>, map: &str) -> Result<Self, Error> {
        let (mut above, mut named) = (Vec::<Vec<u8>>::new(), None::<(u8, Vec<String>)>);
        let titles = |line: &[u8], separator| fields(line, separator).map(text).collect::<Vec<_>>();
        loop {
            let line = lines.next()?.filter(|_| above.len() < MOST_PREAMBLE);
            let line =
                line.ok_or("This is not a VCD or a sigrok file, and it has no rows of numbers.")?;
            let (separator, titles) = match (&mut named, row_shape(line)) {
                (Some(named), _) if !is_remark(line) && line.iter().any(u8::is_ascii_digit) => {
                    std::mem::take(named)
                }
                (None, Some((separator, count))) => {
                    let fits = |titles: &Vec<String>| {
                        titles.iter().filter(|it| !it.is_empty()).count() >= count
                    };
                    let header = above
                        .iter()
                        .rev()
                        .filter(|line| !is_remark(line))
                        .map(|line| titles(line, separator))
                        .find(fits);
                    (
                        separator,
                        header.unwrap_or_else(|| {
                            (0..count).map(|index| format!("Channel {index}")).collect()
                        }),
                    )
                }
                _ => {
                    match &mut named {
                        _ if is_remark(line) => {}
                        // A row of units.
                        Some((separator, names)) => {
                            let units = names.iter_mut().zip(titles(line, *separator));
                            units
                                .filter(|(name, _)| is_time(name))
                                .for_each(|(name, unit)| *name += &format!(" {unit}"));
                        }
                        None => {
                            named = SEPARATORS
                                .into_iter()
                                .map(|separator| (separator, titles(line, separator)))
                                .find(|(_, titles)| channels::assign(titles, map).is_ok());
                        }
                    }
                    above.push(line.into());
                    continue;
                }
            };
            return Ok(Self {
                separator,
                titles,
                remarks: above.iter().map(|line| text(line)).collect(),
                first: line.into(),
            });
        }
    }

    /// What follows `word` and a colon.
    fn remark(&self, word: &str) -> Option<&str> {
        self.remarks
            .iter()
            .find_map(|line| Some(line[line.to_ascii_lowercase().find(word)?..].split_once(':')?.1))
    }
}

fn is_time(title: &str) -> bool {
    let title = title.to_ascii_lowercase();
    title.starts_with("time") && !title.starts_with("timer")
}

pub fn read(mut lines: Lines<impl Read>, map: &str) -> Result<Capture, Error> {
    let heading = Heading::read(&mut lines, map)?;
    let stated = channels::entries(map)
        .find(|(name, _)| name.eq_ignore_ascii_case("rate"))
        .map(|(_, rate)| rate);
    let rate = stated
        .or(heading.remark("samplerate"))
        .or(heading.remark("sample rate"))
        .and_then(|rate| hertz(rate.trim_matches([' ', ',', ';', '"'])));

    let (separator, mut names) = (heading.separator, heading.titles.clone());
    let column = names.iter().position(|name| is_time(name)).unwrap_or(0);
    let clock =
        if channels::guess(&names[column]).is_some() { Clock::Rows } else { clock(&names[column]) };
    let column = (!matches!(clock, Clock::Rows)).then_some(column);
    column.into_iter().for_each(|column| drop(names.remove(column)));
    // sigrok may head every column "logic", and name the channels in a comment.
    if let Some(listed) = heading
        .remark("channels (")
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

    // The pins of each column, or `None` for the times. Those after the last in use are not read.
    let mut columns: Vec<_> = sink.masks.iter().copied().map(Some).collect();
    column.into_iter().for_each(|column| columns.insert(column, None));
    while columns.pop_if(|last| *last == Some(0)).is_some() {}
    let (mut rows, mut latest) = (0, i64::MIN);
    let mut take = |line: &[u8], sink: &mut Sink| -> Result<Option<String>, Error> {
        if is_remark(line)
            || line.iter().all(|&byte| byte <= b' ' || byte == separator || byte == b'"')
        {
            return Ok(None);
        }
        let (mut fields, mut stamp) = (fields(line, separator), &[][..]);
        for &column in &columns {
            match (column, fields.next()) {
                (_, None) => return Ok(Some("the row has too few columns".into())),
                (None, Some(field)) => stamp = field,
                (Some(0), _) => {}
                (Some(mask), Some(field)) => match level(field) {
                    Some(high) => sink.set(mask, high),
                    None => return Ok(Some(format!("{} is not a level", quoted(field)))),
                },
            }
        }
        let time = match clock {
            Clock::Column(power) => decimal(stamp, power),
            Clock::Numbered => decimal(stamp, 0).and_then(at_sample),
            Clock::Rows => at_sample(rows),
        };
        let Some(time) = time else { return Ok(Some(format!("{} is not a time", quoted(stamp)))) };
        if time < latest {
            return Ok(Some(format!("{} is earlier than the time before it", quoted(stamp))));
        }
        (rows, latest) = (rows + 1, time);
        sink.commit(time).map(|()| None)
    };
    let mut fault = take(&heading.first, &mut sink)?;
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

fn quoted(field: &[u8]) -> String {
    if field.is_empty() { "an empty cell".into() } else { format!("`{}`", shown(field)) }
}
