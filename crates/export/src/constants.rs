//! The driver's named constants: instruction codes, their flags, and delays.

use lcdlab_core::Controller;
use lcdlab_core::{Nanos, Setup};

/// An instruction, and the flags that go with it.
pub struct Group {
    pub name: &'static str,
    pub code: u8,
    pub flags: &'static [(&'static str, u8)],
}

const fn group(name: &'static str, code: u8, flags: &'static [(&'static str, u8)]) -> Group {
    Group { name, code, flags }
}

static HD44780: [Group; 8] = [
    group("CLEAR_DISPLAY", 0x01, &[]),
    group("RETURN_HOME", 0x02, &[]),
    group("ENTRY_MODE", 0x04, &[("INCREMENT", 0x02), ("AUTO_SHIFT", 0x01)]),
    group(
        "DISPLAY_CONTROL",
        0x08,
        &[("DISPLAY_ON", 0x04), ("CURSOR_ON", 0x02), ("BLINK_ON", 0x01)],
    ),
    group("SHIFT", 0x10, &[("WHOLE_DISPLAY", 0x08), ("RIGHTWARDS", 0x04)]),
    group("FUNCTION_SET", 0x20, &[("EIGHT_BIT", 0x10), ("TWO_LINES", 0x08), ("FONT_5X10", 0x04)]),
    group("SET_CGRAM_ADDRESS", 0x40, &[]),
    group("SET_DDRAM_ADDRESS", 0x80, &[]),
];

static KS0108: [Group; 4] = [
    group("DISPLAY", 0x3E, &[("ON", 0x01)]),
    group("SET_Y", 0x40, &[]),
    group("SET_PAGE", 0xB8, &[]),
    group("START_LINE", 0xC0, &[]),
];

/// The instructions of a controller, in ascending order.
pub fn instructions(setup: &Setup) -> &'static [Group] {
    if setup.module.glass.is_graphic() { &KS0108 } else { &HD44780 }
}

/// The names that make up `code`, and the bits that have none.
pub fn spell(groups: &[Group], code: u8) -> (Vec<&'static str>, Option<u8>) {
    let Some(group) = groups.iter().rfind(|group| code & group.code == group.code) else {
        return (Vec::new(), Some(code));
    };
    let flags = group.flags.iter().filter(|(_, bit)| code & bit != 0);
    let named = flags.clone().fold(group.code, |bits, (_, bit)| bits | bit);
    let rest = (code != named).then_some(code & !named);
    (std::iter::once(group.name).chain(flags.map(|(name, _)| *name)).collect(), rest)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Delay {
    PowerOn,
    FirstWake,
    SecondWake,
    Clear,
    Instruction,
    Data,
}

impl Delay {
    pub const ALL: [Self; 6] = [
        Self::PowerOn,
        Self::FirstWake,
        Self::SecondWake,
        Self::Clear,
        Self::Instruction,
        Self::Data,
    ];

    /// Those that a controller's driver has.
    pub fn all(setup: &Setup) -> &'static [Self] {
        if setup.module.glass.is_graphic() { &[Self::PowerOn, Self::Data] } else { &Self::ALL }
    }

    pub fn name(self) -> &'static str {
        ["POWER_ON_US", "FIRST_WAKE_US", "SECOND_WAKE_US", "CLEAR_US", "INSTRUCTION_US", "DATA_US"]
            [self as usize]
    }

    pub fn microseconds(self, setup: &Setup) -> u64 {
        let times = slowest(setup).times();
        let time: Nanos = match self {
            // The datasheets count up to 40 ms from when the supply has risen.
            Self::PowerOn => 50_000_000,
            Self::FirstWake => times.clear.max(4_100_000),
            Self::SecondWake => times.instruction.max(100_000),
            Self::Clear => times.clear,
            Self::Instruction => times.instruction,
            Self::Data => times.data + times.t_add,
        };
        time.div_ceil(1000)
    }
}

/// `setup` with the slowest oscillator that it may have.
pub fn slowest(setup: &Setup) -> Setup {
    let mut slow = *setup;
    slow.osc_hz = slow.osc_hz.min(Controller::SLOWEST_HZ);
    slow
}
