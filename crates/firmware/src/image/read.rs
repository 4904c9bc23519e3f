//! Tells a file's format, and hands it to that reader.

use super::chip::{Chip, ONLY};
use super::lines::SourceLines;
use super::survey::Survey;
use super::{elf, hex, identify};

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

/// `stated` is the name that the file gives, and `asked` is the user's.
fn chip_for(flash: &[u8], stated: Option<&str>, asked: Option<&str>) -> Result<Chip, String> {
    let unknown =
        |name: &str| format!("`{}` is no chip that --chip knows. {ONLY}", name.escape_debug());
    let asked = asked.map(|name| Chip::named(name).ok_or_else(|| unknown(name))).transpose()?;
    let other = |name: &str| format!("It is for another chip, the {}. {ONLY}", name.escape_debug());
    let stated = stated.map(|name| Chip::named(name).ok_or_else(|| other(name))).transpose()?;
    let survey = Survey::of(flash);
    identify::check_family(flash, &survey)?;
    match (stated, asked) {
        (Some(stated), Some(asked)) if stated != asked => Err(format!(
            "It says that it is for an {}, not an {}. Leave out --chip.",
            stated.name(),
            asked.name()
        )),
        (Some(chip), _) | (_, Some(chip)) => Ok(chip),
        (None, None) => identify::chip(flash, &survey),
    }
}

/// Bascom writes the bytes themselves. In Intel HEX, addresses start at 0, or at 810000 as in the
/// `.elf` that it was cut from.
fn read_eeprom(file: &[u8]) -> Result<Vec<u8>, String> {
    let text = lcdlab_script::decode_source(file).map(|(text, _)| text);
    let text = match text {
        Ok(text) if text.trim().is_empty() => return Ok(Vec::new()),
        Ok(text) if hex::is_like(&text) => text,
        _ => return Ok(file.to_vec()),
    };
    let memories =
        hex::read(&text).map_err(|cause| format!("Its .eep file cannot be read. {cause}"))?;
    Ok(if memories.eeprom.is_empty() { memories.flash } else { memories.eeprom })
}

/// Erased bytes beyond the end do not count.
fn check_size(what: &str, bytes: &[u8], chip: Chip, room: usize) -> Result<(), String> {
    match bytes.iter().rposition(|&byte| byte != 0xFF).map_or(0, |last| last + 1) {
        size if size > room => {
            Err(format!("{what} has {size} bytes, and an {} has room for {room}.", chip.name()))
        }
        _ => Ok(()),
    }
}

impl Image {
    /// Reads a `.hex` or an `.elf`.
    ///
    /// # Errors
    /// If it is neither, is damaged, or is for another chip.
    pub fn read(file: &[u8]) -> Result<Self, String> {
        Self::read_with(file, None, None)
    }

    /// The same, with an `.eep` file, and for the chip that the user has named.
    ///
    /// # Errors
    /// Also if either of those is wrong.
    pub fn read_with(
        file: &[u8],
        eeprom: Option<&[u8]>,
        chip: Option<&str>,
    ) -> Result<Self, String> {
        if file.len() > MAX_BYTES {
            return Err("It is larger than the limit of 32 MiB.".into());
        }
        let (memories, name, lines) = if file.starts_with(b"\x7FELF") {
            elf::read(file)?
        } else {
            let text = lcdlab_script::decode_source(file).map(|(text, _)| text).unwrap_or_default();
            if !hex::is_like(&text) {
                return Err(Self::what_else(file).into());
            }
            (hex::read(&text)?, None, SourceLines::default())
        };
        let chip = chip_for(&memories.flash, name.as_deref(), chip)?;
        check_size("Its program", &memories.flash, chip, chip.flash_bytes())?;
        // The Arduino IDE writes an empty `.eep` for every sketch.
        let given = eeprom.map(read_eeprom).transpose()?.filter(|it| !it.is_empty());
        let what = if given.is_some() { "Its .eep file" } else { "Its EEPROM section" };
        let eeprom = given.unwrap_or(memories.eeprom);
        check_size(what, &eeprom, chip, chip.eeprom_bytes())?;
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
}
