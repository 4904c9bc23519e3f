//! ELF, as avr-gcc writes it.

use super::lines::{Function, SourceLines, demangle};
use super::memories::Memories;
use super::{dwarf, stabs};
use object::read::elf::{ElfFile32, ProgramHeader};
use object::{LittleEndian, Object, ObjectKind, ObjectSection, ObjectSymbol, SymbolKind, elf};

/// The field that says which processor a file is for, in 32 bits and in 64.
const MACHINE: std::ops::Range<usize> = 18..20;

fn other_processor(file: &[u8]) -> Option<&'static str> {
    Some(match file.get(MACHINE)? {
        [83, 0] => return None,
        [40 | 183, 0] => "an Arm",
        [94, 0] => "an Xtensa, as an ESP32 or an ESP8266 has",
        [243, 0] => "a RISC-V",
        [3 | 62, 0] => "a PC's",
        _ => "not an AVR",
    })
}

/// avr-libc's note ends with the chip's name.
fn device(note: &[u8]) -> Option<String> {
    let name = note.rsplit(|&byte| byte == 0).find(|it| !it.is_empty())?;
    str::from_utf8(name)
        .ok()
        .filter(|name| name.len() < 32 && name.starts_with(['a', 'A']))
        .map(Into::into)
}

/// Its memories, the name of its chip if it says, and whatever line tables it has.
pub fn read(file: &[u8]) -> Result<(Memories, Option<String>, SourceLines), String> {
    if let Some(processor) = other_processor(file) {
        return Err(format!(
            "It is for another chip: its processor is {processor}. Only AVRs are simulated."
        ));
    }
    let damaged = |cause: &dyn std::fmt::Display| {
        format!("It is damaged or cut short ({cause}). Export it again.")
    };
    let elf = ElfFile32::<LittleEndian>::parse(file).map_err(|error| damaged(&error))?;
    if elf.kind() != ObjectKind::Executable {
        return Err("It is an object file, which has not been linked into a program.".into());
    }
    let mut memories = Memories::default();
    for segment in
        elf.elf_program_headers().iter().filter(|it| it.p_type(LittleEndian) == elf::PT_LOAD)
    {
        let bytes = segment
            .data(LittleEndian, file)
            .map_err(|()| damaged(&"a segment lies beyond its end"))?;
        // The physical address, as the initial values of variables are kept in flash.
        memories.write(segment.p_paddr(LittleEndian).into(), bytes)?;
    }

    let section =
        |name: &str| elf.section_by_name(name).and_then(|it| it.data().ok()).unwrap_or_default();
    let mut lines = SourceLines::default();
    stabs::read(section(".stab"), section(".stabstr"), &mut lines);
    dwarf::read(section, &mut lines);
    let size = memories.flash.len() as u64;
    let functions = elf.symbols().filter(|it| it.kind() == SymbolKind::Text && it.size() > 0);
    for symbol in functions.filter(|it| it.address() + it.size() <= size) {
        let addresses = symbol.address() as u32..(symbol.address() + symbol.size()) as u32;
        lines
            .functions
            .push(Function { addresses, name: demangle(symbol.name().unwrap_or_default()) });
    }
    lines.functions.sort_by_key(|it| it.addresses.start);
    Ok((memories, device(section(".note.gnu.avr.deviceinfo")), lines))
}
