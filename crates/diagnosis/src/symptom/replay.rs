//! A timeline's traffic, in a form that can be played quickly to another set-up.

use lcdlab_core::{Bus, Event, Host, Lcd, Nanos, Observer, Op, Pin, Pins, Select, Stamp};
use lcdlab_timeline::{Step, Timeline};

/// Longer traffic is not searched.
const MAX_MOVES: usize = 200_000;

/// One thing that the host does.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    Wait(Nanos),
    Send {
        op: Op,
        paced: bool,
    },
    /// New levels on the module's own pins. A backpack's I²C would take forty times as long to
    /// play.
    Set {
        after: Nanos,
        pins: Pins,
        paced: bool,
    },
}

impl Move {
    pub fn make(self, host: &mut Host) {
        match self {
            Self::Wait(time) => host.wait(time),
            Self::Send { op, paced } => {
                host.set_paced(paced);
                host.send(op, &mut |_, _| {});
            }
            Self::Set { after, pins, paced } => {
                host.wait(after);
                if paced && is_enabled(pins) != is_enabled(host.pins()) {
                    host.wait(host.lcd().ready_at(Select::Both).saturating_sub(host.now()));
                }
                host.set_pins(pins, &mut |_, _| {});
            }
        }
    }
}

pub fn is_enabled(pins: Pins) -> bool {
    pins.get(Pin::E) || pins.get(Pin::E2)
}

#[derive(Clone, Debug, Default)]
pub struct Traffic {
    pub moves: Vec<Move>,
    /// For each count of steps, from 0, how many moves they make.
    pub ends: Vec<usize>,
    /// Whether the moves are ops. If not, they are what arrived, after any faults.
    pub is_of_ops: bool,
}

struct MoveRecorder<'a> {
    moves: &'a mut Vec<Move>,
    last: (Nanos, Option<Pins>),
    paced: bool,
}

impl Observer for MoveRecorder<'_> {
    fn event(&mut self, _: Stamp, _: Event) {}

    fn pins_set(&mut self, time: Nanos, lcd: &Lcd) {
        let pins = lcd.levels().with(Pin::Scl, true).with(Pin::Sda, true);
        let pins = if pins.get(Pin::Rw) { pins.with_db(0xFF) } else { pins };
        // An expander's port is high from power-on, which is no strobe.
        let is_untouched = self.last.1.is_none() && is_enabled(pins) && pins.get(Pin::Rw);
        if self.last.1 != Some(pins) && !is_untouched {
            self.moves.push(Move::Set { after: time - self.last.0, pins, paced: self.paced });
            self.last = (time, Some(pins));
        }
    }
}

impl Traffic {
    /// The first `count` steps; `None` if they are too many, or the start is forgotten.
    pub fn of(timeline: &Timeline, count: usize) -> Option<Self> {
        if count > timeline.step_count().min(MAX_MOVES) || !timeline.is_whole() {
            return None;
        }
        if timeline.is_recorded() || matches!(timeline.end().lcd().setup().bus, Bus::I2c(_)) {
            return Self::of_pins(timeline, count);
        }
        let as_move = |(index, step): (usize, &Step)| match step.op {
            Some(op) => Move::Send { op, paced: step.is_paced() },
            None => Move::Wait(step.time - timeline.time_after(index)),
        };
        let moves = timeline.steps_in(..count).enumerate().map(as_move).collect();
        Some(Self { moves, ends: (0..=count).collect(), is_of_ops: true })
    }

    fn of_pins(timeline: &Timeline, count: usize) -> Option<Self> {
        let steps = timeline.steps_in(..count);
        let polls = timeline.is_recorded() && steps.clone().any(|it| it.op == Some(Op::ReadStatus));
        let mut moves = Vec::new();
        let mut ends = vec![0];
        let mut moment = timeline.moment(0);
        let mut recorder = MoveRecorder { moves: &mut moves, last: (0, None), paced: false };
        for step in steps {
            recorder.paced = polls || step.is_paced();
            timeline.redo(&mut moment, step, &mut recorder);
            ends.push(Some(recorder.moves.len()).filter(|&count| count <= MAX_MOVES)?);
        }
        Some(Self { moves, ends, is_of_ops: false })
    }
}
