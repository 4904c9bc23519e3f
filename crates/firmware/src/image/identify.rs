//! Which AVR a `.hex` was built for. It does not say, so each chip that the program contradicts is
//! struck from a list: by its size, its vectors, where it puts the stack, and its registers.
//!
//! It takes an ATmega161 for a 16. A program with no table of vectors is not told from one for a
//! rarer chip that has the same RAM and the same ports.

use super::chip::{Chip, ONLY};
use super::code::{ERASED, jump, word};
use super::family;
use super::survey::{Survey, Table, has_odd_vector, table};

const EIND: u64 = 1 << 0x3C;
/// The last byte of each AVR's RAM has one of these for the low half of its address.
const RAM_ENDINGS: [u8; 4] = [0x5F, 0x9F, 0xDF, 0xFF];
/// A chip with more has JMP and CALL, and two words for each vector.
const MAX_SMALL_KB: usize = 8;
/// A chip with more has EIND.
const MAX_KB_WITHOUT_EIND: usize = 128;
/// Of the other chips that it could be for.
const MAX_NAMED: usize = 3;

/// A bit for each of these I/O registers.
const fn registers(addresses: &[u8]) -> u64 {
    match addresses {
        [] => 0,
        [first, rest @ ..] => 1 << *first | registers(rest),
    }
}

struct Layout {
    /// Its ports' DDRs.
    directions: u64,
    /// Reserved or read-only.
    unwritable: u64,
    /// Whether a reset puts SP at the end of RAM.
    sets_stack: bool,
}

/// Ports A to D from 0x1B downwards. ADCL and ADCH are where newer chips have port B.
const CLASSIC: Layout = Layout {
    directions: registers(&[0x11, 0x14, 0x17, 0x1A]),
    unwritable: registers(&[0x04, 0x05]),
    sets_stack: false,
};
const CLASSIC_WITHOUT_A: Layout =
    Layout { unwritable: registers(&[0x04, 0x05, 0x1A, 0x1B, 0x3C]), ..CLASSIC };
/// Ports A to G from 0 upwards.
const MODERN: Layout = Layout {
    directions: registers(&[0x01, 0x04, 0x07, 0x0A, 0x0D, 0x10, 0x13]),
    unwritable: 0,
    sets_stack: true,
};
const MODERN_B_TO_D: Layout = Layout {
    directions: registers(&[0x04, 0x07, 0x0A]),
    unwritable: registers(&[0x01, 0x02, 0x0D, 0x0E, 0x10, 0x11, 0x12, 0x13, 0x14, 0x18, 0x1A]),
    sets_stack: true,
};
const TINY: Layout = Layout { unwritable: 0, sets_stack: true, ..CLASSIC };

/// Of those that fit equally, the rarer give way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rarity {
    Usual,
    Known,
    Rare,
}

struct Candidate {
    name: &'static str,
    ram_end: u16,
    flash_kb: usize,
    vectors: usize,
    layout: Layout,
    rarity: Rarity,
    runs_as: Option<Chip>,
}

const fn other(
    name: &'static str,
    ram_end: u16,
    flash_kb: usize,
    vectors: usize,
    layout: Layout,
) -> Candidate {
    Candidate { name, ram_end, flash_kb, vectors, layout, rarity: Rarity::Rare, runs_as: None }
}

impl Candidate {
    const fn runs_as(self, chip: Chip, rarity: Rarity) -> Self {
        Self { runs_as: Some(chip), rarity, ..self }
    }

    fn vector_words(&self) -> usize {
        if self.flash_kb > MAX_SMALL_KB { 2 } else { 1 }
    }
}

