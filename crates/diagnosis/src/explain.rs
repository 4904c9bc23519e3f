//! Bytes in words and bit fields.

use lcdlab_core::hd44780::Instruction;
use lcdlab_core::{Bus, Event, Host, Lcd, Module, Nanos, Op, Pin, Ram, Rom, Select, Stamp, ks0108};

/// A row of a datasheet's instruction table.
#[derive(Debug, PartialEq, Eq)]
pub struct Row {
    /// The instruction's name.
    pub name: &'static str,
    /// A typical use of it.
    pub example: Op,
    bits: &'static str,
}

impl Row {
    /// The names of DB7 to DB0: `0` and `1` are fixed, and `x` does not matter.
    pub fn bits(&self) -> impl Iterator<Item = &'static str> {
        self.bits.split(' ')
    }

    fn fits(&self, op: Op) -> bool {
        let (Op::Command(code), Op::Command(_)) = (op, self.example) else {
            return std::mem::discriminant(&op) == std::mem::discriminant(&self.example);
        };
        let fixed = self.bits().zip((0..8).rev()).filter(|(name, _)| matches!(*name, "0" | "1"));
        fixed.into_iter().all(|(name, bit)| (name == "1") == (code >> bit & 1 == 1))
    }
}

const fn row(name: &'static str, example: Op, bits: &'static str) -> Row {
    Row { name, example, bits }
}

const DATA_BITS: &str = "D7 D6 D5 D4 D3 D2 D1 D0";

static HD44780: [Row; 11] = [
    row("Clear display", Op::Command(0x01), "0 0 0 0 0 0 0 1"),
    row("Return home", Op::Command(0x02), "0 0 0 0 0 0 1 x"),
    row("Entry mode set", Op::Command(0x06), "0 0 0 0 0 1 I/D S"),
    row("Display control", Op::Command(0x0E), "0 0 0 0 1 D C B"),
    row("Cursor or display shift", Op::Command(0x18), "0 0 0 1 S/C R/L x x"),
    row("Function set", Op::Command(0x38), "0 0 1 DL N F x x"),
    row("Set CGRAM address", Op::Command(0x40), "0 1 A5 A4 A3 A2 A1 A0"),
    row("Set DDRAM address", Op::Command(0xC0), "1 A6 A5 A4 A3 A2 A1 A0"),
    row("Read busy flag and address", Op::ReadStatus, "BF A6 A5 A4 A3 A2 A1 A0"),
    row("Write data", Op::Data(b'A'), DATA_BITS),
    row("Read data", Op::ReadData, DATA_BITS),
];

static KS0108: [Row; 7] = [
    row("Display on/off", Op::Command(0x3F), "0 0 1 1 1 1 1 D"),
    row("Set Y address", Op::Command(0x40), "0 1 Y5 Y4 Y3 Y2 Y1 Y0"),
    row("Set page", Op::Command(0xB8), "1 0 1 1 1 X2 X1 X0"),
    row("Display start line", Op::Command(0xC0), "1 1 Z5 Z4 Z3 Z2 Z1 Z0"),
    row("Status read", Op::ReadStatus, "BUSY 0 OFF RST 0 0 0 0"),
    row("Write data", Op::Data(0xFF), DATA_BITS),
    row("Read data", Op::ReadData, DATA_BITS),
];

/// The instruction table of a module's controller.
pub fn table(lcd: &Lcd) -> &'static [Row] {
    if lcd.ks0108().is_empty() { &HD44780 } else { &KS0108 }
}

/// The row of the table that `op` belongs to.
pub fn row_of(op: Op, lcd: &Lcd) -> Option<&'static Row> {
    table(lcd).iter().find(|row| row.fits(op))
}

pub(crate) fn instruction_name(code: u8, lcd: &Lcd) -> &'static str {
    row_of(Op::Command(code), lcd).map_or("an unlisted instruction", |row| row.name)
}

/// How long the chip is busy after `op`.
pub fn execution_time(op: Op, lcd: &Lcd) -> Nanos {
    let times = lcd.setup().times();
    match op {
        Op::Command(code) => times.of(Instruction::decode(code)),
        Op::Data(_) | Op::ReadData => times.data,
        _ => 0,
    }
}

