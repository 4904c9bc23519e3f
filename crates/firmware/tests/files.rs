//! Reading a `.hex`. Real programs, which need a compiler and an engine, are tried in
//! `web/packages/firmware/tests`.

use lcdlab_firmware::{Chip, Image};

fn record(kind: u8, address: u16, data: &[u8]) -> String {
    let mut bytes = [&[data.len() as u8], &address.to_be_bytes()[..], &[kind], data].concat();
    bytes.push(bytes.iter().fold(0u8, |sum, byte| sum.wrapping_sub(*byte)));
    bytes.iter().fold(":".into(), |line: String, byte| format!("{line}{byte:02X}")) + "\n"
}

/// A table of `vectors` jumps, then `ldi r29, high(RAMEND)` and `out SPH, r29`, and the same for
/// EIND.
fn start_up(vectors: u16, ram_end: u16) -> Vec<u8> {
    let table = (0..vectors).flat_map(|_| [0x940C, vectors * 2]);
    let load = 0xE0D0 | ram_end >> 4 & 0x0F00 | ram_end >> 8 & 0x0F;
    table.chain([load, 0xBFDE, 0xE000, 0xBF0C]).flat_map(u16::to_le_bytes).collect()
}

fn hex(flash: &[u8]) -> String {
    let lines =
        (0..).step_by(16).zip(flash.chunks(16)).map(|(address, data)| record(0, address, data));
    lines.chain([record(1, 0, &[])]).collect()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    Image::read(file.as_ref()).err().expect("it is refused")
}

#[test]
fn the_start_up_code_shows_the_chip() {
    let chip = |vectors, ram_end| {
        Image::read(hex(&start_up(vectors, ram_end)).as_bytes()).map(|it| it.chip)
    };
    assert_eq!(chip(26, 0x08FF), Ok(Chip::Atmega328p));
    assert_eq!(chip(57, 0x21FF), Ok(Chip::Atmega2560));
    assert!(chip(43, 0x0AFF).unwrap_err().contains("Leonardo"));
    assert_eq!(chip(21, 0x085F), Ok(Chip::Atmega32));
    assert_eq!(chip(21, 0x045F), Ok(Chip::Atmega16));
    assert!(chip(31, 0x08FF).unwrap_err().contains("ATmega324"));
    assert!(chip(37, 0x08FF).unwrap_err().contains("another chip: an AVR"));
}

const RETI: u16 = 0x9518;
const STAY: u16 = 0xCFFF;
/// `sbi` of bit 0 in these: the DDRs of the ATmega8, 16 and 32, and one of the newer chips'.
const OLD_DDRA: u16 = 0x9AD0;
const OLD_DDRB: u16 = 0x9AB8;
const NEW_DDRB: u16 = 0x9A20;

/// SPL first, through R24.
fn set_stack(top: u16) -> Vec<u16> {
    let load = |byte: u16| 0xE080 | byte << 4 & 0x0F00 | byte & 0x0F;
    vec![load(top & 0xFF), 0xBF8D, load(top >> 8), 0xBF8E]
}

fn program(parts: &[&[u16]]) -> String {
    hex(&parts.concat().into_iter().chain([STAY]).flat_map(u16::to_le_bytes).collect::<Vec<_>>())
}

fn chip_of(parts: &[&[u16]]) -> Result<Chip, String> {
    Image::read(program(parts).as_bytes()).map(|it| it.chip)
}

#[test]
fn any_compilers_start_up_code_shows_the_chip() {
    let returning = [RETI, 0].repeat(20);
    assert_eq!(chip_of(&[&[0x940C, 42], &returning, &set_stack(0x85F)]), Ok(Chip::Atmega32));
    assert_eq!(chip_of(&[&[0xC012], &[RETI; 18], &set_stack(0x45F)]), Ok(Chip::Atmega8));
    assert_eq!(chip_of(&[&[0xC012], &[RETI; 18], &set_stack(0x85F)]), Ok(Chip::Atmega32));
    // A loop that only a branch leaves comes before the stack is set.
    let restarting = [0x940C, 0].repeat(20);
    let clearing = [0x9701, 0xF009, 0xCFFD];
    let late = chip_of(&[&[0x940C, 42], &restarting, &clearing, &set_stack(0x45F)]);
    assert_eq!(late, Ok(Chip::Atmega16));
}

#[test]
fn with_no_vectors_the_stack_and_the_registers_show_the_chip() {
    assert_eq!(chip_of(&[&set_stack(0x85F), &[OLD_DDRB]]), Ok(Chip::Atmega32));
    assert_eq!(chip_of(&[&set_stack(0x45F), &[OLD_DDRA]]), Ok(Chip::Atmega16));
    assert_eq!(chip_of(&[&set_stack(0x8FF), &[NEW_DDRB]]), Ok(Chip::Atmega328p));
    assert_eq!(chip_of(&[&[NEW_DDRB]]), Ok(Chip::Atmega328p));
    let odd_vector = [0xC003, 0xFFFF, 0xFFFF, STAY];
    assert_eq!(chip_of(&[&odd_vector, &set_stack(0x45F), &[OLD_DDRB]]), Ok(Chip::Atmega8));
}