static CANDIDATES: [Candidate; 30] = [
    other("ATmega328P", 0x8FF, 32, 26, MODERN_B_TO_D).runs_as(Chip::Atmega328p, Rarity::Usual),
    other("ATmega168", 0x4FF, 16, 26, MODERN_B_TO_D).runs_as(Chip::Atmega328p, Rarity::Known),
    other("ATmega328PB", 0x8FF, 32, 45, MODERN).runs_as(Chip::Atmega328p, Rarity::Rare),
    other("ATmega2560", 0x21FF, 256, 57, MODERN).runs_as(Chip::Atmega2560, Rarity::Known),
    other("ATmega8", 0x45F, 8, 19, CLASSIC_WITHOUT_A).runs_as(Chip::Atmega8, Rarity::Usual),
    other("ATmega16", 0x45F, 16, 21, CLASSIC).runs_as(Chip::Atmega16, Rarity::Usual),
    other("ATmega32", 0x85F, 32, 21, CLASSIC).runs_as(Chip::Atmega32, Rarity::Usual),
    other("ATmega48", 0x2FF, 4, 26, MODERN_B_TO_D),
    other("ATmega88", 0x4FF, 8, 26, MODERN_B_TO_D),
    other("ATmega64 or ATmega128", 0x10FF, 128, 35, TINY),
    other("ATmega162", 0x4FF, 16, 28, TINY),
    other("ATmega164", 0x4FF, 16, 31, MODERN),
    other("ATmega169", 0x4FF, 16, 23, MODERN),
    other("ATmega324", 0x8FF, 32, 31, MODERN),
    other("ATmega329", 0x8FF, 32, 23, MODERN),
    other("ATmega3290", 0x8FF, 32, 25, MODERN),
    other("ATmega32U4, as the Leonardo and the Micro have", 0xAFF, 32, 43, MODERN),
    other("ATmega644", 0x10FF, 64, 28, MODERN),
    other("ATmega644P", 0x10FF, 64, 31, MODERN),
    other("ATmega1280", 0x21FF, 128, 57, MODERN),
    other("ATmega1284", 0x40FF, 128, 35, MODERN),
    other("ATmega4809, as the Nano Every has", 0x3FFF, 48, 40, MODERN),
    other("ATmega8515", 0x25F, 8, 17, CLASSIC),
    other("ATmega8535", 0x25F, 8, 21, CLASSIC),
    other("ATtiny13", 0x9F, 1, 10, TINY),
    other("ATtiny2313", 0xDF, 2, 19, TINY),
    other("ATtiny44", 0x15F, 4, 17, TINY),
    other("ATtiny45", 0x15F, 4, 15, TINY),
    other("ATtiny84", 0x25F, 8, 17, TINY),
    other("ATtiny85", 0x25F, 8, 15, TINY),
];

/// Keeps those that pass, unless none does. Gives whether any did.
fn prefer(candidates: &mut Vec<&Candidate>, passes: impl Fn(&Candidate) -> bool) -> bool {
    let does_any = candidates.iter().any(|it| passes(it));
    candidates.retain(|it| !does_any || passes(it));
    does_any
}

/// Whether the stack could be where the program puts it. At the end of a RAM, it must be this one's.
fn has_room_for_stack(chip: &Candidate, survey: &Survey) -> bool {
    let [low, high] = chip.ram_end.to_le_bytes();
    match (survey.sph, survey.spl) {
        (Some(sph), Some(spl)) if RAM_ENDINGS.contains(&spl) => [spl, sph] == [low, high],
        (Some(sph), Some(spl)) => u16::from_le_bytes([spl, sph]) <= chip.ram_end,
        (Some(sph), None) => sph == high,
        (None, Some(spl)) => spl == low && (high == 0 || chip.layout.sets_stack),
        (None, None) => chip.layout.sets_stack || !survey.has_calls,
    }
}

/// A table of one-word vectors is often written by hand, and left short. One of JMPs is whole.
fn could_have(chip: &Candidate, table: &Table) -> bool {
    table.least <= chip.vectors && (chip.vectors <= table.most || chip.vector_words() == 1)
}

