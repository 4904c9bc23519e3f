//! What a program drives, and what it reads.

use super::state::{Circuit, Phase};
use crate::ports::{LineSet, PORTS, Port, has, is_output, put};
use lcdlab_core::Nanos;

/// What is running the program.
pub trait Processor {
    /// Of the instruction under way, in words.
    fn counter(&self) -> u32;
    /// From what was pushed last.
    fn stack(&self) -> Vec<u8>;
}

impl Circuit {
    /// From `time` on, the program has these pins of `port` as outputs, and these high or pulled
    /// up. Gives whether the inputs may have changed.
    pub fn set_port(
        &mut self,
        time: Nanos,
        port: usize,
        outputs: u8,
        highs: u8,
        processor: &dyn Processor,
    ) -> bool {
        let (Some(old), Some(taken)) =
            (self.activity.ports.get(port), self.activity.bus_lines.get(port))
        else {
            return false;
        };
        let merge = |old: u8, new: u8| old & taken | new & !taken;
        let new = Port { outputs: merge(old.outputs, outputs), highs: merge(old.highs, highs) };
        self.change(time, port, new, processor)
    }

    pub(super) fn change(
        &mut self,
        time: Nanos,
        port: usize,
        new: Port,
        processor: &dyn Processor,
    ) -> bool {
        let Self { activity, phase, sites, .. } = self;
        let old = std::mem::replace(&mut activity.ports[port], new);
        let moved = old.outputs ^ new.outputs | old.highs ^ new.highs;
        if moved == 0 {
            return false;
        }
        // Setting up a port is not yet traffic.
        activity.moved[port] |= old.outputs & moved;
        activity.changes += 1;
        let is_answered = match phase {
            Phase::Trying(trial) => {
                trial.take(time, port, &activity.ports);
                trial.conditions.bus.is_some()
            }
            Phase::Live(live) => {
                let origin =
                    &mut || sites.as_mut()?.origin(processor.counter(), &processor.stack());
                live.wired[port] & moved != 0 && live.take(time, &activity.ports, origin)
            }
        };
        is_answered || moved & !new.outputs != 0
    }

    /// What each port's pins read at `time`, where they are inputs. One with nothing on it follows
    /// its pull-up.
    pub fn inputs(&self, time: Nanos) -> [u8; PORTS] {
        let activity = &self.activity;
        let switch = |levels: LineSet| {
            std::array::from_fn(|port| {
                levels[port] & !activity.switched[port] | activity.switched_high[port]
            })
        };
        match &self.phase {
            Phase::Trying(trial) => switch(trial.answer(&activity.ports)),
            Phase::Live(live) => {
                let mut levels = switch(activity.ports.map(|port| port.highs));
                live.answer(time, &mut levels);
                levels
            }
        }
    }

    /// When the inputs will change by themselves, if they will after `time`.
    pub fn next_answer(&self, time: Nanos) -> Option<Nanos> {
        let Phase::Live(live) = &self.phase else { return None };
        live.busy_until().filter(|&ready| ready > time)
    }

    /// Says that the program has read a pin, so that a trial with other answers might go otherwise.
    pub fn note_read(&mut self) {
        self.activity.has_read = true;
    }

    /// Holds `line` at a level, or lets it go.
    pub fn set_switch(&mut self, line: usize, level: Option<bool>) {
        if line < PORTS * 8 {
            put(&mut self.activity.switched, line, level.is_some());
            put(&mut self.activity.switched_high, line, level == Some(true));
        }
    }

    /// The board's pins that are free to be switched, each with whether it is pulled up.
    pub fn switches(&self) -> Vec<(usize, bool)> {
        let ports = &self.activity.ports;
        let wires = &self.wiring.wires;
        let is_free = |&line: &usize| {
            !is_output(ports, line)
                && !has(&self.activity.moved, line)
                && wires.iter().all(|it| it.1 != line)
        };
        let pulled_up = ports.map(|port| port.highs);
        self.names.header().filter(is_free).map(|line| (line, has(&pulled_up, line))).collect()
    }
}
