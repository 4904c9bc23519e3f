//! Tells a file's format, and hands it to that reader.

use super::chip::{Chip, word};
use super::lines::SourceLines;
use super::{elf, hex};

/// The largest file.
pub const MAX_BYTES: usize = 32 << 20;

/// A program that one of the simulated chips can run.
pub struct Image {
    /// What it was built for.
    pub chip: Chip,
    /// From address 0, as far as it is written.
    pub flash: Vec<u8>,
    /// Likewise.
    pub eeprom: Vec<u8>,
    pub(crate) lines: SourceLines,
}

impl Image {
    /// Reads a `.hex` or an `.elf`.
    ///
    /// # Errors
    /// If it is neither, is damaged, or is for another chip.
    pub fn read(file: &[u8]) -> Result<Self, String> {
        Self::read_with(file, None, None)
    }

    /// The same, with the text of an `.eep` file, and for the chip that the user has named.
    ///
    /// # Errors
    /// Also if either of those is wrong.
    pub fn read_with(
        file: &[u8],
        eeprom: Option<&str>,
        chip: Option<&str>,
    ) -> Result<Self, String> {
        if file.len() > MAX_BYTES {
            return Err("It is larger than the limit of 32 MiB.".into());
        }
        let (memories, name, lines) = if file.starts_with(b"\x7FELF") {
            elf::read(file)?
        } else {
            let text = lcdlab_script::decode_source(file).map(|(text, _)| text).unwrap_or_default();
            if !text.lines().take(50).any(|line| line.trim_start().starts_with(':')) {
                return Err(Self::what_else(file).into());
            }
            (hex::read(&text)?, None, SourceLines::default())
        };
        let chip = Chip::of(&memories.flash, chip.or(name.as_deref()))?;
        let eeprom = match eeprom {
            // Its addresses start at 0, as those of flash do.
            Some(text) => hex::read(text)?.flash,
            None => memories.eeprom,
        };
        Ok(Self { chip, flash: memories.flash, eeprom, lines })
    }

    fn what_else(file: &[u8]) -> &'static str {
        match file {
            [] => "It is empty.",
            [b'U', b'F', b'2', ..] => {
                "It is a UF2 file, so it is for another chip. For MicroPython, give the .py files."
            }
            _ => {
                "It is neither Intel HEX nor ELF. In the Arduino IDE, choose Sketch, Export \
                 Compiled Binary."
            }
        }
    }

    pub(crate) fn word(&self, index: usize) -> u16 {
        word(&self.flash, index)
    }
}
