//! An I²C analyser's export: a list of bytes, or a table of frames.

use super::table::Table;
use super::value::Radix;
use crate::csv::quoted;
use crate::names::probes;
use crate::sink::Sink;
use crate::{Capture, ChannelMap, Error};
use lcdlab_core::pcf8574::Backpack;
use lcdlab_diagnosis::{Code, Problem};
use std::io::Read;

/// A third of a rebuilt bit, in nanoseconds: fast enough to keep up with any real bus.
const THIRD: i64 = 250;

/// Rebuilds SCL and SDA. Every byte starts at its row's time, so the gaps between them are true.
struct Bus {
    lanes: [u64; 2],
    now: i64,
    is_open: bool,
}

impl Bus {
    fn play(&mut self, sink: &mut Sink, levels: &[(bool, bool)]) -> Result<(), Error> {
        levels.iter().try_for_each(|&(scl, sda)| {
            sink.set(self.lanes[0], scl);
            sink.set(self.lanes[1], sda);
            self.now += THIRD;
            sink.commit(self.now)
        })
    }

    fn byte(&mut self, sink: &mut Sink, time: i64, byte: u8, answered: bool) -> Result<(), Error> {
        self.now = self.now.max(time);
        let mut bits = (0..8).rev().map(|bit| byte >> bit & 1 == 1).chain([!answered]);
        bits.try_for_each(|bit| self.play(sink, &[(false, bit), (true, bit), (false, bit)]))
    }

    fn start(
        &mut self,
        sink: &mut Sink,
        time: i64,
        address: u8,
        answered: bool,
    ) -> Result<(), Error> {
        self.stop(sink)?;
        self.now = self.now.max(time);
        self.is_open = true;
        self.play(sink, &[(true, true), (true, false), (false, false)])?;
        self.byte(sink, time, address, answered)
    }

    fn stop(&mut self, sink: &mut Sink) -> Result<(), Error> {
        let levels = [(false, false), (true, false), (true, true)];
        if std::mem::take(&mut self.is_open) { self.play(sink, &levels) } else { Ok(()) }
    }
}

struct Columns {
    /// A table has this, and a list has the next.
    kind: Option<usize>,
    packet: Option<usize>,
    address: usize,
    read: Option<usize>,
    ack: Option<usize>,
    radix: Radix,
}

fn cell(cells: &[String], column: Option<usize>) -> &str {
    column.and_then(|column| cells.get(column)).map_or("", String::as_str)
}

impl Columns {
    fn is_read(&self, cells: &[String]) -> bool {
        matches!(cell(cells, self.read).to_ascii_lowercase().as_str(), "read" | "true")
    }

    fn is_answered(&self, cells: &[String]) -> bool {
        !matches!(cell(cells, self.ack).to_ascii_lowercase().as_str(), "nak" | "nack" | "false")
    }

    fn byte(&self, cells: &[String], column: Option<usize>) -> Result<u8, String> {
        let cell = cell(cells, column);
        let byte = self.radix.read(cell).and_then(|value| value.try_into().ok());
        byte.ok_or_else(|| format!("{} is not a byte", quoted(cell.as_bytes())))
    }

    /// Logic 1 can show an address with its R/W bit. Then no backpack has its own number.
    fn has_eight_bit_addresses(&self, sample: &[(usize, Vec<String>)]) -> bool {
        let addresses = sample.iter().filter_map(|(_, cells)| {
            Some((self.byte(cells, Some(self.address)).ok()?, self.is_read(cells)))
        });
        addresses.clone().any(|(address, _)| address >= 0x80)
            || self.kind.is_none()
                && addresses.clone().all(|(address, is_read)| {
                    (address & 1 == 1) == is_read && !Backpack::can_have(address)
                })
    }
}

pub fn read(mut table: Table<impl Read>) -> Result<Capture, Error> {
    let [kind, packet, address, data, read, ack] =
        ["type", "packet", "address", "data", "read", "ack"].map(|it| table.column(it));
    // Of two buses, the display's is the one that calls a backpack.
    let others = table.choose_analyser(|cells| {
        let called = cell(cells, address);
        let number =
            Radix::of("", [called].into_iter()).read(called).filter(|_| !called.is_empty())?;
        Some(u8::from(u8::try_from(number).is_ok_and(Backpack::can_have)))
    })?;
    let numbers =
        table.sample.iter().flat_map(|(_, cells)| [cell(cells, address), cell(cells, data)]);
    let columns = Columns {
        kind,
        packet,
        address: address.unwrap_or(0),
        read,
        ack,
        radix: Radix::of("", numbers),
    };
    let is_wide = columns.has_eight_bit_addresses(&table.sample);
    let mut sink = Sink::new(probes(["SCL".into(), "SDA".into()]), &ChannelMap::default())?;
    let mut bus =
        Bus { lanes: [sink.survey.masks[0], sink.survey.masks[1]], now: i64::MIN, is_open: false };
    let mut last_packet = None;
    table.for_each(&mut sink, |sink, time, cells| {
        let first_byte = || {
            let address = columns.byte(cells, address)?;
            Ok(if is_wide { address & 0xFE } else { address << 1 }
                | u8::from(columns.is_read(cells)))
        };
        let answered = columns.is_answered(cells);
        let has_data = !cell(cells, data).is_empty();
        let kind = columns.kind.map(|_| cell(cells, columns.kind).to_ascii_lowercase());
        let parsed: Result<(Option<u8>, Option<u8>), String> = match kind.as_deref() {
            Some("address") => first_byte().map(|it| (Some(it), None)),
            Some("data") => columns.byte(cells, data).map(|it| (None, Some(it))),
            Some("stop") => return bus.stop(sink).map(|()| None),
            Some(_) => Ok((None, None)),
            None => first_byte().and_then(|first| {
                let packet = (cell(cells, columns.packet).to_owned(), first);
                let opens = last_packet.replace(packet.clone()) != Some(packet) || !has_data;
                Ok((
                    opens.then_some(first),
                    has_data.then(|| columns.byte(cells, data)).transpose()?,
                ))
            }),
        };
        let (first, byte) = match parsed {
            Ok(parsed) => parsed,
            Err(fault) => return Ok(Some(fault)),
        };
        if let Some(first) = first {
            // In a list, the time and the answer are the data's, and the address came before.
            bus.start(
                sink,
                if byte.is_some() { time - 40 * THIRD } else { time },
                first,
                answered || byte.is_some(),
            )?;
        }
        byte.map_or(Ok(()), |byte| bus.byte(sink, time, byte, answered)).map(|()| None)
    })?;
    bus.stop(&mut sink)?;
    let mut capture = sink.finish(Some(1_000_000), None)?;
    let width = if is_wide { " Its addresses are taken to include the R/W bit." } else { "" };
    let message = format!(
        "SCL and SDA are rebuilt from the decoded bytes, so only the times of whole bytes are \
         real.{width}"
    );
    capture.problems.push(Problem::new(Code::Assumption, message));
    capture.problems.extend(others);
    Ok(capture)
}
