//! What a file puts in a chip.

use super::family;

/// The largest AVR's.
const MAX_FLASH: u64 = 256 << 10;
const MAX_EEPROM: u64 = 4 << 10;
/// Where the AVR's tools put the memories that are not flash. Fuses and the like follow EEPROM.
const RAM: u64 = 0x80_0000;
const EEPROM: u64 = 0x81_0000;
const FUSES: u64 = 0x82_0000;
const END: u64 = 0x86_0000;

/// Each as far as it is written, and erased in between.
#[derive(Default)]
pub struct Memories {
    pub flash: Vec<u8>,
    pub eeprom: Vec<u8>,
}

impl Memories {
    pub fn write(&mut self, address: u64, bytes: &[u8]) -> Result<(), String> {
        let end = address + bytes.len() as u64;
        let (memory, start) = match address {
            _ if bytes.is_empty() => return Ok(()),
            _ if end <= MAX_FLASH => (&mut self.flash, address as usize),
            EEPROM.. if end <= EEPROM + MAX_EEPROM => {
                (&mut self.eeprom, (address - EEPROM) as usize)
            }
            RAM..EEPROM | FUSES..END => return Ok(()),
            _ => {
                let maker =
                    family::with_memory_at(address).map(|it| format!(", {it}")).unwrap_or_default();
                return Err(format!(
                    "It is for another chip{maker}: it has bytes at address {address:08X}, where \
                     no AVR has flash."
                ));
            }
        };
        memory.resize(memory.len().max(start + bytes.len()), 0xFF);
        memory[start..][..bytes.len()].copy_from_slice(bytes);
        Ok(())
    }
}
