//! Reading a capture from a file that stays on the disk, and writing a VCD.

use js_sys::{Array, BigUint64Array, Uint8Array};
use lcdlab_capture::{Capture, MOST_BYTES, write_vcd};
use lcdlab_script::{Run, Script};
use std::io::{self, Read, Seek, SeekFrom, Write};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, FileReaderSync};

/// Each read of a blob is a round trip to the browser's own process.
const BLOCK: u64 = 4 << 20;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn report_progress(share: f64);
}

struct BlobReader {
    blob: Blob,
    position: u64,
    /// The block that was read last, and where it starts.
    block: (u64, Vec<u8>),
}

impl BlobReader {
    fn new(blob: Blob) -> Self {
        Self { blob, position: 0, block: (0, Vec::new()) }
    }

    fn fetch(&mut self) -> Result<(), JsValue> {
        let start = self.position / BLOCK * BLOCK;
        let slice = self.blob.slice_with_f64_and_f64(start as f64, (start + BLOCK) as f64)?;
        let buffer = FileReaderSync::new()?.read_as_array_buffer(&slice)?;
        self.block = (start, Uint8Array::new(&buffer).to_vec());
        report_progress(start as f64 / self.blob.size().max(1.0));
        Ok(())
    }
}

impl Read for BlobReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.block.1.is_empty() || self.position / BLOCK * BLOCK != self.block.0 {
            self.fetch()
                .map_err(|_| io::Error::other("it has changed or gone since it was chosen"))?;
        }
        let count = self
            .block
            .1
            .get((self.position % BLOCK) as usize..)
            .unwrap_or_default()
            .read(buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for BlobReader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::End(offset) => (self.blob.size() as u64).checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

/// The channels' names, and pairs of a pin's name and its channel. Then either why the file cannot
/// be read so, or its set-up, changes and resolution, and whether it is from power-on, truncated
/// and at rest in the end.
#[wasm_bindgen]
pub fn capture(file: Blob, map: &str) -> Array {
    let outcome = Capture::read(BlobReader::new(file), map);
    let (channels, mapping) = outcome
        .as_ref()
        .map_or_else(|it| (&it.channels, &it.mapping), |it| (&it.channels, &it.mapping));
    let channels: Array = channels.iter().map(JsValue::from).collect();
    let mapping: Array = mapping
        .iter()
        .map(|&(pin, channel)| Array::of2(&pin.name().into(), &channel.into()))
        .collect();
    let rest = match outcome {
        Err(error) => vec![error.message.into()],
        Ok(Capture { setup, recording, .. }) => {
            let changes: Vec<u64> = recording.changes.iter().map(|change| change.bits()).collect();
            let changes = BigUint64Array::from(&changes[..]).into();
            vec![
                setup.into(),
                changes,
                recording.resolution.into(),
                recording.from_power_on.into(),
                recording.truncated.into(),
                recording.ends_at_rest.into(),
            ]
        }
    };
    [JsValue::from(channels), mapping.into()].into_iter().chain(rest).collect()
}

/// A file that is refused once it is larger than a capture may be.
struct Bounded(Vec<u8>);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if (self.0.len() + bytes.len()) as u64 > MOST_BYTES {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The run of `source`; or of `file`, with `source` as its set-up.
#[wasm_bindgen]
pub fn vcd(source: &str, file: Option<Blob>, map: Option<String>) -> Result<Vec<u8>, String> {
    let (script, mut out) = (Script::parse(source), Bounded(Vec::new()));
    let run = match file.map(|file| Capture::read(BlobReader::new(file), &map.unwrap_or_default()))
    {
        Some(capture) => capture.map_err(|error| error.message)?.run(*script.setup()),
        None => Run::despite_errors(&script),
    };
    write_vcd(&run, &mut out).map_err(|_| "The VCD would be larger than the limit of 256 MiB. `lcdlab convert` has no such limit.")?;
    Ok(out.0)
}
