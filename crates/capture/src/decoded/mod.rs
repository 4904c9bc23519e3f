//! Tables that hold numbers and not levels: all channels in one column, or an analyser's decoding.
//! The levels are rebuilt from them.

mod i2c;
mod parallel;
mod table;
mod value;

use crate::lines::Lines;
use crate::{Capture, ChannelMap, Error};
use std::io::Read;
use table::Table;

/// Whether `line`, in lower case, has such a table's titles.
pub fn is_heading(line: &str) -> bool {
    let titles: Vec<&str> = line
        .split([',', ';', '\t'])
        .map(|it| it.trim_matches([' ', '"']))
        .filter(|it| !it.is_empty())
        .collect();
    let is_packed = |title: &str| {
        ["hex", "dec", "bin", "ascii"]
            .iter()
            .any(|radix| title.replace(' ', "").starts_with(&format!("data[{radix}")))
    };
    match titles[..] {
        [time, values] if time.starts_with("time") => values == "value" || is_packed(values),
        _ => titles.contains(&"packet id") || titles.contains(&"start_time"),
    }
}

pub fn read(lines: Lines<impl Read>, map: &ChannelMap) -> Result<Capture, Error> {
    let table = Table::read(lines, is_heading)?;
    if table.column("address").is_some() {
        i2c::read(table)
    } else if table.column("data").or(table.column("value")).is_some() {
        parallel::read(table, map)
    } else {
        Err("This is an analyser's export, but not of I²C or of a parallel bus. Export the raw \
             channels as CSV."
            .into())
    }
}
