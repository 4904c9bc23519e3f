//! sigrok's `.sr`: a ZIP of a `metadata` file and of samples in numbered chunks.

use crate::error::unreadable;
use crate::lines::{hertz, text};
use crate::names::Channel;
use crate::sink::Sink;
use crate::{Capture, ChannelMap, Error};
use std::io::{BufReader, Read, Seek};
use zip::ZipArchive;
use zip::read::read_zipfile_from_stream;

const MAX_UNPACKED: u64 = 4 << 30;
const TOO_LARGE: &str = "The capture unpacks to more than the limit of 4 GiB.";
const NO_METADATA: &str = "This ZIP file has no sigrok `metadata` in it.";
const SALEAE: &str = "This is a Saleae Logic file, whose samples are in an unpublished form. \
    In Logic, choose File, Export Data, then CSV, and open the digital.csv that it writes.";

struct Samples {
    sink: Sink,
    rate: u64,
    /// The chunks' name, before their numbers.
    stem: String,
    unit: usize,
    /// The bit and the lane of each channel.
    wires: Vec<(usize, u64)>,
    count: u64,
    last: Option<u64>,
    /// The start of a sample that a chunk ended in.
    buffer: Vec<u8>,
}

impl Samples {
    fn new(metadata: impl Read, map: &ChannelMap) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        metadata.take(1 << 20).read_to_end(&mut bytes).map_err(unreadable)?;
        let metadata = text(&bytes);
        let entries = || {
            metadata
                .lines()
                .filter_map(|line| line.split_once('='))
                .map(|(key, value)| (key.trim(), value.trim()))
        };
        let value =
            |wanted: &str| entries().find(|(key, _)| *key == wanted).map(|(_, value)| value);
        let rate = value("samplerate")
            .and_then(hertz)
            .ok_or("The capture's metadata has no sample rate.")?;
        let unit = value("unitsize")
            .and_then(|size| size.parse().ok())
            .filter(|size| (1..=8).contains(size));
        let unit: usize = unit.ok_or("The capture has no logic samples of 1 to 8 bytes.")?;
        let probe = |(key, name): (&str, &str)| {
            Some((
                key.strip_prefix("probe")?.parse::<usize>().ok()?.checked_sub(1)?,
                name.to_owned(),
            ))
        };
        let probes = entries().filter_map(probe).filter(|(bit, _)| *bit < unit * 8);
        let (bits, channels): (Vec<_>, Vec<_>) =
            probes.map(|(bit, name)| (bit, Channel::of_probe(bit, name))).unzip();
        let sink = Sink::new(channels, map)?;
        let wires = bits.into_iter().zip(sink.survey.masks.clone()).collect();
        let stem = value("capturefile").unwrap_or("logic-1").into();
        Ok(Self { sink, rate, stem, unit, wires, count: 0, last: None, buffer: Vec::new() })
    }

    /// The place of a member among the chunks, if it is one.
    fn chunk_number(&self, name: &str) -> Option<u64> {
        let rest = name.strip_prefix(&self.stem)?;
        if rest.is_empty() { Some(0) } else { rest.strip_prefix('-')?.parse().ok() }
    }

    /// Gives whether the whole chunk could be read.
    fn feed(&mut self, mut chunk: impl Read) -> Result<bool, Error> {
        loop {
            let outcome = chunk.by_ref().take(1 << 16).read_to_end(&mut self.buffer);
            let whole = self.buffer.len() / self.unit * self.unit;
            match self.unit {
                1 => self.scan::<1>(whole),
                2 => self.scan::<2>(whole),
                3 => self.scan::<3>(whole),
                4 => self.scan::<4>(whole),
                5 => self.scan::<5>(whole),
                6 => self.scan::<6>(whole),
                7 => self.scan::<7>(whole),
                _ => self.scan::<8>(whole),
            }?;
            self.buffer.drain(..whole);
            if self.count * self.unit as u64 > MAX_UNPACKED {
                return Err(TOO_LARGE.into());
            }
            if !matches!(outcome, Ok(1..)) {
                return Ok(outcome.is_ok());
            }
        }
    }

    fn scan<const UNIT: usize>(&mut self, length: usize) -> Result<(), Error> {
        self.wires.retain(|(_, lane)| lane & self.sink.wanted != 0);
        let wanted = self.wires.iter().fold(0, |bits, (bit, _)| bits | 1u64 << bit);
        let value = |bytes: &[u8; UNIT]| {
            u64::from_le_bytes(std::array::from_fn(|at| if at < UNIT { bytes[at] } else { 0 }))
                & wanted
        };
        for block in self.buffer[..length].as_chunks::<UNIT>().0.chunks(64) {
            // Most blocks hold no change, and this way of finding out is vectorised.
            let quiet = self.last.is_some_and(|last| {
                block.iter().fold(0, |differs, sample| differs | value(sample) ^ last) == 0
            });
            for (count, sample) in (self.count..).zip(block.iter().map(value)).take(if quiet {
                0
            } else {
                block.len()
            }) {
                if self.last.replace(sample) != Some(sample) {
                    self.wires
                        .iter()
                        .for_each(|&(bit, mask)| self.sink.set(mask, sample >> bit & 1 == 1));
                    self.sink.commit((count * 1_000_000_000 / self.rate) as i64)?;
                }
            }
            self.count += block.len() as u64;
        }
        Ok(())
    }

    fn finish(mut self, whole: bool) -> Result<Capture, Error> {
        self.sink.truncated = !whole;
        self.sink.end = (u128::from(self.count) * 1_000_000_000 / u128::from(self.rate)) as u64;
        self.sink.finish(Some(self.rate), None)
    }
}

