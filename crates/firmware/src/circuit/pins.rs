//! What a program drives, and what it reads.

use super::state::Circuit;
use crate::parts::Effect;
use crate::ports::{LineSet, PORTS, Port, has, is_output, place, put};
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
        if port >= PORTS {
            return false;
        }
        let old = self.trial.ports[port];
        let taken = self.trial.bus_lines[port];
        let merge = |old: u8, new: u8| old & taken | new & !taken;
        let new = Port { outputs: merge(old.outputs, outputs), highs: merge(old.highs, highs) };
        self.change(time, port, new, processor)
    }

    /// Gives the lines of `port` that have changed.
    fn store(&mut self, port: usize, new: Port) -> u8 {
        let old = std::mem::replace(&mut self.trial.ports[port], new);
        let moved = old.outputs ^ new.outputs | old.highs ^ new.highs;
        // Setting up a port is not yet traffic.
        self.trial.moved[port] |= old.outputs & moved;
        moved
    }

    /// Gives whether the inputs may have changed.
    pub(super) fn change(
        &mut self,
        time: Nanos,
        port: usize,
        new: Port,
        processor: &dyn Processor,
    ) -> bool {
        let moved = self.store(port, new);
        if moved == 0 {
            return false;
        }
        let is_wired = |circuit: &Self, port: usize, moved: u8| {
            circuit.module.as_ref().is_some_and(|it| it.wired[port] & moved != 0)
        };
        let mut reaches_module = is_wired(self, port, moved);
        let effect = self.trial.fitted.take(time, &self.trial.ports);
        match effect {
            Effect::Nothing => {}
            Effect::Written => {
                for (port, new) in self.trial.fitted.ports() {
                    let moved = self.store(port, new);
                    reaches_module |= is_wired(self, port, moved);
                    self.trial.trace.take(time, port, new);
                }
            }
            Effect::Read => {
                self.trial.has_read = true;
                let levels = self.levels(time);
                self.trial.fitted.send(&levels);
            }
        }
        let Self { module, sites, trial, .. } = self;
        let origin = &mut || sites.as_mut()?.origin(processor.counter(), &processor.stack());
        let is_answered =
            reaches_module && module.as_mut().is_some_and(|it| it.take(time, &trial.ports, origin));
        self.record(time, port);
        let is_on_bus = |&line: &usize| place(line).0 == port && place(line).1 & moved != 0;
        is_answered
            || self.trial.fitted.bus.iter().flatten().any(is_on_bus)
            || moved & !new.outputs != 0
    }

    /// Puts a change of `port` in the trace, with the expander's answer to it.
    fn record(&mut self, time: Nanos, port: usize) {
        let pulled = self.pulled_sda().map(place);
        let of_sda = self.trial.fitted.bus.map(|[_, sda]| place(sda).0);
        for port in [port].into_iter().chain(of_sda) {
            let Port { outputs, highs } = self.trial.ports[port];
            let low = pulled.filter(|it| it.0 == port).map_or(0, |it| it.1);
            self.trial.trace.take(time, port, Port { outputs: outputs | low, highs: highs & !low });
        }
    }

    /// The line of SDA, while the expander holds it low.
    pub(super) fn pulled_sda(&self) -> Option<usize> {
        let [_, sda] = self.trial.fitted.bus?;
        let backpack =
            self.module.as_ref().filter(|it| it.is_on(sda)).and_then(|it| it.lcd().expander());
        backpack.map_or(self.trial.fitted.pulls_sda(), |it| it.pulls_sda()).then_some(sda)
    }

    /// What every line reads at `time`, where it is an input.
    fn levels(&self, time: Nanos) -> LineSet {
        let trial = &self.trial;
        let unswitched = match self.module {
            Some(_) => trial.ports.map(|port| port.highs),
            None => trial.conditions.answer(&trial.ports, &trial.trace.driven),
        };
        let mut levels: LineSet = std::array::from_fn(|port| {
            unswitched[port] & !trial.switched[port] | trial.switched_high[port]
        });
        if let Some([scl, sda]) = trial.fitted.bus {
            put(&mut levels, scl, true);
            put(&mut levels, sda, self.pulled_sda().is_none());
        }
        self.module.iter().for_each(|it| it.answer(time, &trial.pulled_down, &mut levels));
        levels
    }

    /// What each port's pins read at `time`, where they are inputs. One with nothing on it follows
    /// its pull-up.
    pub fn inputs(&self, time: Nanos) -> [u8; PORTS] {
        let levels = self.levels(time);
        std::array::from_fn(|port| levels[port])
    }

    /// When the inputs will change by themselves, if they will after `time`.
    pub fn next_answer(&self, time: Nanos) -> Option<Nanos> {
        self.module.as_ref()?.busy_until().filter(|&ready| ready > time)
    }

    /// Says that the program has read a pin, so that a trial with other answers might go otherwise.
    pub fn note_read(&mut self) {
        self.trial.has_read = true;
    }

    /// The same, where it is known to test `line`. It is enough to tell of a few reads in a row, every 10 ms.
    pub fn note_poll(&mut self, time: Nanos, line: usize) {
        self.note_read();
        let Some(module) = self.module.as_ref().filter(|_| line < PORTS * 8) else { return };
        let trial = &mut self.trial;
        let is_driven =
            module.is_on(line) || is_output(&trial.ports, line) || has(&trial.switched, line);
        // Once a display shows something, a pin that has only ever been pulled up is a button at rest.
        let is_pulled_up = trial.ports[place(line).0].highs & place(line).1 != 0;
        let is_button = is_pulled_up && !has(&trial.trace.driven, line) && module.now() > 0;
        trial.waits.take(time, line, module.now(), !is_driven && !is_button);
        let is_on_bus = trial.fitted.bus.is_some_and(|bus| bus.contains(&line));
        let is_held = is_driven || is_on_bus || is_pulled_up || has(&trial.pulled_down, line);
        if !is_held && trial.floating.iter().all(|it| it.0 != line) {
            trial.floating.push((line, time));
        }
    }

    /// Says whether the processor pulls `line` down. An AVR cannot.
    pub fn set_pull_down(&mut self, line: usize, is_on: bool) {
        if line < PORTS * 8 {
            put(&mut self.trial.pulled_down, line, is_on);
        }
    }

    /// Holds `line` at a level, or lets it go.
    pub fn set_switch(&mut self, line: usize, level: Option<bool>) {
        if line < PORTS * 8 {
            put(&mut self.trial.switched, line, level.is_some());
            put(&mut self.trial.switched_high, line, level == Some(true));
        }
    }

    /// The board's pins that are free to be switched, each with whether it is pulled up.
    pub fn switches(&self) -> Vec<(usize, bool)> {
        let ports = &self.trial.ports;
        let wires = &self.wiring.wires;
        let is_free = |&line: &usize| {
            !is_output(ports, line)
                && !has(&self.trial.moved, line)
                && wires.iter().all(|it| it.1 != line)
        };
        let pulled_up = ports.map(|port| port.highs);
        self.names.header().filter(is_free).map(|line| (line, has(&pulled_up, line))).collect()
    }
}
