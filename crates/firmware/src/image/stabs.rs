//! Line tables in stabs, which `-g` still gives with Debian's avr-gcc.

use super::lines::{Line, SourceLines};
use std::rc::Rc;

const FUNCTION: u8 = 0x24;
const LINE: u8 = 0x44;
const SOURCE: u8 = 0x64;
const INCLUDED: u8 = 0x84;

pub fn read(table: &[u8], strings: &[u8], into: &mut SourceLines) {
    let mut path: Rc<str> = "".into();
    let mut start = 0u32;
    for &[a, b, c, d, kind, _, low, high, e, f, g, h] in table.as_chunks().0 {
        let text = strings.get(u32::from_le_bytes([a, b, c, d]) as usize..).unwrap_or_default();
        let text =
            || text[..text.len().min(1024)].split(|&byte| byte == 0).next().unwrap_or_default();
        let value = u32::from_le_bytes([e, f, g, h]);
        match kind {
            SOURCE | INCLUDED => path = String::from_utf8_lossy(text()).into(),
            FUNCTION if text().is_empty() => {
                into.lines.entry(start.saturating_add(value)).or_insert(None);
                start = 0;
            }
            FUNCTION => start = value,
            // What the linker has discarded is at address 0.
            LINE if start > 0 => {
                let line =
                    Line { path: path.clone(), number: u16::from_le_bytes([low, high]).into() };
                into.lines.insert(start.saturating_add(value), Some(line));
            }
            _ => {}
        }
    }
}
