//! Line tables and inlined functions in DWARF, which the Arduino IDE writes.

use super::lines::{Function, Inlined, Line, SourceLines, demangle};
use gimli::{AttributeValue, DebuggingInformationEntry, Dwarf, EndianSlice, LittleEndian, Unit};
use std::collections::HashMap;
use std::rc::Rc;

type Bytes<'a> = EndianSlice<'a, LittleEndian>;

/// Far more than a full flash has. A damaged file is not followed further.
const MAX_UNITS: usize = 2000;
const MAX_INLINED: usize = 100_000;
/// From a copy to the original, and from that to its declaration.
const MAX_REFERENCES: usize = 4;

struct Reader<'a> {
    dwarf: Dwarf<Bytes<'a>>,
    units: Vec<Unit<Bytes<'a>>>,
}

impl<'a> Reader<'a> {
    fn text(&self, unit: &Unit<Bytes<'a>>, value: AttributeValue<Bytes<'a>>) -> Option<String> {
        let bytes = self.dwarf.attr_string(unit, value).ok()?.slice();
        Some(String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]).into())
    }

    fn path(&self, unit: &Unit<Bytes<'a>>, file: u64) -> Option<Rc<str>> {
        let header = unit.line_program.as_ref()?.header();
        let file = header.file(file)?;
        let folder = file.directory(header).and_then(|it| self.text(unit, it)).unwrap_or_default();
        let name = self.text(unit, file.path_name())?;
        let is_absolute = name.starts_with(['/', '\\']) || name.get(1..2) == Some(":");
        Some(if is_absolute { name } else { format!("{folder}/{name}") }.into())
    }

    fn name(
        &self,
        unit: &Unit<Bytes<'a>>,
        entry: &DebuggingInformationEntry<Bytes<'a>>,
        depth: usize,
    ) -> Option<String> {
        let first = |names: &[gimli::DwAt]| names.iter().find_map(|&name| entry.attr_value(name));
        let own =
            first(&[gimli::DW_AT_linkage_name, gimli::DW_AT_MIPS_linkage_name, gimli::DW_AT_name]);
        if let Some(name) = own {
            return self.text(unit, name).map(|name| demangle(&name));
        }
        let (unit, offset) =
            match first(&[gimli::DW_AT_abstract_origin, gimli::DW_AT_specification])? {
                _ if depth == MAX_REFERENCES => return None,
                AttributeValue::UnitRef(offset) => (unit, offset),
                AttributeValue::DebugInfoRef(offset) => self
                    .units
                    .iter()
                    .find_map(|unit| Some((unit, offset.to_unit_offset(&unit.header)?)))?,
                _ => return None,
            };
        self.name(unit, &unit.entry(offset).ok()?, depth + 1)
    }

    fn read(&self, unit: &Unit<Bytes<'a>>, into: &mut SourceLines) -> gimli::Result<()> {
        let mut paths = HashMap::new();
        let mut line = |file: u64, number: u64| {
            let path = paths.entry(file).or_insert_with(|| self.path(unit, file)).clone()?;
            Some(Line { path, number: number as u32 })
        };
        let Some(program) = unit.line_program.clone() else { return Ok(()) };
        let mut rows = program.rows();
        let mut start = None;
        while let Some((_, row)) = rows.next_row()? {
            // What the linker has discarded starts at address 0, over the code that is there.
            let is_kept = *start.get_or_insert(row.address()) > 0;
            if is_kept && row.end_sequence() {
                into.lines.entry(row.address() as u32).or_insert(None);
            } else if is_kept {
                into.lines.insert(
                    row.address() as u32,
                    row.line().and_then(|it| line(row.file_index(), it.get())),
                );
            }
            start = start.filter(|_| !row.end_sequence());
        }

        let mut entries = unit.entries();
        let mut is_kept = true;
        while let Some(entry) = entries.next_dfs()? {
            if entry.tag() == gimli::DW_TAG_subprogram {
                is_kept =
                    self.dwarf.die_ranges(unit, entry)?.next()?.is_some_and(|it| it.begin > 0);
            }
            if entry.tag() != gimli::DW_TAG_inlined_subroutine || !is_kept {
                continue;
            }
            let number = |name| match entry.attr_value(name)? {
                AttributeValue::FileIndex(index) => Some(index),
                value => value.udata_value(),
            };
            let call = number(gimli::DW_AT_call_file).zip(number(gimli::DW_AT_call_line));
            let called_at = call.and_then(|(file, number)| line(file, number));
            let name = self.name(unit, entry, 0).unwrap_or_default();
            let mut ranges = self.dwarf.die_ranges(unit, entry)?;
            while let Some(range) = ranges.next()?.filter(|_| into.inlined.len() < MAX_INLINED) {
                let function = Function {
                    addresses: range.begin as u32..range.end as u32,
                    name: name.clone(),
                };
                into.inlined.push(Inlined { function, called_at: called_at.clone() });
            }
        }
        Ok(())
    }
}

/// Adds what can be read. A program runs as well without.
pub fn read<'a>(section: impl Fn(&str) -> &'a [u8], into: &mut SourceLines) {
    let Ok(dwarf) = Dwarf::load(|id| {
        Ok::<_, std::convert::Infallible>(Bytes::new(section(id.name()), LittleEndian))
    });
    let mut headers = dwarf.units();
    let headers = std::iter::from_fn(|| headers.next().ok()?).take(MAX_UNITS);
    let units = headers.filter_map(|header| dwarf.unit(header).ok()).collect();
    let reader = Reader { dwarf, units };
    for unit in &reader.units {
        reader.read(unit, into).ok();
    }
}
