//! The element's memory view: DDRAM, or a graphic module's current page.

use lcdlab_core::{Lcd, Ram};
use serde::Serialize;

/// One controller.
#[derive(Serialize)]
#[cfg_attr(feature = "types", derive(tsify::Tsify))]
pub struct Table {
    registers: Vec<String>,
    rows: Vec<Row>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "types", derive(tsify::Tsify))]
struct Row {
    address: String,
    bytes: Vec<Byte>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "types", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
struct Byte {
    hex: String,
    /// Empty on a graphic module.
    character: String,
    is_on_glass: bool,
    is_pointed_at: bool,
}

fn rows(starts: &[u8], length: u8, byte: impl Fn(u8) -> Byte) -> Vec<Row> {
    let row = |&start: &u8| Row {
        address: format!("{start:02X}"),
        bytes: (start..start + length).map(&byte).collect(),
    };
    starts.iter().map(row).collect()
}

pub fn tables(lcd: &Lcd) -> Vec<Table> {
    let character_tables = lcd.hd44780().iter().enumerate().map(|(index, chip)| {
        let r = chip.registers();
        let byte = |address: u8| {
            let code = r.ddram[usize::from(address)];
            let label = lcd.setup().rom.label(code).unwrap_or('?');
            Byte {
                hex: format!("{code:02X}"),
                character: if code < 0x10 { '▣' } else { label }.into(),
                is_on_glass: lcd.cell(index, address).is_some(),
                is_pointed_at: r.ram == Ram::Ddram && r.ac == address,
            }
        };
        let flags = [
            ("D", r.d),
            ("C", r.c),
            ("B", r.b),
            ("I/D", r.i_d),
            ("S", r.s),
            ("DL", r.dl),
            ("N", r.n),
            ("F", r.f),
        ];
        let ac = format!("AC {:02X} {}", r.ac, if r.ram == Ram::Ddram { "DDRAM" } else { "CGRAM" });
        Table {
            registers: [ac]
                .into_iter()
                .chain(flags.map(|(name, on)| format!("{name} {}", u8::from(on))))
                .collect(),
            rows: rows(if r.n { &[0, 20, 0x40, 0x54] } else { &[0, 20, 40, 60] }, 20, byte),
        }
    });
    let graphic_tables = lcd.ks0108().iter().zip(["Left", "Right"]).map(|(chip, side)| {
        let r = chip.registers();
        let byte = |y: u8| Byte {
            hex: format!("{:02X}", r.ram[usize::from(y)][usize::from(r.page)]),
            character: String::new(),
            is_on_glass: r.on,
            is_pointed_at: r.y == y,
        };
        let registers = vec![
            side.into(),
            format!("Page {}", r.page),
            format!("Y {}", r.y),
            format!("Start line {}", r.start_line),
        ];
        Table { registers, rows: rows(&[0, 16, 32, 48], 16, byte) }
    });
    character_tables.chain(graphic_tables).collect()
}
