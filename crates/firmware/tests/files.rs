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
    assert!(chip(21, 0x085F).unwrap_err().contains("ATmega32."));
}

#[test]
fn other_processors_programs_are_refused() {
    let an_8051 = [0x02, 0x00, 0x30, 0x75];
    let a_pic16 = [0x05, 0x28, 0x83, 0x16];
    let a_pic18 = [0x80, 0xEF, 0x00, 0xF0];
    for start in [an_8051, a_pic16, a_pic18] {
        assert!(refusal(hex(&start)).contains("another chip"), "{start:02X?}");
    }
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
