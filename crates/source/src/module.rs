//! The module and the bus that a source is for.
//!
//! It does not recognise a size or an address that is worked out, or kept under an unusual name.

use crate::names::{has_word, words};
use crate::traffic::{Connection, Note, NoteKind, Sent, Traffic};
use crate::value::Name;
use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Bus, Module, Rom};
use lcdlab_script::{Choice, Settings};
use lcdlab_wiring::{Size, SizeClues};

/// From macros such as `LCD_COLS`.
fn named_size(numbers: &[(Name, i64)]) -> Option<Size> {
    let find = |names, fits: &[i64]| {
        numbers
            .iter()
            .find(|(name, number)| fits.contains(number) && has_word(name, names))
            .map(|it| it.1 as u8)
    };
    let columns = find("cols columns width chars length", &[8, 16, 20, 24, 40])?;
    Some(Size { columns, rows: find("rows lines height", &[1, 2, 4]).unwrap_or(2) })
}

/// From a name such as `I2C_ADDR`. STM32's HAL takes an address with its R/W bit.
fn named_address(numbers: &[(Name, i64)]) -> Option<u8> {
    let named = numbers.iter().filter(|(name, _)| has_word(name, "addr address adr"));
    let bytes = named.filter_map(|(_, number)| u8::try_from(*number).ok());
    let sevens = bytes.clone().chain(bytes.filter(|&byte| byte > 0x40).map(|byte| byte >> 1));
    sevens.into_iter().find(|&it| Backpack::can_have(it))
}

/// From a `20x4` or the like, if the source mentions only one.
fn mentioned_size(source: &str) -> Option<Size> {
    let words = words(source);
    let mut sizes = words.windows(3).filter(|it| it[1] == "x").filter_map(|it| {
        match (it[0].parse().ok()?, it[2].parse().ok()?) {
            (columns @ (8 | 16 | 20 | 24 | 40), rows @ (2 | 4))
            | (rows @ (2 | 4), columns @ (16 | 20 | 24 | 40)) => Some(Size { columns, rows }),
            _ => None,
        }
    });
    sizes.next().filter(|first| sizes.all(|it| it == *first))
}

/// For a source that does not give it.
fn guess_size(traffic: &Traffic, source: &str) -> Size {
    let mut clues = SizeClues::default();
    for (sent, _) in &traffic.sent {
        if let Sent::Command(code) = sent {
            clues.add_instruction(*code);
        }
    }
    let (column, row) = traffic.farthest;
    clues.add_cursor(column, row);
    if let Some(hint) = named_size(&traffic.numbers).or_else(|| mentioned_size(source)) {
        clues.add_hint(hint);
    }
    clues.guess()
}

/// The set-up that the source implies. `chosen` is the module that the user has named.
pub fn settings(traffic: &mut Traffic, source: &str, chosen: Option<&'static Module>) -> Settings {
    let size = traffic.size.unwrap_or_else(|| guess_size(traffic, source));
    let module = chosen.unwrap_or(size.module());
    let mut assume = |message: String| {
        traffic.notes.insert(0, Note { kind: NoteKind::Assumption, span: None, message });
    };
    let address = match traffic.connection {
        Some(Connection::Backpack(Some(address))) => {
            let real = u8::try_from(address).ok().filter(|&it| Backpack::can_have(it));
            if real.is_none() {
                assume(format!(
                    "No PCF8574 has the 7-bit address {address:02X}, so a real one would not \
                     answer. It is shown at 27."
                ));
            }
            real
        }
        _ => named_address(&traffic.numbers),
    };
    if chosen.is_none() {
        if traffic.size.is_none() {
            assume(format!(
                "The source does not give the module's size, so it is taken to be a {}.",
                module.name
            ));
        } else if size != Size::of(module) {
            assume(format!(
                "There is no {}x{} with one controller, so it is shown on a {}.",
                size.columns, size.rows, module.name
            ));
        } else if size == (Size { columns: 16, rows: 1 }) {
            assume(
                "The 16x1 is taken to be wired as one line. Most are wired as 8x2, and then the \
                 right half stays blank: try the module `16x1`."
                    .into(),
            );
        }
    }
    let bus = match traffic.connection {
        Some(Connection::Backpack(_)) if module.glass.chips() == 1 => {
            Choice::BackpackAt(address.unwrap_or(Backpack::COMMON.address))
        }
        Some(Connection::Eight) | None => Choice::Bus(Bus::EightBit),
        _ => Choice::Bus(Bus::FourBit),
    };
    let rom = traffic
        .rom
        .filter(|&rom| rom != Rom::A00 && chosen.is_none_or(|it| it.generic))
        .map(Choice::Rom);
    [Choice::Module(module), bus].into_iter().chain(rom).collect()
}
