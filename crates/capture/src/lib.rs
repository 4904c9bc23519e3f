//! Logic-analyser files to pin changes: VCD, sigrok `.sr`, and analysers' CSV.
//!
//! Files are read as a stream, and only the changes of the module's own pins are kept.
//!
//! ```
//! use lcdlab_capture::{Capture, write_vcd};
//! use lcdlab_script::{Run, Script};
//!
//! let mut vcd = Vec::new();
//! write_vcd(&Run::new(&Script::parse("init; print \"Hi\"")), &mut vcd).unwrap();
//!
//! let capture = Capture::read(std::io::Cursor::new(vcd), "").unwrap();
//! let script = Script::parse(&capture.setup);
//! assert_eq!(capture.run(*script.setup()).report().rows[0].trim(), "Hi");
//! ```

mod channels;
mod csv;
mod lines;
mod setup;
mod sigrok;
mod sink;
mod vcd;
mod write;

pub use write::write_vcd;

use lcdlab_core::{Pin, Setup};
use lcdlab_script::{Recording, Replay, Run};
use std::io::{Read, Seek, SeekFrom};
use std::sync::Arc;

/// The largest file, in bytes.
pub const MOST_BYTES: u64 = 256 << 20;

/// Why a capture could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// What is wrong, and where.
    pub message: String,
    /// The file's channels, if they are known and another map might help.
    pub channels: Vec<String>,
    /// The pins that were found among them.
    pub mapping: Vec<(Pin, usize)>,
}

impl<T: Into<String>> From<T> for Error {
    fn from(message: T) -> Self {
        Self { message: message.into(), channels: Vec::new(), mapping: Vec::new() }
    }
}

fn unreadable(error: impl std::fmt::Display) -> Error {
    format!("The file cannot be read: {error}.").into()
}

/// A capture that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Capture {
    /// The names of all its channels.
    pub channels: Vec<String>,
    /// The channel of each pin that it has.
    pub mapping: Vec<(Pin, usize)>,
    /// The changes of those pins.
    #[doc(hidden)]
    pub recording: Arc<Recording>,
    /// Set-up statements for the module and the bus that it seems to be of.
    pub setup: String,
}

impl Capture {
    /// Reads a file of any of the formats. `map` names the channels that cannot be guessed, as in
    /// `RS=D0, E=Channel 1`; `RW=` leaves a pin out, and `rate=1MHz` gives a CSV's sample rate.
    ///
    /// # Errors
    /// If it is no capture, is over a limit, or lacks a pin that is needed.
    pub fn read(mut file: impl Read + Seek, map: &str) -> Result<Self, Error> {
        if file.seek(SeekFrom::End(0)).map_err(unreadable)? > MOST_BYTES {
            return Err("The capture is larger than the limit of 256 MiB.".into());
        }
        let mut head = Vec::new();
        file.rewind()
            .and_then(|()| file.by_ref().take(4096).read_to_end(&mut head))
            .and_then(|_| file.rewind())
            .map_err(unreadable)?;
        match format(&head) {
            Some(Format::Sigrok) => sigrok::read(file, map),
            Some(Format::Vcd) => vcd::read(lines::Lines::new(file, &head), map),
            _ => csv::read(lines::Lines::new(file, &head), map),
        }
    }

    /// Plays it into a module. If the file was cut short, the run has a warning that says so.
    pub fn run(&self, setup: Setup) -> Run {
        let mut replay = Replay::new(self.recording.clone(), setup);
        replay.advance(&|| true);
        replay.stop()
    }
}

enum Format {
    Sigrok,
    Vcd,
    Csv,
}

fn format(head: &[u8]) -> Option<Format> {
    let text: String = head
        .iter()
        .take(4096)
        .filter(|byte| matches!(byte, 1..=0x7F))
        .map(|byte| char::from(byte.to_ascii_lowercase()))
        .collect();
    let starts_a_line = |words: &[&str]| {
        text.lines().any(|line| {
            words.iter().any(|word| line.trim_start_matches([' ', '\t', '"']).starts_with(word))
        })
    };
    if head.starts_with(b"PK\x03\x04") {
        Some(Format::Sigrok)
    } else if starts_a_line(&["$timescale", "$var ", "$scope", "$version", "$date", "$comment"]) {
        Some(Format::Vcd)
    } else {
        starts_a_line(&["time[", "time [", "time,", "time;", "time (", "; samplerate"])
            .then_some(Format::Csv)
    }
}

/// Whether a file with this name, which starts with `head`, is a capture rather than a script.
pub fn is_capture(name: &str, head: &[u8]) -> bool {
    let name = name.to_ascii_lowercase();
    [".vcd", ".sr", ".csv", ".tsv"].iter().any(|ending| name.ends_with(ending))
        || !name.ends_with(".lcd") && format(head).is_some()
}
