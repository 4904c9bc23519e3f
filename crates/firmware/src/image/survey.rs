//! What an AVR's program shows of its chip, by the code that can be reached from its reset.
//!
//! It does not follow calls through pointers or interrupt handlers, and does not see a register
//! that is written through a pointer, or a stack pointer that is computed.

use super::code::{ERASED, NOP, RET, RETI, absolute, jump, length, relative, word};
use std::collections::VecDeque;

const SPL: u16 = 0x3D;
const SPH: u16 = 0x3E;
/// The data address of I/O register 0.
const IO_START: u16 = 0x20;
const IO_REGISTERS: u16 = 64;
/// Fewer jumps in a row may be code, or the start of a table that was left unfinished.
const MIN_VECTORS: usize = 10;
/// No chip with one word for a vector has more.
const MAX_SHORT_VECTORS: usize = 30;

/// The constants that are known to be in R0 to R31.
type Constants = [Option<u8>; 32];

/// A run of vectors from address 0. Other jumps may follow it, so its length is a range.
pub struct Table {
    /// Up to the last that shares its handler with another, as unused ones do.
    pub least: usize,
    pub most: usize,
}

#[derive(Default)]
pub struct Survey {
    /// The first constants that are written to these.
    pub spl: Option<u8>,
    pub sph: Option<u8>,
    /// A bit for each I/O register that is written.
    pub written: u64,
    /// JMP or CALL, which chips of 8 kB or less lack.
    pub has_long_jumps: bool,
    pub has_calls: bool,
    /// Whether some path leads into erased flash.
    pub goes_astray: bool,
}

/// The table, if its vectors are taken to have `words` each.
pub fn table(flash: &[u8], words: usize) -> Option<Table> {
    let is_vector = |&index: &usize| match word(flash, index) {
        0x940C | 0x940D => words == 2,
        // The linker may shorten a JMP to an RJMP and a NOP.
        0xC000..=0xCFFF | RETI => words == 1 || matches!(word(flash, index + 1), NOP | ERASED),
        _ => false,
    };
    let slots = (0..).step_by(words).take_while(is_vector).take(usize::from(u8::MAX));
    let handlers: Vec<_> = slots.map(|index| jump(flash, index)).collect();
    let count = |handler: &Option<usize>| handlers.iter().filter(|it| *it == handler).count();
    let unused = handlers.iter().max_by_key(|it| count(it)).filter(|it| count(it) > 1);
    let least = handlers.iter().rposition(|it| Some(it) == unused).map_or(0, |last| last + 1);
    (handlers.len() >= MIN_VECTORS).then_some(Table { least, most: handlers.len() })
}

/// Whether a lone jump stands at an odd address, where only a one-word vector can be.
pub fn has_odd_vector(flash: &[u8]) -> bool {
    let is_lone_jump = |index| jump(flash, index).is_some() && word(flash, index - 1) == ERASED;
    let end = jump(flash, 0).unwrap_or(0).min(MAX_SHORT_VECTORS);
    (3..end).step_by(2).any(is_lone_jump)
}

/// Brings `constants` past an instruction that is no jump or call.
fn track(code: u16, constants: &mut Constants) {
    let rd = usize::from(code >> 4 & 0x1F);
    let rr = usize::from(code >> 5 & 0x10 | code & 0x0F);
    match code {
        // LDI, MOV, CLR and MOVW
        0xE000..=0xEFFF => constants[rd | 16] = Some((code >> 4 & 0xF0 | code & 0x0F) as u8),
        0x2C00..=0x2FFF => constants[rd] = constants[rr],
        0x2400..=0x27FF if rd == rr => constants[rd] = Some(0),
        0x0100..=0x01FF => constants.copy_within(rr * 2..rr * 2 + 2, (rd & 15) * 2),
        // Arithmetic with a constant, then ADIW and SBIW
        0x4000..=0x7FFF => constants[rd | 16] = None,
        0x9600..=0x97FF => constants[24 + (rd & 3) * 2..][..2].fill(None),
        // Comparisons, stores, bits of I/O registers, OUT, branches and skips
        NOP | 0x0400..=0x07FF | 0x1000..=0x17FF | 0x3000..=0x3FFF | 0x9200..=0x93FF => {}
        0x9800..=0x9BFF | 0xB800..=0xBFFF | 0xF000..=0xF7FF | 0xFC00.. => {}
        // SEI, CLI, WDR and their like
        _ if code & 0xFE0F == 0x9408 => {}
        _ => constants[rd] = None,
    }
}

impl Survey {
    pub fn of(flash: &[u8]) -> Self {
        let mut survey = Self::default();
        let mut is_seen = vec![false; flash.len() / 2];
        let mut paths = VecDeque::from([(0, Constants::default())]);
        while let Some((start, mut constants)) = paths.pop_front() {
            let mut next = Some(start);
            while let Some(at) = next {
                if word(flash, at) == ERASED {
                    survey.goes_astray = true;
                    break;
                }
                if std::mem::replace(&mut is_seen[at], true) {
                    break;
                }
                next = survey.step(flash, at, &mut constants, &mut paths);
            }
        }
        survey
    }

    /// Gives the address that comes next, and adds any other that may to `paths`.
    fn step(
        &mut self,
        flash: &[u8],
        at: usize,
        constants: &mut Constants,
        paths: &mut VecDeque<(usize, Constants)>,
    ) -> Option<usize> {
        let code = word(flash, at);
        let next = at + length(code);
        let source = constants[usize::from(code >> 4 & 0x1F)];
        self.has_long_jumps |= matches!(code, 0x940C..=0x940F);
        match code {
            // With IJMP and EIJMP
            RET | RETI | 0x9409 | 0x9419 => return None,
            0x940C | 0x940D | 0xC000..=0xCFFF => return jump(flash, at),
            0x940E | 0x940F | 0xD000..=0xDFFF => {
                let to = if code >> 12 == 0xD { relative(flash, at) } else { absolute(flash, at) };
                paths.push_back((to, std::mem::take(constants)));
                self.has_calls = true;
                return Some(next);
            }
            // A branch; then CPSE, SBIC, SBIS, SBRC and SBRS
            0xF000..=0xF7FF => {
                let to = next.checked_add_signed(((code << 6) as i16 >> 9).into());
                paths.extend(to.map(|to| (to, *constants)));
            }
            0x1000..=0x13FF | 0x9900..=0x99FF | 0x9B00..=0x9BFF | 0xFC00.. => {
                paths.push_back((next + length(word(flash, next)), *constants));
            }
            // OUT; CBI and SBI; STS
            0xB800..=0xBFFF => self.write(code >> 5 & 0x30 | code & 0x0F, source),
            0x9800..=0x98FF | 0x9A00..=0x9AFF => self.write(code >> 3 & 0x1F, None),
            _ if code & 0xFE0F == 0x9200 => {
                self.write(word(flash, at + 1).wrapping_sub(IO_START), source);
            }
            _ => {}
        }
        track(code, constants);
        Some(next)
    }

    fn write(&mut self, register: u16, value: Option<u8>) {
        match register {
            SPL => self.spl = self.spl.or(value),
            SPH => self.sph = self.sph.or(value),
            ..IO_REGISTERS => self.written |= 1 << register,
            _ => {}
        }
    }
}
