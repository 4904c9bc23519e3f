//! Finds the display among the ports that a run wrote to, by trying each way it could be wired.
//!
//! It does not recognise data lines that are out of order or on several ports, a display behind a
//! shift register or I²C other than the AVR's TWI, a second display, or traffic that has no start-up.

use super::cells::{self, Cell, Pin};
use super::log::{Event, Log};
use super::transfers::{self, Strobe, Transfer, Width};
use super::twi;
use super::value::Value;
use std::collections::BTreeMap;

/// The search looks at the busiest ports in the first entries, and at the first strobes.
const MAX_PORTS: usize = 6;
const MAX_ENTRIES: usize = 20_000;
const MAX_STROBES: usize = 128;
/// The wirings that are tried in all.
const MAX_TRIALS: usize = 20_000;
/// Any start-up moves at least this many of the data lines.
const FEWEST_CHANGING_LINES: usize = 3;

#[derive(Clone, Copy)]
pub enum Trigger {
    /// The fall of E.
    Fall(Pin),
    /// A write to either address of a display on the processor's bus.
    Write { command: Cell, data: Cell },
}

#[derive(Clone, Copy)]
struct DataLines {
    port: Cell,
    lowest: u8,
    is_reversed: bool,
    width: Width,
}

#[derive(Clone)]
pub struct Wiring {
    ports: Vec<Cell>,
    pub trigger: Trigger,
    data: DataLines,
    select: Option<Pin>,
    read: Option<Pin>,
}

/// The ports at one entry of the log.
#[derive(Clone, Copy)]
struct Sample {
    entry: usize,
    levels: [Value; MAX_PORTS],
}

impl Sample {
    fn port(&self, ports: &[Cell], port: Cell) -> Value {
        ports.iter().position(|&it| it == port).map_or(Value::UNKNOWN, |slot| self.levels[slot])
    }

    fn pin(&self, ports: &[Cell], pin: Pin) -> Value {
        self.port(ports, pin.port).field(pin.bit, 1)
    }
}

impl DataLines {
    fn count(self) -> u8 {
        if self.width == Width::Eight { 8 } else { 4 }
    }

    fn has(self, pin: Pin) -> bool {
        pin.port == self.port && (self.lowest..self.lowest + self.count()).contains(&pin.bit)
    }

    /// The plainest first, because the first wins a tie.
    fn all_on(port: Cell) -> impl Iterator<Item = Self> {
        let widths = [Width::Four, Width::FourWithSpare, Width::FourAlready];
        let narrow = widths.into_iter().flat_map(move |width| {
            [false, true].into_iter().flat_map(move |is_reversed| {
                (0..=4).map(move |lowest| Self { port, lowest, is_reversed, width })
            })
        });
        std::iter::once(Self { port, lowest: 0, is_reversed: false, width: Width::Eight })
            .chain(narrow)
    }
}

/// The ports just before each of the first `count` entries.
fn replay<'a>(
    log: &'a Log,
    ports: &'a [Cell],
    count: usize,
) -> impl Iterator<Item = (Sample, &'a Event)> {
    let mut levels = [Value::of(0); MAX_PORTS];
    for (level, &port) in levels.iter_mut().zip(ports) {
        if cells::as_port(port).is_some() {
            *level = log.port_at_reset;
        }
    }
    log.entries.iter().take(count).enumerate().map(move |(entry, it)| {
        let before = Sample { entry, levels };
        if let Event::Write { port, value, mask } = it.event
            && let Some(slot) = ports.iter().position(|&it| it == port)
        {
            levels[slot] = levels[slot].with(mask.into(), value);
        }
        (before, &it.event)
    })
}

/// For a display on the bus, the byte is given as the command's port, and RS as the data's.
fn samples<'a>(
    log: &'a Log,
    ports: &'a [Cell],
    trigger: Trigger,
    count: usize,
) -> impl Iterator<Item = Sample> {
    // An 8051's pins are high from reset, and the first write that lowers E is no strobe.
    let mut is_driven = false;
    replay(log, ports, count).filter_map(move |(mut sample, event)| {
        let &Event::Write { port, value, mask } = event else { return None };
        match trigger {
            Trigger::Fall(enable) if enable.port == port && mask >> enable.bit & 1 == 1 => {
                let was_high = std::mem::replace(&mut is_driven, true)
                    && sample.pin(ports, enable).known() == Some(1);
                (was_high && value.field(enable.bit, 1).known() == Some(0)).then_some(sample)
            }
            Trigger::Write { command, data } if port == command || port == data => {
                for (level, &it) in sample.levels.iter_mut().zip(ports) {
                    *level = if it == command { value } else { Value::of((port == data).into()) };
                }
                Some(sample)
            }
            _ => None,
        }
    })
}

impl Wiring {
    pub fn width(&self) -> Width {
        self.data.width
    }

    /// The address of its expander, if that is wired as the common backpack is.
    pub fn backpack(&self) -> Option<u8> {
        let Trigger::Fall(enable) = self.trigger else { return None };
        let DataLines { port, lowest, is_reversed, .. } = self.data;
        let is_common = enable == Pin { port, bit: 2 } && lowest == 4 && !is_reversed;
        twi::address_of(port).filter(|_| is_common)
    }

    pub fn busy_pin(&self) -> Pin {
        let above_lowest = if self.data.is_reversed { 0 } else { self.data.count() - 1 };
        Pin { port: self.data.port, bit: self.data.lowest + above_lowest }
    }