/// What `op` would mean to the module as it now stands.
pub fn meaning(op: Op, host: &Host) -> String {
    let lcd = host.lcd();
    let chip = usize::from(host.select() == Select::Second);
    match op {
        Op::Nibble { rs, value } => {
            format!("one strobe: {value:04b} on DB7–4, RS={}", u8::from(rs))
        }
        Op::Select(Select::None) => "strobes go to neither controller".into(),
        Op::Select(Select::Both) => "strobes go to both controllers".into(),
        Op::Select(one) => {
            format!("strobes go to the {} controller", select_name(one, lcd.setup().module))
        }
        Op::I2c { byte, .. } => {
            let Bus::I2c(backpack) = lcd.setup().bus else { return String::new() };
            let (pins, lit) = backpack.map.pins(byte);
            let [rs, rw, e] = [Pin::Rs, Pin::Rw, Pin::E].map(|pin| u8::from(pins.get(pin)));
            format!(
                "RS {rs}, R/W {rw}, E {e}, DB7–4 {:X}, backlight {}",
                pins.db() >> 4,
                on_off(lit)
            )
        }
        Op::I2cAddress { address, .. } => match lcd.setup().bus {
            Bus::I2c(backpack) if backpack.address == address => "the backpack answers".into(),
            _ => format!("nothing answers at {address:02X}"),
        },
        Op::Pin(Pin::E | Pin::E2, false) => "E falls: the chip takes what is on the bus".into(),
        Op::Pin(pin, high) => format!("{} goes {}", pin.name(), if high { "high" } else { "low" }),
        Op::Reset => "both chips off, start line 0".into(),
        Op::Backlight(on) => format!("backlight {}", on_off(on)),
        _ => match lcd.ks0108().get(chip) {
            Some(chip) => graphic(op, chip.registers()),
            None => character(op, chip, lcd),
        },
    }
}

/// The whole bytes that one chip took among `events`.
fn bytes_taken(events: &[(Stamp, Event)]) -> Vec<Op> {
    let of_one_chip = events.iter().filter(|(stamp, _)| stamp.chip == events[0].0.chip);
    let op = |(_, event): &(Stamp, Event)| match *event {
        Event::Executed(code) => Some(Op::Command(code)),
        Event::Wrote(access) => Some(Op::Data(access.byte)),
        _ => None,
    };
    of_one_chip.filter_map(op).collect()
}

/// The bytes that the chip took among `events`, and what they meant to it as `host` was before.
pub fn taken(events: &[(Stamp, Event)], host: &Host) -> Option<String> {
    let words = |op: Op| match op {
        Op::Data(byte) => format!("data {byte:02X}"),
        Op::Command(code) => format!("{code:02X} ({})", meaning(op, host)),
        _ => String::new(),
    };
    let all: Vec<String> = bytes_taken(events).into_iter().map(words).collect();
    (!all.is_empty()).then(|| all.join(", then "))
}

/// What the chip did with `op`, if that is not what `op` means. `before` is the host as it was.
pub fn misreading(op: Op, events: &[(Stamp, Event)], before: &Host, after: &Lcd) -> Option<String> {
    let index = usize::from(before.select() == Select::Second);
    let took = taken(events, before);
    let bytes = bytes_taken(events);
    if events.iter().any(|(_, event)| matches!(event, Event::Refused { .. })) {
        let rest = took.map_or(String::new(), |took| format!(" for half of it, and took {took}"));
        return Some(format!("lost: the chip was busy{rest}"));
    }
    let chip = before.lcd().hd44780().get(index)?;
    let is_byte = matches!(op, Op::Command(_) | Op::Data(_));
    let is_mid_byte = chip.is_mid_byte() || after.hd44780()[index].is_mid_byte();
    if !is_byte || before.select() == Select::None || bytes == [op] && !is_mid_byte {
        return None;
    }
    let cause = match (before.lcd().setup().bus == Bus::EightBit, chip.registers().dl) {
        (true, _) => "the chip is in 4-bit mode",
        (false, true) => "the chip is in 8-bit mode",
        (false, false) => "the chip is half a byte out of step",
    };
    Some(format!(
        "{cause}, so it {}",
        took.map_or("holds this as half of a byte".into(), |took| format!("took {took}"))
    ))
}

fn graphic(op: Op, &ks0108::Registers { page, y, .. }: &ks0108::Registers) -> String {
    use ks0108::Instruction::{self, *};
    match op {
        Op::Command(code) => match Instruction::decode(code) {
            Some(Display(on)) => format!("display {}", on_off(on)),
            Some(SetY(y)) => format!("go to Y address {y}"),
            Some(SetPage(page)) => {
                format!("go to page {page}: RAM lines {} to {}", page * 8, page * 8 + 7)
            }
            Some(StartLine(line)) => format!("show RAM line {line} at the top"),
            None => "no instruction: nothing changes".into(),
        },
        Op::Data(_) => format!("eight dots to page {page}, Y {y}"),
        Op::ReadData => format!("read the output register, then load it from page {page}, Y {y}"),
        _ => "read busy, display off and reset".into(),
    }
}

fn character(op: Op, chip: usize, lcd: &Lcd) -> String {
    let registers = lcd.hd44780()[chip].registers();
    let ac = registers.ac;
    let in_cgram = registers.ram == Ram::Cgram;
    match op {
        Op::Command(code) => instruction(Instruction::decode(code), chip, lcd),
        Op::Data(byte) if in_cgram => format!("dots {} to CGRAM {ac:02X}", dots(byte)),
        Op::Data(code @ ..0x10) => format!("CGRAM character {} to DDRAM {ac:02X}", code % 8),
        Op::Data(code) => {
            format!("“{}” to DDRAM {ac:02X}", codes_as_text(&[code], lcd.setup().rom))
        }
        Op::ReadData => format!("read {} {ac:02X}", if in_cgram { "CGRAM" } else { "DDRAM" }),
        _ => "read the busy flag and AC".into(),
    }
}

