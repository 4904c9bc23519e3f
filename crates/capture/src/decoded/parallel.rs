//! A column of values whose bits are channels: at each change, or at each strobe.

use super::table::Table;
use super::value::Radix;
use crate::csv::quoted;
use crate::names::probes;
use crate::sink::Sink;
use crate::{Capture, ChannelMap, ChannelRef, Error};
use lcdlab_core::Pin;
use std::io::Read;

const BITS: usize = 16;
/// Each rebuilt strobe lasts this many nanoseconds, or as long as there is room for.
const PULSE: i64 = 500;

pub fn read(mut table: Table<impl Read>, map: &ChannelMap) -> Result<Capture, Error> {
    let column = table.column("data").or(table.column("value")).unwrap_or(1);
    let others =
        table.choose_analyser(|cells| Some(cells[0].to_lowercase().contains("parallel").into()))?;
    let cells = table.sample.iter().filter_map(|(_, cells)| Some(cells.get(column)?.as_str()));
    let radix = Radix::of(&table.titles[column], cells);
    let is_strobed = !table.titles[column].contains('[');
    let names =
        (0..BITS).map(|bit| format!("{} {bit}", if is_strobed { "Bit" } else { "Channel" }));
    let channels = probes(names.chain(is_strobed.then(|| "Strobe".into())));
    let strobe = is_strobed.then_some((Pin::E, Some(ChannelRef::Position(BITS))));
    let mut sink = Sink::new(channels, &map.over(&strobe.into_iter().collect()))?;
    let lanes = sink.survey.masks.clone();
    let mut last = None;
    table.for_each(&mut sink, |sink, time, cells| {
        let Some(value) = radix.read(&cells[column]) else {
            return Ok(Some(format!("{} is not a number", quoted(cells[column].as_bytes()))));
        };
        (0..BITS).for_each(|bit| sink.set(lanes[bit], value >> bit & 1 == 1));
        if is_strobed {
            let pulse = last.replace(time).map_or(PULSE, |last| PULSE.min((time - last) / 3));
            for (time, high) in [(time - 2 * pulse, false), (time - pulse, true)] {
                sink.set(lanes[BITS], high);
                sink.commit(time)?;
            }
            sink.set(lanes[BITS], false);
        }
        sink.commit(time).map(|()| None)
    })?;
    // The rebuilt pulses are not the real ones, so nothing under a microsecond is judged.
    let mut capture = sink.finish(is_strobed.then_some(1_000_000), None)?;
    capture.problems.extend(others);
    Ok(capture)
}
