//! Analysers' CSV: a row for each change or for each sample, with or without a column of times.

use crate::clock::{self, Clock, Unit};
use crate::error::{NO_RATE, NO_UNIT};
use crate::lines::{Lines, decimal, hertz, shown, text};
use crate::named::Named;
use crate::names::{guess, probes};
use crate::sink::Sink;
use crate::stated::Stated;
use crate::{Capture, ChannelMap, Error};
use std::io::Read;

/// Titles and comments may come before the first row, but not without end.
const MAX_PREAMBLE: usize = 500;
const SIGROK_S_UNITS: [&str; 3] = ["milliseconds", "microseconds", "nanoseconds"];
pub const SEPARATORS: [u8; 4] = [b';', b'\t', b',', b'|'];

/// The fields of a row, without their quotes and padding.
#[inline]
pub fn fields(line: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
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
        (filled.len() > 1
            && filled.iter().all(|field| level(field).is_some() || clock::date(field).is_some()))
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

/// Whether these titles and the map name all the pins that are needed.
fn names_the_pins(titles: &[String], map: &ChannelMap) -> bool {
    let channels = probes(titles.iter().cloned());
    let mut stated = Stated::default();
    stated.read(map, &channels).is_ok() && !Named::new(&channels, &stated).complete.is_empty()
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
    matches!(line, [b';' | b'#', ..] | [b'"', b';', ..] | [b'`', b'`', b'`', ..])
}

impl Heading {
    /// The titles are the line that names the pins; or else the last one above a row of numbers.
    fn read(lines: &mut Lines<impl Read>, map: &ChannelMap) -> Result<Self, Error> {
        let mut above = Vec::<Vec<u8>>::new();
        let mut named = None::<(u8, Vec<String>)>;
        let titles = |line: &[u8], separator| fields(line, separator).map(text).collect::<Vec<_>>();
        loop {
            let line = lines.next()?.filter(|_| above.len() < MAX_PREAMBLE);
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
                                .find(|(_, titles)| names_the_pins(titles, map));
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

    /// The version of libsigrok, if that wrote the file. What it does not state is 0.
    fn libsigrok(&self) -> Option<[u32; 3]> {
        let (_, rest) = self.remarks.iter().find_map(|line| line.split_once("libsigrok"))?;
        let mut numbers = rest.trim_start().split(|c: char| !c.is_ascii_digit());
        Some([(); 3].map(|()| numbers.next().and_then(|it| it.parse().ok()).unwrap_or(0)))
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

pub fn read(mut lines: Lines<impl Read>, map: &ChannelMap) -> Result<Capture, Error> {
    let heading = Heading::read(&mut lines, map)?;
    let rate = map
        .rate()
        .or(heading.remark("samplerate"))
        .or(heading.remark("sample rate"))
        .and_then(|rate| hertz(rate.trim_matches([' ', ',', ';', '"'])));

    let separator = heading.separator;
    let mut names = heading.titles.clone();
    let column = names.iter().position(|name| is_time(name)).unwrap_or(0);
    let unit = match Unit::of(&names[column]).filter(|_| guess(&names[column]).is_none()) {
        // Its titles name the unit that it counts in, and its count may be short all the same.
        Some(Unit::Power(_))
            if rate.is_some()
                && heading.libsigrok().is_some()
                && SIGROK_S_UNITS.contains(&names[0].as_str()) =>
        {
            Some(Unit::Unstated)
        }
        unit => unit,
    };
    let column = unit.map(|_| column);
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
    let mut sink = Sink::new(probes(names), map)?;
    if rate.is_none() && matches!(unit, None | Some(Unit::Samples)) {
        return Err(sink.survey.refuse(NO_RATE));
    }
    let mut clock = Clock::new(unit.unwrap_or(Unit::Samples), rate, heading.libsigrok());

    // The lane of each column, or `None` for the times.
    let mut columns: Vec<_> = sink.survey.masks.iter().copied().map(Some).collect();
    column.into_iter().for_each(|column| columns.insert(column, None));
    let mut rows = 0;
    let mut latest = i64::MIN;
    let mut take = |line: &[u8], sink: &mut Sink| -> Result<Option<String>, Error> {
        if is_remark(line)
            || line.iter().all(|&byte| byte <= b' ' || byte == separator || byte == b'"')
        {
            return Ok(None);
        }
        // Those after the last in use are not read.
        while columns.pop_if(|last| last.is_some_and(|lane| lane & sink.wanted == 0)).is_some() {}
        let mut fields = fields(line, separator);
        let mut stamp = &[][..];
        for &column in &columns {
            match (column, fields.next()) {
                (Some(lane), _) if lane & sink.wanted == 0 => {}
                (None, Some(field)) => stamp = field,
                (lane, field) => match (lane, field.and_then(level)) {
                    (Some(lane), Some(high)) => sink.set(lane, high),
                    // It is a column of remarks if it is so from the start, or if others are the
                    // pins.
                    (Some(lane), _)
                        if (rows == 0 || sink.survey.is_named()) && sink.let_go(lane) => {}
                    _ => {
                        let fault = field.map(|field| format!("{} is not a level", quoted(field)));
                        return Ok(fault.or(Some("the row has too few columns".into())));
                    }
                },
            }
        }
        if clock.is_in_doubt(stamp) {
            return Err(sink.survey.refuse(NO_UNIT));
        }
        let time = if unit.is_some() { clock.time(stamp) } else { clock.at_sample(rows) };
        let Some(time) = time else { return Ok(Some(format!("{} is not a time", quoted(stamp)))) };
        if time < latest {
            return Ok(Some(format!("{} is earlier than the time before it", quoted(stamp))));
        }
        rows += 1;
        latest = time;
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
        None => sink.finish(rate, None),
    }
}

pub fn quoted(field: &[u8]) -> String {
    if field.is_empty() { "an empty cell".into() } else { format!("`{}`", shown(field)) }
}
