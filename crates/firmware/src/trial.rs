//! One trial run of a program whose wiring is not known yet: what it does, and what it is answered.

use crate::ports::{LineSet, PORTS, Port, Ports, has, level, place, put};
use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Bus, Lcd, Nanos, Pin, Pins, Setup};
use lcdlab_timeline::{Change, Recording};

/// A trial ends early once it has this many.
const MAX_CHANGES: usize = 200_000;

/// What an input reads while nothing is known to be on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answers {
    /// Low if it has been an output, as a busy flag that is over; otherwise as its pull-up has it.
    Usual,
    /// High, as an idle I²C bus is.
    High,
    /// Low, for a busy flag that is polled before the first write.
    Low,
}

/// What sets one trial apart from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conditions {
    pub answers: Answers,
    /// The lines of SCL and SDA, if they are known.
    pub bus: Option<[usize; 2]>,
    /// Where a backpack is on that bus.
    pub address: u8,
}

impl Conditions {
    pub const FIRST: Self =
        Self { answers: Answers::Usual, bus: None, address: Backpack::COMMON.address };
}

pub struct WiringTrial {
    pub conditions: Conditions,
    backpack: Lcd,
    /// Of SCL and SDA, with the backpack's answers.
    pub bus: Recording,
    /// Each with its time and its port.
    changes: Vec<(Nanos, usize, Port)>,
    /// The lines that have been outputs.
    pub driven: LineSet,
}

impl WiringTrial {
    pub fn new(conditions: Conditions) -> Self {
        let mut setup = Setup::default();
        setup.bus = Bus::I2c(Backpack { address: conditions.address, ..Backpack::COMMON });
        Self {
            conditions,
            backpack: Lcd::new(setup),
            bus: Recording::default(),
            changes: Vec::new(),
            driven: [0; PORTS],
        }
    }

    pub fn is_full(&self) -> bool {
        self.changes.len() >= MAX_CHANGES
    }

    pub fn change_count(&self) -> usize {
        self.changes.len()
    }

    /// Takes `ports`, of which `port` has changed.
    pub fn take(&mut self, time: Nanos, port: usize, ports: &Ports) {
        self.driven[port] |= ports[port].outputs;
        if self.is_full() {
            return;
        }
        // Each must have a time of its own, or only the last would count.
        let time = self.changes.last().map_or(1, |last| last.0 + 1).max(time);
        self.changes.push((time, port, ports[port]));
        let Some([scl, sda]) =
            self.conditions.bus.filter(|bus| bus.iter().any(|&line| place(line).0 == port))
        else {
            return;
        };
        let [scl, sda] = [scl, sda].map(|line| level(ports, line).unwrap_or(true));
        self.backpack.set_pins(
            time,
            Pins::IDLE.with(Pin::Scl, scl).with(Pin::Sda, sda),
            &mut |_, _| {},
        );
        self.bus.changes.push(Change::new(time.min(Change::LATEST), self.backpack.levels()));
    }

    /// What the inputs read.
    pub fn answer(&self, ports: &Ports) -> LineSet {
        let mut levels = std::array::from_fn(|port| match self.conditions.answers {
            Answers::Usual => ports[port].highs & !self.driven[port],
            Answers::High => 0xFF,
            Answers::Low => 0x00,
        });
        if let Some([scl, sda]) = self.conditions.bus {
            put(&mut levels, scl, true);
            put(&mut levels, sda, self.backpack.expander().is_none_or(|chip| !chip.pulls_sda()));
        }
        levels
    }

    /// The lines that are only ever pulled low and let go, as a bus with pull-ups is.
    fn open_drains(&self) -> LineSet {
        let mut pushed = [0; PORTS];
        let mut outputs = [0; PORTS];
        let mut let_go = [0; PORTS];
        for &(_, port, now) in &self.changes {
            pushed[port] |= now.outputs & now.highs;
            let_go[port] |= std::mem::replace(&mut outputs[port], now.outputs) & !now.outputs;
        }
        let mut lines = std::array::from_fn(|port| let_go[port] & !pushed[port]);
        self.conditions.bus.iter().flatten().for_each(|&line| put(&mut lines, line, true));
        lines
    }

    /// The lines that have moved, or have been outputs.
    pub fn used(&self) -> LineSet {
        let mut used = self.driven;
        let mut pulled_up = [0; PORTS];
        for &(_, port, now) in &self.changes {
            used[port] |= std::mem::replace(&mut pulled_up[port], now.highs) & !now.highs;
        }
        used
    }

    /// What a logic analyser on `lines` would have seen. Any other line that floats keeps its
    /// level.
    pub fn levels(&self, lines: &[usize]) -> Vec<(Nanos, u64)> {
        let open_drains = self.open_drains();
        let mut levels = open_drains;
        let mut ports = Ports::default();
        let mut answers = self.bus.changes.iter().peekable();
        let gather = |levels: &LineSet| {
            lines.iter().rev().fold(0, |all, &line| all << 1 | u64::from(has(levels, line)))
        };
        let mut all = vec![(0, gather(&levels))];
        for &(time, port, now) in &self.changes {
            let held = levels[port] & !(ports[port].highs & !ports[port].outputs);
            levels[port] = now.highs | !now.outputs & (held | open_drains[port]);
            ports[port] = now;
            if let Some(([_, sda], answer)) =
                self.conditions.bus.zip(answers.next_if(|it| it.time() <= time))
            {
                put(&mut levels, sda, answer.pins().get(Pin::Sda));
            }
            all.push((time, gather(&levels)));
        }
        all
    }
}
