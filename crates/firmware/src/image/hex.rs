//! Intel HEX.

use super::memories::Memories;

/// Of remarks, before the first record.
const MAX_LEADING_LINES: usize = 50;

/// The bytes of a record, with its checksum found right.
fn record(line: &str) -> Result<Vec<u8>, String> {
    let digits = line.strip_prefix(':').ok_or("does not start with `:`")?;
    let digit = |it: char| {
        it.to_digit(16)
            .ok_or_else(|| format!("has `{}`, which is no hexadecimal digit", it.escape_debug()))
    };
    let digits = digits.chars().map(digit).collect::<Result<Vec<_>, _>>()?;
    let bytes: Vec<u8> = digits.chunks_exact(2).map(|it| (it[0] << 4 | it[1]) as u8).collect();
    let wanted = 2 * (5 + bytes.first().map_or(0, |&count| usize::from(count)));
    if digits.len() != wanted {
        return Err(format!("has {} digits, where its count asks for {wanted}", digits.len()));
    }
    let stated = bytes[bytes.len() - 1];
    match bytes.iter().fold(0u8, |sum, byte| sum.wrapping_add(*byte)) {
        0 => Ok(bytes),
        excess => Err(format!(
            "has the checksum {stated:02X}, where its bytes give {:02X}",
            stated.wrapping_sub(excess)
        )),
    }
}

/// Whether it has a record near its start.
pub fn is_like(text: &str) -> bool {
    text.lines().take(MAX_LEADING_LINES).any(|line| line.trim_start().starts_with(':'))
}

pub fn read(text: &str) -> Result<Memories, String> {
    let mut memories = Memories::default();
    let mut base = 0;
    let mut has_ended = false;
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        // A programmer's own remarks, and whatever follows the end, are no part of it.
        if line.is_empty() || line.starts_with([';', '#']) || has_ended && !line.starts_with(':') {
            continue;
        }
        let damaged =
            |cause: &str| format!("It is damaged: line {number} {cause}. Export it again.");
        let bytes = record(line).map_err(|cause| damaged(&cause))?;
        let word = |high: u8, low: u8| u64::from(u16::from_be_bytes([high, low]));
        has_ended = bytes[3] == 1;
        match (bytes[3], &bytes[4..bytes.len() - 1]) {
            (0, data) => memories.write(base + word(bytes[1], bytes[2]), data)?,
            (1, _) => base = 0,
            (2, &[high, low]) => base = word(high, low) << 4,
            (4, &[high, low]) => base = word(high, low) << 16,
            (3 | 5, _) => {}
            (kind, _) => return Err(damaged(&format!("is no sound record of type {kind:02X}"))),
        }
    }
    if !has_ended {
        let last = text.trim_end().lines().count();
        return Err(format!(
            "It is cut short after line {last}: its end record is missing. Export it again."
        ));
    }
    Ok(memories)
}