#[test]
fn a_chip_that_is_in_doubt_must_be_named() {
    let doubtful = [
        program(&[&set_stack(0x45F), &[OLD_DDRB]]),
        program(&[&set_stack(0x400), &[OLD_DDRA]]),
        program(&[&set_stack(0x85F), &[NEW_DDRB]]),
        program(&[&[OLD_DDRB]]),
    ];
    for file in &doubtful {
        assert!(refusal(file).contains("--chip"), "{file}");
    }
    let named = |name| Image::read_with(doubtful[0].as_bytes(), None, Some(name)).map(|it| it.chip);
    for name in ["atmega32", "ATmega32A", "m32", "Mega32", "ATMEGA32A-PU", "atmega 32", "32"] {
        assert_eq!(named(name), Ok(Chip::Atmega32), "{name}");
    }
    assert_eq!(named("Arduino Uno"), Ok(Chip::Atmega328p));
    assert_eq!(named("mega"), Ok(Chip::Atmega2560));
    for name in ["atmega32u4", "m88", "attiny85", "mega-128", "é"] {
        assert!(named(name).unwrap_err().contains("no chip that --chip knows"), "{name}");
    }
}

#[test]
fn an_eep_file_fills_the_eeprom_or_is_named_in_the_error() {
    let flash = hex(&start_up(21, 0x045F));
    let read = |eep: &str| {
        Image::read_with(flash.as_bytes(), Some(eep.as_bytes()), None).map(|it| it.eeprom)
    };
    assert_eq!(read(&hex(b"kept")), Ok(b"kept".into()));
    assert_eq!(read(&(record(4, 0, &[0, 0x81]) + &hex(b"kept"))), Ok(b"kept".into()));
    assert_eq!([read(""), read(&hex(&[]))], [Ok(vec![]), Ok(vec![])]);
    assert_eq!(read("bare\0bytes"), Ok(b"bare\0bytes".into()));
    assert!(read(&hex(&[0; 512])).is_ok());
    for wrong in [hex(&[0; 513]), record(0, 0, b"cut"), "x".repeat(513)] {
        assert!(read(&wrong).unwrap_err().contains(".eep"), "{wrong}");
    }
}

#[test]
fn no_bytes_make_the_search_for_the_chip_panic() {
    let mut seed = 1u32;
    for length in (0..600).chain([9000, 40_000]) {
        let mut next = || {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (seed >> 24) as u8
        };
        let flash: Vec<u8> = (0..length).map(|_| next()).collect();
        Image::read(hex(&flash).as_bytes()).ok();
    }
}

#[test]
fn other_processors_programs_are_refused() {
    let programs: [(&str, &[u8]); 6] = [
        ("8051", &[0x02, 0x00, 0x03, 0xF5, 0x90, 0xD2, 0xB0, 0xC2, 0xB0, 0x80, 0xF8]),
        // Its first two bytes are an AVR's CBI.
        ("8051", &[0x75, 0x98, 0x50, 0xD2, 0xA1, 0xC2, 0xA1, 0x80, 0xFE]),
        ("PIC16", &[0x05, 0x28, 0x83, 0x16]),
        ("PIC18", &[0x80, 0xEF, 0x00, 0xF0]),
        ("an Arm", &[0x00, 0x80, 0x00, 0x20, 0xC1, 0x00, 0x00, 0x00]),
        ("another chip", &[0x02, 0x00, 0x30, 0x75]),
    ];
    for (family, flash) in programs {
        assert!(refusal(hex(flash)).contains(family), "{flash:02X?}");
    }
    assert!(refusal(record(4, 0, &[0, 0x30]) + &hex(&[0, 8])).contains("PIC18"));
    assert!(refusal(record(4, 0, &[8, 0]) + &hex(&[0, 0x50, 0, 0x20])).contains("STM32"));
    assert!(refusal(b"\x7FELF\x01\x01\x01\0\0\0\0\0\0\0\0\0\x02\0\x28\0").contains("an Arm"));
}

#[test]
fn a_file_reads_alike_however_it_was_saved() {
    let flash = start_up(26, 0x08FF);
    let text = hex(&flash);
    let wide: Vec<u8> =
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let respelled = [
        text.to_lowercase().replace('\n', "\r\n"),
        text.replace('\n', " \r\r") + "\u{1A}",
        format!("\u{FEFF}; built today\n{}", text.trim_end()),
    ];
    for file in respelled.map(String::into_bytes).into_iter().chain([wide]) {
        assert_eq!(Image::read(&file).unwrap().flash, flash);
    }
}

#[test]
fn a_bootloader_and_the_eeprom_go_to_their_places() {
    let extras = [
        record(2, 0, &[0x07, 0x00]),
        record(0, 0xE00, &[1]),
        record(4, 0, &[0, 0x81]),
        record(0, 1, &[2]),
    ];
    let text = extras.concat() + &record(4, 0, &[0, 0]) + &hex(&start_up(26, 0x08FF));
    let image = Image::read(text.as_bytes()).unwrap();
    assert_eq!((&image.flash[0x7DFF..], &image.eeprom[..]), (&[0xFF, 1][..], &[0xFF, 2][..]));
}

#[test]
fn any_changed_digit_and_any_cut_is_refused_at_its_line() {
    let text = hex(&start_up(26, 0x08FF));
    for (at, old) in text.char_indices().filter(|(_, it)| *it != '\n') {
        let line = format!("line {} ", text[..at].matches('\n').count() + 1);
        let changed = [&text[..at], if old == '7' { "8" } else { "7" }, &text[at + 1..]].concat();
        assert!(refusal(&changed).contains(&line), "{changed}");
        assert!(Image::read(&text.as_bytes()[..at]).is_err());
    }
}