/// The chips that the program could be for, with the likeliest alone if there is one.
fn candidates(flash: &[u8], survey: &Survey) -> Vec<&'static Candidate> {
    let tables = [1, 2].map(|words| table(flash, words));
    let has_long_table = tables[1].is_some();
    let table_of = |chip: &Candidate| tables[chip.vector_words() - 1].as_ref();
    let lacks_words = if has_odd_vector(flash) { 2 } else { usize::from(survey.has_long_jumps) };
    let is_possible = |chip: &&Candidate| {
        flash.len() <= chip.flash_kb << 10
            && chip.vector_words() != lacks_words
            && has_room_for_stack(chip, survey)
            && table_of(chip).map_or(!has_long_table, |it| could_have(chip, it))
    };
    let mut left: Vec<_> = CANDIDATES.iter().filter(is_possible).collect();
    // Some write a table of one-word vectors for a larger chip, and never use it.
    prefer(&mut left, |chip| table_of(chip).is_some());
    let is_whole =
        prefer(&mut left, |chip| table_of(chip).is_some_and(|it| chip.vectors <= it.most));
    if is_whole {
        prefer(&mut left, |chip| table_of(chip).is_some_and(|it| chip.vectors == it.most));
        // A compiler's start-up code sets EIND if there is one.
        let sets_eind = survey.written & EIND != 0;
        prefer(&mut left, |chip| (chip.flash_kb > MAX_KB_WITHOUT_EIND) == sets_eind);
    } else {
        left.retain(|chip| survey.written & chip.layout.unwritable == 0);
        prefer(&mut left, |chip| survey.written & chip.layout.directions != 0);
    }
    let is_at_ram_end =
        survey.sph.is_some() && survey.spl.is_none_or(|it| RAM_ENDINGS.contains(&it));
    let bar = if is_whole || is_at_ram_end { Rarity::Known } else { Rarity::Usual };
    let commonest = left.iter().map(|it| it.rarity).min().filter(|&it| it <= bar);
    prefer(&mut left, |chip| Some(chip.rarity) == commonest);
    left
}

/// Whether its first instruction is one that an AVR's program starts with.
fn starts_as_avr(flash: &[u8]) -> bool {
    jump(flash, 0).is_some_and(|start| word(flash, start) != ERASED)
        // LDI, CBI, SBI, CLI and CLR R1
        || matches!(word(flash, 0), 0xE000..=0xEFFF | 0x9800..=0x98FF | 0x9A00..=0x9AFF | 0x94F8 | 0x2411)
}

/// Whether it has what no other processor's program would have by chance.
fn is_surely_avr(flash: &[u8], survey: &Survey) -> bool {
    survey.spl.is_some() && survey.sph.is_some() || table(flash, 1).or(table(flash, 2)).is_some()
}

/// Refuses what is plainly no program for an AVR.
pub fn check_family(flash: &[u8], survey: &Survey) -> Result<(), String> {
    match family::of(flash).filter(|_| !is_surely_avr(flash, survey)) {
        Some(family) => Err(format!("It is for another chip: {family}. {ONLY}")),
        None if word(flash, 0) == ERASED => {
            Err("It has no program at address 0. Is it a bootloader alone, or an EEPROM's content?"
                .into())
        }
        None => Ok(()),
    }
}

pub fn chip(flash: &[u8], survey: &Survey) -> Result<Chip, String> {
    let drives_pins = survey.written & (CLASSIC.directions | MODERN.directions) != 0;
    if !(is_surely_avr(flash, survey) || starts_as_avr(flash) || drives_pins && !survey.goes_astray)
    {
        return Err(format!(
            "It is for another chip: it does not start as an AVR's program does. {ONLY}"
        ));
    }
    let left = candidates(flash, survey);
    let names =
        |chips: &[&Candidate]| chips.iter().map(|it| it.name).collect::<Vec<_>>().join(" or an ");
    let simulated: Vec<_> = left.iter().copied().filter(|it| it.runs_as.is_some()).collect();
    match (&left[..], &simulated[..]) {
        ([Candidate { runs_as: Some(chip), .. }], _) => Ok(*chip),
        (_, [first, ..]) => Err(format!(
            "It does not show which AVR it is for. It could be an {}{}. Name the chip with --chip, as in \
             `--chip {}`, or give the .elf.",
            names(&simulated),
            if simulated.len() < left.len() { ", or one that is not simulated" } else { "" },
            first.name.to_ascii_lowercase(),
        )),
        (others, []) => {
            let cause = match &others[..others.len().min(MAX_NAMED)] {
                [] => "an AVR with other vectors or another size of RAM".into(),
                like => format!("an AVR whose start-up code is like that of an {}", names(like)),
            };
            Err(format!(
                "It is for another chip: {cause}. {ONLY} If it is for one of those, name it with --chip."
            ))
        }
    }
}
