//! One way to take the channels as a parallel bus, and the bytes that it gives.
//!
//! It does not recognise traffic with only data.

use crate::clues::{Mapping, channel, channels_of};
use crate::fault::DriverFault;
use crate::graphic::kinship;
use crate::strobes::{Strobes, is_high};
use lcdlab_core::Pin;
use std::cell::RefCell;
use std::collections::HashMap;

/// How many bytes are judged. A graphic display needs more, as it is mostly cleared first.
const MAX_BYTES: usize = 400;
const MAX_GRAPHIC_BYTES: usize = 4000;
/// A graphic driver sends no more instructions than this in a row, as a rule.
const MAX_INSTRUCTION_RUN: usize = 16;
/// The transfers that may be in longer runs all the same.
const MAX_LONG_RUN_PERCENT: usize = 25;
/// The half bytes that waking the chip leaves, and the bytes after which one more is allowed.
const BROKEN_AT_THE_START: usize = 2;
const BYTES_PER_BROKEN: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    FourBit,
    EightBit,
    Graphic,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::FourBit, Self::EightBit, Self::Graphic];
}

/// All but the data lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Control {
    pub kind: Kind,
    pub e: usize,
    /// One that is not recorded is low.
    pub rs: Option<usize>,
    pub rw: Option<usize>,
    /// With one, the bytes are those that the driver means.
    pub fault: Option<DriverFault>,
}

impl Control {
    /// Whether a strobe at these levels is for data.
    pub fn is_data(self, levels: u64) -> bool {
        self.rs.is_some_and(|rs| is_high(levels, rs))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub control: Control,
    /// From DB7 down.
    pub data: Vec<usize>,
}

impl Reading {
    /// `None` if `mapping` is no parallel bus.
    pub fn of(mapping: &[(Pin, usize)], is_graphic: bool) -> Option<Self> {
        let data: Vec<_> = (0..8).rev().map_while(|line| channel(mapping, Pin::Db(line))).collect();
        let kind = match data.len() {
            4 if !is_graphic => Kind::FourBit,
            8 if is_graphic => Kind::Graphic,
            8 => Kind::EightBit,
            _ => return None,
        };
        let [e, rs, rw] = [Pin::E, Pin::Rs, Pin::Rw].map(|pin| channel(mapping, pin));
        Some(Self { control: Control { kind, e: e?, rs, rw, fault: None }, data })
    }

    pub fn mapping(&self) -> Mapping {
        let Control { e, rs, rw, .. } = self.control;
        let control = [(Pin::Rs, rs), (Pin::Rw, rw), (Pin::E, Some(e))];
        let data = (0..8).rev().map(Pin::Db).zip(self.data.iter().copied()).collect::<Vec<_>>();
        let control = control.into_iter().filter_map(|(pin, line)| Some((pin, line?)));
        control.chain(data.into_iter().rev()).collect()
    }

    /// The channels of RS and the data, a bit each.
    pub fn bus(&self) -> u64 {
        self.data.iter().chain(&self.control.rs).fold(0, |set, line| set | 1 << line)
    }

    /// The channels that it uses, a bit each.
    pub fn used(&self) -> u64 {
        channels_of(&self.mapping())
    }
}

/// A write, before it is known which lines carry it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Transfer {
    pub rs: bool,
    pub first: u64,
    /// On four lines.
    pub second: u64,
}

impl Transfer {
    #[inline]
    pub fn byte(&self, data: &[usize]) -> u8 {
        let gather =
            |levels: u64| data.iter().fold(0, |byte, line| byte << 1 | (levels >> line) as u8 & 1);
        if data.len() == 4 {
            gather(self.first) << 4 | gather(self.second)
        } else {
            gather(self.first)
        }
    }
}

/// The writes that some control lines frame.
pub struct Transfers {
    pub all: Vec<Transfer>,
    /// Where each instruction is among them, and how many bytes of data follow it.
    pub instructions: Vec<(usize, usize)>,
    /// The channels that differ from one strobe to another.
    pub varying: u64,
    /// The runs of data that end in half a byte.
    pub broken: usize,
    kinships: RefCell<HashMap<[usize; 2], f32>>,
}

impl Transfers {
    pub fn new(strobes: &Strobes, control: Control) -> Self {
        let Control { kind, rw, fault, .. } = control;
        let writes =
            strobes.levels.iter().copied().filter(|&it| rw.is_none_or(|rw| !is_high(it, rw)));
        let limit = if kind == Kind::Graphic { MAX_GRAPHIC_BYTES } else { MAX_BYTES };
        let transfer = |first, second| {
            let rs = control.is_data(first);
            let is_swapped = fault.is_some_and(|it| it.swaps(rs));
            let [first, second] = if is_swapped { [second, first] } else { [first, second] };
            Transfer { rs, first, second }
        };
        let mut all = Vec::new();
        let mut broken = 0;
        if kind == Kind::FourBit {
            let writes: Vec<u64> = writes.take(limit * 2).collect();
            let runs: Vec<_> =
                writes.chunk_by(|&a, &b| control.is_data(a) == control.is_data(b)).collect();
            for (index, run) in runs.iter().enumerate() {
                // A waking nibble stands alone at the start of its run; a file may end anywhere.
                let is_cut = index + 1 == runs.len() && (index > 0 || writes.len() == limit * 2);
                let skip = if is_cut { 0 } else { run.len() % 2 };
                broken += usize::from(skip == 1 && index > 0);
                all.extend(run[skip..].chunks_exact(2).map(|pair| transfer(pair[0], pair[1])));
            }
        } else {
            all.extend(writes.take(limit).map(|levels| transfer(levels, 0)));
        }
        let mut instructions: Vec<(usize, usize)> = Vec::new();
        for (index, transfer) in all.iter().enumerate() {
            match instructions.last_mut() {
                _ if !transfer.rs => instructions.push((index, 0)),
                Some((_, count)) => *count += 1,
                None => {}
            }
        }
        Self { all, instructions, varying: strobes.varying, broken, kinships: RefCell::default() }
    }

    /// Whether they have the shape of a driver's traffic, whatever their bytes.
    pub fn are_plausible(&self, kind: Kind) -> bool {
        let instructions = || self.all.split(|it| it.rs).map(<[Transfer]>::len);
        let count = self.instructions.len();
        // A select that is taken for RS makes instructions of half the picture.
        let is_mostly_dots = instructions().filter(|&run| run > MAX_INSTRUCTION_RUN).sum::<usize>()
            * 100
            <= self.all.len() * MAX_LONG_RUN_PERCENT;
        count > 0
            && self.broken <= BROKEN_AT_THE_START + self.all.len() / BYTES_PER_BROKEN
            && (kind != Kind::Graphic || is_mostly_dots)
    }

    /// How well the data holds together as a picture, with its lines in this order.
    pub fn smoothness(&self, data: &[usize]) -> f32 {
        let columns = |pair: [usize; 2]| {
            self.all
                .iter()
                .filter(|it| it.rs)
                .map(move |it| pair.map(|line| is_high(it.first, line)))
        };
        let mut known = self.kinships.borrow_mut();
        let pairs = data.windows(2).flat_map(|pair| [[pair[0], pair[1]], [pair[1], pair[0]]]);
        pairs.map(|pair| *known.entry(pair).or_insert_with(|| kinship(columns(pair)))).sum::<f32>()
            / 2.0
    }
}
