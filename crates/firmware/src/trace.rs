//! The start of what a run does with its lines, as a logic analyser would have it.

use crate::ports::{LineSet, Port, Ports, has, put};
use lcdlab_core::Nanos;

const MAX_CHANGES: usize = 200_000;
/// A line with more changes than this crowds out the others.
const MAX_QUIET_CHANGES: usize = MAX_CHANGES / 20;

#[derive(Debug, Default)]
pub struct Trace {
    /// Each with its time and its port.
    changes: Vec<(Nanos, usize, Port)>,
    ports: Ports,
    /// The lines that have been outputs.
    pub driven: LineSet,
    /// The lines that are left out.
    pub muted: LineSet,
}

impl Trace {
    pub fn is_full(&self) -> bool {
        self.changes.len() >= MAX_CHANGES
    }

    pub fn change_count(&self) -> usize {
        self.changes.len()
    }

    /// From `time` on, `port` is as `now`. It need not have changed.
    pub fn take(&mut self, time: Nanos, port: usize, now: Port) {
        let heard = !self.muted[port];
        let now = Port { outputs: now.outputs & heard, highs: now.highs & heard };
        self.driven[port] |= now.outputs;
        if self.is_full() || std::mem::replace(&mut self.ports[port], now) == now {
            return;
        }
        // Each must have a time of its own, or only the last would count.
        let time = self.changes.last().map_or(1, |last| last.0 + 1).max(time);
        self.changes.push((time, port, now));
    }

    /// The lines that take up much of it.
    pub fn busy_lines(&self) -> Vec<usize> {
        let mut ports = Ports::default();
        let mut counts = vec![0; ports.len() * 8];
        for &(_, port, now) in &self.changes {
            let old = std::mem::replace(&mut ports[port], now);
            let moved = old.outputs ^ now.outputs | old.highs ^ now.highs;
            (0..8).for_each(|bit| counts[port * 8 + bit] += usize::from(moved >> bit & 1));
        }
        (0..counts.len()).filter(|&line| counts[line] > MAX_QUIET_CHANGES).collect()
    }

    /// The lines that are only ever pulled low and let go, as a bus with pull-ups is.
    fn open_drains(&self) -> LineSet {
        let mut pushed = LineSet::default();
        let mut outputs = LineSet::default();
        let mut let_go = LineSet::default();
        for &(_, port, now) in &self.changes {
            pushed[port] |= now.outputs & now.highs;
            let_go[port] |= std::mem::replace(&mut outputs[port], now.outputs) & !now.outputs;
        }
        std::array::from_fn(|port| let_go[port] & !pushed[port])
    }

    /// The lines that have moved, or have been outputs.
    pub fn used(&self) -> LineSet {
        let mut used = self.driven;
        let mut pulled_up = LineSet::default();
        for &(_, port, now) in &self.changes {
            used[port] |= std::mem::replace(&mut pulled_up[port], now.highs) & !now.highs;
        }
        used
    }

    /// The changes of `lines`, a bit for each. `bus` has pull-ups, and any other line that floats
    /// keeps its level.
    pub fn levels(&self, lines: &[usize], bus: Option<[usize; 2]>) -> Vec<(Nanos, u64)> {
        let mut open_drains = self.open_drains();
        bus.into_iter().flatten().for_each(|line| put(&mut open_drains, line, true));
        let mut wanted = LineSet::default();
        lines.iter().for_each(|&line| put(&mut wanted, line, true));
        let mut levels = open_drains;
        let mut ports = Ports::default();
        let gather = |levels: &LineSet| {
            lines.iter().rev().fold(0, |all, &line| all << 1 | u64::from(has(levels, line)))
        };
        let mut all = vec![(0, gather(&levels))];
        for &(time, port, now) in &self.changes {
            let before = levels[port];
            let held = before & !(ports[port].highs & !ports[port].outputs);
            levels[port] = now.highs | !now.outputs & (held | open_drains[port]);
            ports[port] = now;
            if (before ^ levels[port]) & wanted[port] != 0 {
                all.push((time, gather(&levels)));
            }
        }
        all
    }
}