fn instruction(instruction: Instruction, chip: usize, lcd: &Lcd) -> String {
    let side = |right| if right { "right" } else { "left" };
    match instruction {
        Instruction::Nop => "no instruction: nothing changes".into(),
        Instruction::ClearDisplay => "clear: fill DDRAM with spaces, AC to 00".into(),
        Instruction::ReturnHome => "home: AC to 00, undo any shift".into(),
        Instruction::EntryModeSet { i_d, s } => format!(
            "after each character AC {}, and the display {}",
            if i_d { "counts up" } else { "counts down" },
            if s { format!("shifts {}", side(!i_d)) } else { "stays".into() },
        ),
        Instruction::DisplayControl { d, c, b } => {
            format!("display {}, cursor {}, blink {}", on_off(d), on_off(c), on_off(b))
        }
        Instruction::Shift { s_c: true, r_l } => format!("shift the display {}", side(r_l)),
        Instruction::Shift { s_c: false, r_l } => format!("move the cursor {}", side(r_l)),
        Instruction::FunctionSet { dl, n, f } => format!(
            "{}-bit bus, {}, {}",
            if dl { 8 } else { 4 },
            if n { "two lines" } else { "one line" },
            ["5x8 dots", "5x10 dots", "5x8 dots", "5x8 dots (N overrides F)"]
                [usize::from(n) * 2 + usize::from(f)],
        ),
        Instruction::SetCgramAddress(address) => {
            let size = if lcd.hd44780()[chip].registers().is_5x10() { 16 } else { 8 };
            format!("AC to CGRAM {address:02X}: slot {}, row {}", address / size, address % size)
        }
        Instruction::SetDdramAddress(address) => match lcd.cell(chip, address) {
            Some(cell) => {
                format!("AC to DDRAM {address:02X}: column {}, row {}", cell.column, cell.row)
            }
            None => format!("AC to DDRAM {address:02X}, off the glass"),
        },
    }
}

fn on_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

/// What a selection on `module` is called.
pub fn select_name(select: Select, module: &Module) -> &'static str {
    let [first, second] =
        if module.glass.is_graphic() { ["left", "right"] } else { ["top", "bottom"] };
    ["none", first, second, "both"][select as usize]
}

/// What a glass shows, for someone who cannot see it.
pub fn glass(lcd: &Lcd) -> String {
    format!("{} display: {}", lcd.setup().module.name, glass_content(lcd))
}

/// The same, without the module's name.
pub fn glass_content(lcd: &Lcd) -> String {
    let trimmed = |row: String| row.trim_end_matches(' ').to_owned();
    match lit_dots(lcd) {
        _ if is_blank(lcd) => "blank".into(),
        0 => {
            let rows: Vec<String> = lcd.rows().map(|row| trimmed(row.collect())).collect();
            rows.join("\n").trim_end_matches('\n').into()
        }
        lit => format!("a picture of {lit} lit dots"),
    }
}

/// Whether the glass has no text and no picture.
pub fn is_blank(lcd: &Lcd) -> bool {
    lit_dots(lcd) == 0 && lcd.rows().flatten().all(|character| character == ' ')
}

/// Of a graphic module.
fn lit_dots(lcd: &Lcd) -> u32 {
    let chips = lcd.ks0108().iter().map(|chip| chip.registers()).filter(|chip| chip.on);
    chips.flat_map(|chip| chip.ram.as_flattened()).map(|byte| byte.count_ones()).sum()
}

/// Character codes by their Unicode labels, and as `\xNN` where they have none.
pub fn codes_as_text(codes: &[u8], rom: Rom) -> String {
    let text = |&code: &u8| {
        rom.label(code).filter(|&c| c != '`').map_or_else(|| format!("\\x{code:02X}"), String::from)
    };
    codes.iter().map(text).collect()
}

/// A span of time to three figures, rounded down, in the unit that suits it.
pub fn duration(nanoseconds: Nanos) -> String {
    let units = [(1_000_000_000, "s"), (1_000_000, "ms"), (1000, "µs")];
    let (size, unit) =
        units.into_iter().find(|(size, _)| nanoseconds >= *size).unwrap_or((1, "ns"));
    let whole = nanoseconds / size;
    let hundredths = nanoseconds % size * 100 / size;
    match (whole, hundredths / 10, hundredths % 10) {
        (..10, tenths, last @ 1..) => format!("{whole}.{tenths}{last} {unit}"),
        (..100, tenths @ 1.., _) => format!("{whole}.{tenths} {unit}"),
        _ => format!("{whole} {unit}"),
    }
}

/// A glyph's row as dot art.
pub fn dots(row: u8) -> String {
    (0..5).rev().map(|bit| if row >> bit & 1 == 1 { '#' } else { '.' }).collect()
}
