//! Captures that are made here from scripts, in the shapes that analysers give them.

mod assumptions;
mod decoded;
mod finding;
mod formats;
mod maps;
mod properties;
mod refusals;
mod test_benches;
mod traffic;

use lcdlab_capture::{Capture, Error, write_vcd};
use lcdlab_core::{Pin, Pins};
use lcdlab_script::{Run, Script};
use std::io::{Cursor, Write};

const HELLO: &str = "bus 4bit; init; print \"Hello\\nworld\"";
const NARROW: [Pin; 6] = [Pin::Rs, Pin::E, Pin::Db(4), Pin::Db(5), Pin::Db(6), Pin::Db(7)];

fn run(source: &str) -> Run {
    let script = Script::parse(source);
    assert_eq!(script.errors(), []);
    Run::new(&script)
}

fn vcd(run: &Run) -> Vec<u8> {
    let mut file = Vec::new();
    write_vcd(run, &mut file).unwrap();
    file
}

fn read(file: impl AsRef<[u8]>, map: &str) -> Result<Capture, Error> {
    Capture::read(Cursor::new(file), map)
}

fn play(file: impl AsRef<[u8]>, map: &str) -> Run {
    let capture = read(file, map).unwrap();
    capture.run(*Script::parse(&capture.setup).setup())
}

fn text(run: &Run) -> String {
    run.report().rows.iter().map(|row| row.trim_end()).collect::<Vec<_>>().join("|")
}

fn codes(run: &Run) -> Vec<&'static str> {
    run.diagnostics().iter().map(|found| found.code.name()).collect()
}

/// The changes of a script's pins, slowed tenfold to a small processor's pace.
fn changes(source: &str) -> Vec<(u64, Pins)> {
    let run = run(source);
    let mut changes = Vec::<(u64, Pins)>::new();
    run.waveform(0..run.steps().len(), &mut |sample| {
        changes.pop_if(|last| last.0 == sample.time * 10);
        changes.push((sample.time * 10, sample.pins));
    });
    changes
}

/// The pins every `period` nanoseconds.
fn samples(changes: &[(u64, Pins)], period: u64) -> Vec<Pins> {
    let times = (0..changes.last().unwrap().0 / period + 2).map(|index| index * period);
    times.map(|time| changes[changes.partition_point(|change| change.0 <= time) - 1].1).collect()
}

fn levels(pins: Pins, wires: &[Pin], separator: &str) -> String {
    wires
        .iter()
        .map(|&pin| if pins.get(pin) { "1" } else { "0" })
        .collect::<Vec<_>>()
        .join(separator)
}

/// A row for each change, with the time in seconds.
fn csv(header: &str, changes: &[(u64, Pins)], wires: &[Pin]) -> String {
    let row = |&(time, pins): &(u64, Pins)| {
        format!("{:.9},{}\n", time as f64 / 1e9, levels(pins, wires, ","))
    };
    format!("{header}\n{}", changes.iter().map(row).collect::<String>())
}

fn zip(members: &[(String, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// At 500 kHz, in enough chunks that their names do not sort as their numbers do.
fn sigrok(changes: &[(u64, Pins)], unit: usize) -> Vec<u8> {
    let first = unit * 8 - NARROW.len();
    let probes: String = (first + 1..)
        .zip(NARROW)
        .map(|(number, pin)| format!("probe{number}={}\n", pin.name()))
        .collect();
    let metadata =
        format!("[device 1]\ncapturefile=logic-1\nsamplerate=500 kHz\n{probes}unitsize={unit}\n");
    let bits = |pins: &Pins| {
        (first..).zip(NARROW).map(|(bit, pin)| u64::from(pins.get(pin)) << bit).sum::<u64>()
    };
    let bytes: Vec<u8> = samples(changes, 2000)
        .iter()
        .flat_map(|pins| bits(pins).to_le_bytes().into_iter().take(unit))
        .collect();
    let chunks = (1..)
        .zip(bytes.chunks(bytes.len() / 12))
        .map(|(number, chunk)| (format!("logic-1-{number}"), chunk));
    zip(&[("metadata".into(), metadata.as_bytes())].into_iter().chain(chunks).collect::<Vec<_>>())
}
