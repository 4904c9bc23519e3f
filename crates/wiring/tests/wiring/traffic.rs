//! A driver's writes, as the levels of channels or as a recording.

use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Pin, Pins, Rom};
use lcdlab_timeline::{Change, Recording};
use std::sync::Arc;

/// RS, and the byte.
pub type Write = (bool, u8);

/// Longer than any instruction but a clear takes.
const CHANGE_NANOS: u64 = 50_000;

pub fn instructions(codes: &[u8]) -> Vec<Write> {
    codes.iter().map(|&code| (false, code)).collect()
}

pub fn text(text: &str) -> Vec<Write> {
    text.bytes().map(|code| (true, code)).collect()
}

/// The columns of a 128x64 that show these letters.
pub fn dots(letters: &[u8]) -> Vec<Write> {
    let column = |rows: [u8; 8], x: u8| (0..8).map(|y| (rows[y] << 1 >> x & 1) << y).sum();
    let glyphs = letters.iter().map(|&code| Rom::A00.rows(code));
    glyphs.flat_map(|rows| (0..6).rev().map(move |x| (true, column(rows, x)))).collect()
}

/// An initialisation that starts with `waking`, and two rows of text.
pub fn greeting(waking: &[u8]) -> Vec<Write> {
    [
        instructions(waking),
        instructions(&[0x08, 0x01, 0x06, 0x0C]),
        text("The kettle is on"),
        instructions(&[0xC0]),
        text("Water at 96 deg"),
    ]
    .concat()
}

pub fn on_eight_lines(writes: &[Write]) -> Vec<Pins> {
    let strobe = |&(rs, byte): &Write| {
        let pins = Pins::IDLE.with(Pin::Rs, rs).with_db(byte);
        [pins, pins.with(Pin::E, true), pins]
    };
    writes.iter().flat_map(strobe).collect()
}

pub fn on_four_lines(writes: &[Write]) -> Vec<Pins> {
    let nibbles = |&(rs, byte): &Write| [(rs, byte & 0xF0), (rs, byte << 4)];
    on_eight_lines(&writes.iter().flat_map(nibbles).collect::<Vec<_>>())
}

/// A transaction for each change of the backpack's port.
pub fn on_two_wires(writes: &[Write], backpack: Backpack, is_answered: bool) -> Vec<Pins> {
    let mut lines = vec![(true, true)];
    for pins in on_four_lines(writes) {
        lines.extend([(true, false), (false, false)]);
        for byte in [backpack.address << 1, backpack.map.port(pins, true)] {
            let bits = (0..8).rev().map(|bit| byte >> bit & 1 == 1).chain([!is_answered]);
            lines.extend(bits.flat_map(|sda| [(false, sda), (true, sda), (false, sda)]));
        }
        lines.extend([(false, false), (true, false), (true, true)]);
    }
    let as_pins = |(scl, sda)| Pins::IDLE.with(Pin::Scl, scl).with(Pin::Sda, sda);
    lines.into_iter().map(as_pins).collect()
}

/// With each pin of `mapping` on its channel.
pub fn levels(changes: &[Pins], mapping: &[(Pin, usize)]) -> Vec<u64> {
    let gather = |pins: &Pins| {
        mapping.iter().map(|&(pin, channel)| u64::from(pins.get(pin)) << channel).sum()
    };
    changes.iter().map(gather).collect()
}

pub fn recording(changes: &[Pins]) -> Arc<Recording> {
    let timed = (0..).zip(changes).map(|(index, &pins)| Change::new(index * CHANGE_NANOS, pins));
    Recording { changes: timed.collect(), ..Recording::default() }.into()
}
