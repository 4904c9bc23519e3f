//! Statements that bring a module to a state whose own steps have been forgotten.

use crate::text;
use lcdlab_core::{Lcd, Op, Ram, Select, hd44780, ks0108};

fn bytes(keyword: &str, bytes: impl IntoIterator<Item = u8>) -> String {
    bytes.into_iter().fold(keyword.into(), |line: String, byte| format!("{line} {byte:02X}")) + "\n"
}

fn character(r: &hd44780::Registers) -> String {
    let flags =
        |base: u8, flags: &[bool]| base | flags.iter().fold(0, |all, &it| all << 1 | u8::from(it));
    let mut text = bytes("cmd", [flags(0x20, &[r.dl, r.n, r.f, false, false]), 0x40]);
    // Only the dots: with its other bits, what power-on left would look like text.
    text += &bytes("data", r.cgram.map(|row| row & 0x1F));
    for start in [0x00, 0x40].into_iter().take(1 + usize::from(r.n)) {
        // A cleared cell needs no write, and one beyond the glass would earn a warning.
        let line = &r.ddram[start..][..r.line_length().into()];
        let mut address = start as u8;
        for run in line.chunk_by(|a, b| (*a == b' ') == (*b == b' ')) {
            if run[0] != b' ' {
                text += &format!("cmd {:02X}; {}\n", 0x80 | address, text::data(run));
            }
            address += run.len() as u8;
        }
    }
    let address = r.ac | if r.ram == Ram::Cgram { 0x40 } else { 0x80 };
    let modes = [flags(0x04, &[r.i_d, r.s]), flags(0x08, &[r.d, r.c, r.b]), address];
    text + &bytes("cmd", std::iter::repeat_n(0x18, r.shift().into()).chain(modes))
}

fn graphic(r: &ks0108::Registers) -> String {
    let page = |page: usize| {
        bytes("cmd", [0xB8 | page as u8, 0x40]) + &bytes("data", r.ram.iter().map(|it| it[page]))
    };
    let modes = [0x3E | u8::from(r.on), 0xC0 | r.start_line, 0xB8 | r.page, 0x40 | r.y];
    (0..8).map(page).chain([bytes("cmd", modes)]).collect()
}

/// From power-on, with `selected` left selected.
pub fn statements(lcd: &Lcd, selected: Select) -> String {
    let module = lcd.setup().module;
    let mut text = String::from("init\n");
    let select = |chips| match module.glass.chips() {
        1 => String::new(),
        _ => text::statement(Op::Select(chips), module) + "\n",
    };
    let characters = lcd.hd44780().iter().map(|chip| character(chip.registers()));
    let chips = characters.chain(lcd.ks0108().iter().map(|chip| graphic(chip.registers())));
    for (state, chip) in chips.zip([Select::First, Select::Second]) {
        text += &(select(chip) + &state);
    }
    if module.has_backlight() && !lcd.backlight() {
        text += "backlight off\n";
    }
    text + &select(selected)
}
