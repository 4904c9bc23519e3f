//! Seeded traffic in the shapes that programs give it, beside channels that have nothing to do with it.

use crate::traffic::{Write, dots, instructions, text};
use lcdlab_core::Pin;
use lcdlab_wiring::Mapping;

const WORDS: [&str; 32] = [
    "Pump", "level", "water", "Door", "open", "closed", "Speed", "Motor", "stop", "ready", "Press",
    "start", "Battery", "low", "Heater", "Menu", "time", "Alarm", "Count", "Sensor", "error",
    "Loading", "Mode", "auto", "Garden", "light", "TOTAL", "Weight", "21.5", "48%", "07:30", "rpm",
];

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ mixed >> 31) % limit
    }

    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.below(all.len() as u64) as usize]
    }

    fn words(&mut self, count: usize) -> Vec<Write> {
        text(&(0..count).map(|_| self.pick(&WORDS)).collect::<Vec<_>>().join(" "))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bus {
    FourBit,
    EightBit,
    Graphic,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Wiring {
    InOrder,
    Shuffled,
}

/// Something else that the analyser is clipped to.
#[derive(Clone, Copy, Debug)]
pub enum Other {
    Random,
    Clock,
    Pwm,
    Serial,
    /// These keep step with the bus: any level at each strobe, a change every few strobes, a change
    /// now and then, and a pulse around each strobe.
    RandomInStep,
    CountingInStep,
    SeldomInStep,
    BusyFlag,
}

impl Other {
    const ALL: [Self; 8] = [
        Self::Random,
        Self::Clock,
        Self::Pwm,
        Self::Serial,
        Self::RandomInStep,
        Self::CountingInStep,
        Self::SeldomInStep,
        Self::BusyFlag,
    ];

    /// The times at which it changes, beside strobes that are set up at these `starts`.
    fn changes(self, starts: &[u64], random: &mut Random) -> Vec<u64> {
        let end = starts[starts.len() - 1];
        let period = (end / starts.len() as u64 / 2) << random.below(8);
        let mut by_gaps = |gap: &mut dyn FnMut(u64, &mut Random) -> u64| {
            let mut time = 0;
            let times = (0..).map(|index| {
                time += gap(index, random).max(1);
                time
            });
            times.take_while(|&it| it < end).collect()
        };
        let starts = starts.iter().copied();
        match self {
            Self::Random => by_gaps(&mut |_, random| random.below(2 * period)),
            Self::Clock => by_gaps(&mut |_, _| period),
            Self::Pwm => {
                by_gaps(&mut |index, _| if index % 2 == 0 { period / 3 } else { 2 * period })
            }
            Self::Serial => by_gaps(&mut |index, random| {
                if index % 24 == 0 { 40 * period } else { period / 2 * (1 + random.below(3)) }
            }),
            Self::RandomInStep => starts.filter(|_| random.below(2) == 0).collect(),
            Self::CountingInStep => starts.step_by(1 + random.below(12) as usize).collect(),
            Self::SeldomInStep => starts.filter(|_| random.below(30) == 0).collect(),
            Self::BusyFlag => starts.flat_map(|it| [it, it + E_FALLS + 1]).collect(),
        }
    }
}

const BOTH_HALVES: usize = 2;
/// From when a strobe's lines are set.
const E_RISES: u64 = 12;
const E_FALLS: u64 = 16;

pub struct Case {
    pub bus: Bus,
    pub others: Vec<Other>,
    pub mapping: Mapping,
    pub levels: Vec<u64>,
}

/// An initialisation, a title, and most often a loop.
fn characters(bus: Bus, random: &mut Random) -> Vec<Write> {
    let waking: &[u8] = match bus {
        Bus::FourBit => random.pick(&[&[0x33, 0x32, 0x28][..], &[0x02, 0x28]]),
        _ => random.pick(&[&[0x30, 0x30, 0x30, 0x38][..], &[0x38]]),
    };
    let rest = random.pick(&[
        &[0x08, 0x01, 0x06, 0x0C][..],
        &[0x0C, 0x01, 0x06],
        &[0x0E, 0x06, 0x01, 0x80],
    ]);
    let title = random.words(3);
    let mut writes = [instructions(waking), instructions(rest), title.clone()].concat();
    let label = random.words(1);
    let first = random.below(900);
    let shape = random.below(5);
    for turn in 0..random.pick(&[1, 12, 150]) {
        writes.extend(instructions(&[0xC0]));
        writes.extend(match shape {
            0 => text(&(first % 10).to_string()),
            1 => text(&first.to_string()),
            2 => text(&(first + turn).to_string()),
            3 => [label.clone(), text(&format!(" {}", turn / 4))].concat(),
            _ => [label.clone(), instructions(&[0x01]), title.clone()].concat(),
        });
    }
    writes
}

/// Each write, with the half that it is for. Both are cleared, and then get bars at several places.
fn picture(random: &mut Random) -> Vec<(Write, usize)> {
    let mut writes = Vec::new();
    let mut send = |half, all: Vec<Write>| writes.extend(all.into_iter().map(|it| (it, half)));
    send(BOTH_HALVES, instructions(&[0x3F, 0xC0]));
    for half in 0..2 {
        for page in 0xB8..=0xBF {
            send(half, [instructions(&[page, 0x40]), vec![(true, 0); 64]].concat());
        }
    }
    let page = 0xB8 + random.below(8) as u8;
    let heights: Vec<u64> = (0..128).map(|_| random.below(8)).collect();
    for _ in 0..random.pick(&[1, 3]) {
        for (x, height) in (0..).zip(&heights) {
            send(
                usize::from(x / 64),
                [instructions(&[page, 0x40 + x % 64]), vec![(true, 0xFF << height)]].concat(),
            );
        }
    }
    writes
}

/// Each write, with its half. A few rows of words or none, on a glass that may be cleared first.
fn lettering(random: &mut Random) -> Vec<(Write, usize)> {
    let mut writes = Vec::new();
    let mut send = |half, all: Vec<Write>| writes.extend(all.into_iter().map(|it| (it, half)));
    for &half in random.pick(&[&[BOTH_HALVES][..], &[0, 1]]) {
        send(half, instructions(&[0x3F, 0xC0]));
    }
    let rows = random.below(4) as u8;
    if rows == 0 || random.below(2) == 0 {
        for (half, page) in (0..2).flat_map(|half| (0xB8..=0xBF).map(move |page| (half, page))) {
            send(half, [instructions(&[page, 0x40]), vec![(true, 0); 64]].concat());
        }
    }
    let addresses_each_letter = random.below(2) == 0;
    for page in 0xB8..0xB8 + rows {
        let letters: Vec<u8> = random.words(4).into_iter().map(|it| it.1).collect();
        for (x, column) in (0..128).zip(dots(&letters)) {
            let half = usize::from(x / 64);
            if x % 64 == 0 || addresses_each_letter && x % 6 == 0 {
                send(half, instructions(&[page, 0x40 + x % 64]));
            }
            send(half, vec![column]);
        }
    }
    writes
}

impl Case {
    pub fn new(seed: u64) -> Self {
        let random = &mut Random(seed);
        let bus = random.pick(&[
            Bus::FourBit,
            Bus::FourBit,
            Bus::FourBit,
            Bus::EightBit,
            Bus::EightBit,
            Bus::Graphic,
        ]);
        let strobes: Vec<(Write, usize)> = match bus {
            Bus::FourBit => {
                let nibbles = |(rs, byte): Write| [((rs, byte), 0), ((rs, byte << 4), 0)];
                characters(bus, random).into_iter().flat_map(nibbles).collect()
            }
            Bus::EightBit => characters(bus, random).into_iter().map(|it| (it, 0)).collect(),
            Bus::Graphic => picture(random),
        };
        Self::wired(bus, &strobes, Wiring::Shuffled, random)
    }

    /// Text on a 128x64.
    pub fn lettered(seed: u64, wiring: Wiring) -> Self {
        let random = &mut Random(seed);
        Self::wired(Bus::Graphic, &lettering(random), wiring, random)
    }

    fn wired(bus: Bus, strobes: &[(Write, usize)], wiring: Wiring, random: &mut Random) -> Self {
        let lowest = if bus == Bus::FourBit { 4 } else { 0 };
        let mut pins: Vec<Pin> =
            [Pin::Rs, Pin::E].into_iter().chain((lowest..8).map(Pin::Db)).collect();
        if bus == Bus::Graphic {
            pins.extend([Pin::Cs1, Pin::Cs2]);
        }
        let others: Vec<Other> = (0..random.below(6)).map(|_| random.pick(&Other::ALL)).collect();
        let mut channels: Vec<usize> = (0..pins.len() + others.len()).collect();
        if wiring == Wiring::Shuffled {
            (1..channels.len())
                .for_each(|at| channels.swap(at, random.below(at as u64 + 1) as usize));
        }
        let mapping: Mapping = pins.into_iter().zip(channels.iter().copied()).collect();

        // Each is a time, and the channel that changes then.
        let mut changes = Vec::new();
        let mut starts = Vec::new();
        let mut time = 2000;
        let mut high = 0u64;
        let is_pin_by_pin = random.below(2);
        let is_active_high = random.below(2) == 0;
        for (index, &((rs, byte), half)) in strobes.iter().enumerate() {
            time += if index < 8 { 1000 } else { 100 };
            starts.push(time);
            for (order, &(pin, channel)) in (0..).zip(&mapping) {
                let level = match pin {
                    Pin::Rs => rs,
                    Pin::Db(bit) => byte >> bit & 1 == 1,
                    Pin::Cs1 | Pin::Cs2 => {
                        (half == BOTH_HALVES || (pin == Pin::Cs1) == (half == 0)) == is_active_high
                    }
                    _ => false,
                };
                if level != (high >> channel & 1 == 1) {
                    high ^= 1 << channel;
                    changes.push((time + order * is_pin_by_pin, channel));
                }
            }
            changes.extend([E_RISES, E_FALLS].map(|it| (time + it, mapping[1].1)));
        }
        for (other, &channel) in others.iter().zip(&channels[mapping.len()..]) {
            changes.extend(other.changes(&starts, random).into_iter().map(|it| (it, channel)));
        }
        changes.sort_unstable();
        let mut levels = vec![0];
        for moment in changes.chunk_by(|a, b| a.0 == b.0) {
            levels.push(moment.iter().fold(levels[levels.len() - 1], |all, it| all ^ 1 << it.1));
        }
        Self { bus, others, mapping, levels }
    }
}