    /// Whether a write to these bits could send something.
    pub fn is_sent_by(&self, port: Cell, mask: u8) -> bool {
        match self.trigger {
            Trigger::Fall(enable) => enable.port == port && mask >> enable.bit & 1 == 1,
            Trigger::Write { command, data } => port == command || port == data,
        }
    }

    pub fn transfers(&self, log: &Log) -> Vec<Transfer> {
        self.decode(samples(log, &self.ports, self.trigger, usize::MAX))
    }

    fn decode(&self, samples: impl Iterator<Item = Sample>) -> Vec<Transfer> {
        let level = |sample: &Sample, pin: Option<Pin>| {
            pin.map_or(Value::of(0), |pin| sample.pin(&self.ports, pin))
        };
        let writes = samples.filter(|sample| level(sample, self.read).known() != Some(1));
        let strobes = writes.map(|sample| {
            let lines =
                sample.port(&self.ports, self.data.port).field(self.data.lowest, self.data.count());
            let lines = if self.data.is_reversed { lines.reversed_nibble() } else { lines };
            Strobe { entry: sample.entry, select: level(&sample, self.select), lines }
        });
        transfers::decode(strobes, self.data.width)
    }
}

fn busiest_ports(log: &Log) -> Vec<Cell> {
    let mut counts = BTreeMap::<Cell, usize>::new();
    for entry in log.entries.iter().take(MAX_ENTRIES) {
        if let Event::Write { port, .. } = entry.event {
            *counts.entry(port).or_default() += 1;
        }
    }
    let mut ports: Vec<Cell> = counts.keys().copied().collect();
    ports.sort_by_key(|port| std::cmp::Reverse(counts[port]));
    ports.truncate(MAX_PORTS);
    ports
}

/// Each wiring that has this trigger, with the data lines changing and RS, if anywhere, too.
fn candidates(log: &Log, ports: &[Cell], trigger: Trigger, samples: &[Sample]) -> Vec<Wiring> {
    let wiring = |data, select, read| Wiring { ports: ports.to_vec(), trigger, data, select, read };
    let enable = match trigger {
        Trigger::Fall(enable) => enable,
        Trigger::Write { command, data } => {
            let select = Some(Pin { port: data, bit: 0 });
            return DataLines::all_on(command).map(|lines| wiring(lines, select, None)).collect();
        }
    };
    let changes = |&pin: &Pin| {
        [0, 1]
            .iter()
            .all(|&level| samples.iter().any(|it| it.pin(ports, pin).known() == Some(level)))
    };
    let changing: Vec<Pin> = pins(ports).filter(changes).collect();
    let mut wirings = Vec::new();
    for &port in ports {
        let is_read =
            |(_, event): &(Sample, &Event)| matches!(event, Event::Read(it) if *it == port);
        let reads: Vec<_> =
            replay(log, ports, MAX_ENTRIES).filter(is_read).take(MAX_STROBES).collect();
        let was_high =
            |pin| reads.iter().any(|(sample, _)| sample.pin(ports, pin).known() == Some(1));
        for data in DataLines::all_on(port).filter(|data| !data.has(enable)) {
            let (own, others): (Vec<Pin>, Vec<Pin>) =
                changing.iter().partition(|&&pin| data.has(pin));
            if own.len() < FEWEST_CHANGING_LINES {
                continue;
            }
            let choices = || std::iter::once(None).chain(others.iter().copied().map(Some));
            for read in choices().filter(|read| read.is_none_or(was_high)) {
                let selects = choices().filter(|select| select.is_none() || *select != read);
                wirings.extend(selects.map(|select| wiring(data, select, read)));
            }
        }
    }
    wirings
}

fn pins(ports: &[Cell]) -> impl Iterator<Item = Pin> {
    ports.iter().flat_map(|&port| (0..8).map(move |bit| Pin { port, bit }))
}

pub fn find(log: &Log) -> Option<Wiring> {
    let ports = busiest_ports(log);
    let is_address = |&port: &Cell| cells::as_port(port).is_none() && port < cells::SERIAL_DEVICES;
    let addresses = || ports.iter().copied().filter(is_address);
    let on_bus = addresses().flat_map(|command| {
        let others = addresses().filter(move |&data| data != command);
        others.map(move |data| Trigger::Write { command, data })
    });
    // A port for RS and E could pass for the data's address, so the pins are tried first.
    best_of(log, &ports, pins(&ports).map(Trigger::Fall)).or_else(|| best_of(log, &ports, on_bus))
}

fn best_of(log: &Log, ports: &[Cell], triggers: impl Iterator<Item = Trigger>) -> Option<Wiring> {
    let sampled = |trigger| -> (Trigger, Vec<Sample>) {
        (trigger, samples(log, ports, trigger, MAX_ENTRIES).take(MAX_STROBES).collect())
    };
    let mut triggers: Vec<_> = triggers.map(sampled).collect();
    // E falls more often than any other of the display's pins, so it is tried before the limit.
    triggers.sort_by_key(|(_, samples)| std::cmp::Reverse(samples.len()));
    let mut best: Option<(i32, Wiring)> = None;
    let mut trials_left = MAX_TRIALS;
    for (trigger, samples) in triggers.iter().filter(|(_, samples)| samples.len() > 1) {
        for wiring in candidates(log, ports, *trigger, samples).into_iter().take(trials_left) {
            trials_left -= 1;
            let score = transfers::score(&wiring.decode(samples.iter().copied()));
            if score > best.as_ref().map(|best| best.0) {
                best = score.map(|score| (score, wiring));
            }
        }
    }
    best.map(|best| best.1)
}
