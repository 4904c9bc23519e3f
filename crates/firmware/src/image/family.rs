//! Programs for processors that are not AVRs, so that a refusal can name them.
//!
//! It does not recognise an 8051 program that reaches its ports only through pointers to
//! functions, a PIC18's with neither a GOTO at its start nor configuration words, or any Z80,
//! 68HC11, STM8 or MSP430.

use super::code::{ERASED, word};

/// The instructions of a PIC10, 12 or 16 have no more than 14 bits. An AVR's LDI and OUT have 16.
const MAX_PIC_WORD: u16 = 0x3FFF;
/// The first word of their configuration, at the earliest.
const PIC_CONFIGURATION: usize = 0x2000;
/// A longer run of 0xFF is erased flash, and not `MOV R7, A`.
const MAX_MOVES_TO_R7: usize = 2;
/// Of an 8051's ports and stack pointer.
const MIN_WRITES: usize = 2;
/// Tables that follow a call are read as code, so a few paths may lead nowhere.
const MIN_INSTRUCTIONS_PER_DEAD_END: usize = 8;

/// The bytes of each of the 8051's instructions: a row for each high digit of its opcode.
const LENGTHS: [&[u8; 16]; 16] = [
    b"1231121111111111",
    b"3231121111111111",
    b"3211221111111111",
    b"3211221111111111",
    b"2223221111111111",
    b"2223221111111111",
    b"2223221111111111",
    b"2221232222222222",
    b"2221132222222222",
    b"3221221111111111",
    b"2221112222222222",
    b"2221333333333333",
    b"2221121111111111",
    b"2221131122222222",
    b"1211121111111111",
    b"1211121111111111",
];

/// The family that only its addresses give away.
pub fn with_memory_at(address: u64) -> Option<&'static str> {
    Some(match address {
        0x20_0000..0x40_0000 | 0xF0_0000..0xF1_0000 => "a PIC18",
        0xFF_0000..0x200_0000 => "a PIC24 or a dsPIC",
        0x0800_0000..0x0900_0000 => "an Arm, such as an STM32",
        0x1000_0000..0x1100_0000 => "an Arm, such as an RP2040",
        0x1D00_0000..0x2000_0000 => "a PIC32",
        _ => return None,
    })
}

fn is_small_pic(flash: &[u8]) -> bool {
    let words = (0..flash.len() / 2).map(|index| word(flash, index));
    // Some tools fill the unused bits of the configuration words with ones.
    let code: Vec<u16> = words.take(PIC_CONFIGURATION).filter(|&it| it != ERASED).collect();
    !code.is_empty() && code.iter().all(|&it| it <= MAX_PIC_WORD)
}

fn is_8051(flash: &[u8]) -> bool {
    let is_port = |address: u8| matches!(address, 0x80 | 0x90 | 0xA0 | 0xB0);
    let byte = |at: usize| flash.get(at).copied().unwrap_or(0xFF);
    let mut is_seen = vec![false; flash.len()];
    let mut instructions = 0;
    let mut writes = 0;
    let mut dead_ends = 0;
    let mut paths = vec![0];
    while let Some(at) = paths.pop() {
        if at >= flash.len() || (at..=at + MAX_MOVES_TO_R7).all(|it| byte(it) == 0xFF) {
            dead_ends += 1;
            continue;
        }
        if std::mem::replace(&mut is_seen[at], true) {
            continue;
        }
        let code = byte(at);
        let operand = byte(at + 1);
        let next = at + usize::from(LENGTHS[usize::from(code >> 4)][usize::from(code & 15)] - b'0');
        let far = usize::from(u16::from_be_bytes([operand, byte(at + 2)]));
        let in_page = next & !0x7FF | usize::from(code >> 5) << 8 | usize::from(operand);
        let near = next.wrapping_add_signed((byte(next - 1) as i8).into());
        instructions += 1;
        writes += usize::from(match code {
            // MOV, ORL and ANL to a port or to SP; then MOV, CLR and SETB of a port's bit
            0x75 | 0xF5 | 0x88..=0x8F | 0x42 | 0x43 | 0x52 | 0x53 => is_port(operand & !1),
            0x92 | 0xC2 | 0xD2 => is_port(operand & !7),
            _ => false,
        });
        match code {
            // RET, RETI and JMP @A+DPTR; LJMP, LCALL and SJMP; AJMP and ACALL; the branches
            0x22 | 0x32 | 0x73 => {}
            0x02 => paths.push(far),
            0x12 => paths.extend([far, next]),
            0x80 => paths.push(near),
            _ if code & 0x1F == 0x01 => paths.push(in_page),
            _ if code & 0x1F == 0x11 => paths.extend([in_page, next]),
            0x10 | 0x20 | 0x30 | 0x40 | 0x50 | 0x60 | 0x70 | 0xB4..=0xBF | 0xD5 | 0xD8..=0xDF => {
                paths.extend([near, next]);
            }
            _ => paths.push(next),
        }
    }
    writes >= MIN_WRITES && dead_ends * MIN_INSTRUCTIONS_PER_DEAD_END <= instructions
}

/// For a program that shows neither an AVR's vectors nor its stack pointer.
pub fn of(flash: &[u8]) -> Option<&'static str> {
    match [0, 1, 2, 3].map(|index| word(flash, index)) {
        // A stack pointer in RAM, and the odd address of Thumb code
        [top, 0x1000 | 0x2000..=0x2008, reset, 0..0x10]
            if top % 4 == 0 && reset % 2 == 1 && !is_small_pic(flash) =>
        {
            Some("an Arm")
        }
        // Each one's GOTO
        [0xEF00..=0xEFFF, 0xF000..=0xF0FF, ..] => Some("a PIC18"),
        [_, 0x0004, 0..0x80, 0] if !is_small_pic(flash) => Some("a PIC24 or a dsPIC"),
        _ if is_small_pic(flash) => Some("a PIC10, PIC12 or PIC16"),
        _ if is_8051(flash) => Some("an 8051"),
        _ => None,
    }
}