pub fn read(file: impl Read + Seek, map: &ChannelMap) -> Result<Capture, Error> {
    let mut file = BufReader::with_capacity(1 << 16, file);
    let Ok(mut archive) = ZipArchive::new(&mut file) else {
        file.rewind().map_err(unreadable)?;
        return read_what_is_left(file, map);
    };
    if archive.index_for_name("meta.json").is_some() {
        return Err(SALEAE.into());
    }
    let mut samples = Samples::new(archive.by_name("metadata").map_err(|_| NO_METADATA)?, map)?;
    let mut chunks = Vec::new();
    let mut total = 0u64;
    for index in 0..archive.len() {
        let Ok(member) = archive.by_index_raw(index) else { continue };
        if let Some(number) = samples.chunk_number(&text(member.name_raw())) {
            chunks.push((number, index, member.size()));
            total = total.saturating_add(member.size());
        }
    }
    if total > MAX_UNPACKED {
        return Err(TOO_LARGE.into());
    }
    chunks.sort_unstable();
    for (expected, &(number, index, size)) in
        (chunks.first().map_or(0, |first| first.0)..=u64::MAX).zip(&chunks)
    {
        let before = samples.count * samples.unit as u64 + samples.buffer.len() as u64;
        // One byte more than it claims is enough to show that it lies, and lets its checksum be
        // read.
        let read = match archive.by_index(index) {
            Ok(member) if number == expected => samples.feed(member.take(size + 1))?,
            _ => false,
        };
        if !read
            || samples.count * samples.unit as u64 + samples.buffer.len() as u64 != before + size
        {
            return samples.finish(false);
        }
    }
    samples.finish(true)
}

/// A file that was cut short has lost its directory, but its members still stand in order.
fn read_what_is_left(mut file: impl Read, map: &ChannelMap) -> Result<Capture, Error> {
    let mut samples: Option<Samples> = None;
    while let Ok(Some(member)) = read_zipfile_from_stream(&mut file) {
        let name = text(member.name_raw());
        let size = member.size();
        match &mut samples {
            _ if size > MAX_UNPACKED => return Err(TOO_LARGE.into()),
            None if name == "metadata" => samples = Some(Samples::new(member, map)?),
            Some(samples) if samples.chunk_number(&name).is_some() => {
                let whole = samples.feed(member.take(size))?;
                if !whole {
                    break;
                }
            }
            _ => {}
        }
    }
    samples
        .ok_or("This ZIP file is cut short before its sigrok `metadata`, so nothing can be read.")?
        .finish(false)
}
