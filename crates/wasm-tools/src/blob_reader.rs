//! Reading a file that stays on the disk.

use crate::respond::respond;
use js_sys::Uint8Array;
use lcdlab_wasm_messages::Response;
use std::io::{self, Read, Seek, SeekFrom};
use wasm_bindgen::JsValue;
use web_sys::{Blob, FileReaderSync};

/// Each read of a blob is a round trip to the browser's own process.
const BLOCK: u64 = 4 << 20;

/// It tells the page how far it has come.
pub struct BlobReader {
    blob: Blob,
    position: u64,
    /// The block that was read last, and where it starts.
    block: (u64, Vec<u8>),
}

impl BlobReader {
    pub fn new(blob: Blob) -> Self {
        Self { blob, position: 0, block: (0, Vec::new()) }
    }

    fn fetch(&mut self) -> Result<(), JsValue> {
        let start = self.position / BLOCK * BLOCK;
        let slice = self.blob.slice_with_f64_and_f64(start as f64, (start + BLOCK) as f64)?;
        let buffer = FileReaderSync::new()?.read_as_array_buffer(&slice)?;
        self.block = (start, Uint8Array::new(&buffer).to_vec());
        let percent = (start as f64 * 100.0 / self.blob.size().max(1.0)) as u8;
        respond(&Response::Progress { percent });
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
