//! The few facts about the AVR's instructions that are needed without running them.

pub const ERASED: u16 = 0xFFFF;
pub const NOP: u16 = 0x0000;
pub const RET: u16 = 0x9508;
pub const RETI: u16 = 0x9518;
/// An RJMP or an RCALL reaches all of a flash of this many words, by wrapping around its end.
const WRAPPING_WORDS: usize = 4 << 10;

pub fn word(flash: &[u8], index: usize) -> u16 {
    flash.get(index * 2..index * 2 + 2).map_or(ERASED, |it| u16::from_le_bytes([it[0], it[1]]))
}

/// Where the RJMP or the RCALL at `index` goes, in words.
pub fn relative(flash: &[u8], index: usize) -> usize {
    let to = (index + 1).wrapping_add_signed(((word(flash, index) << 4) as i16 >> 4).into());
    if flash.len() <= WRAPPING_WORDS * 2 { to % WRAPPING_WORDS } else { to % (1 << 22) }
}

/// Where the JMP or the CALL at `index` goes, in words.
pub fn absolute(flash: &[u8], index: usize) -> usize {
    usize::from(word(flash, index) & 1) << 16 | usize::from(word(flash, index + 1))
}

/// Where the JMP or the RJMP at `index` goes, if it is one.
pub fn jump(flash: &[u8], index: usize) -> Option<usize> {
    match word(flash, index) {
        0x940C | 0x940D => Some(absolute(flash, index)),
        0xC000..=0xCFFF => Some(relative(flash, index)),
        _ => None,
    }
}

/// In words. JMP, CALL, LDS and STS have two.
pub fn length(code: u16) -> usize {
    if code & 0xFE0C == 0x940C || code & 0xFC0F == 0x9000 { 2 } else { 1 }
}
