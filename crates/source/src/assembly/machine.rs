//! Runs a program's steps from its start, and logs what it does to the ports.
//!
//! No interrupt fires. Return addresses are kept apart from the stack, so a program that changes
//! one is not followed.

use super::cells::{self, Cell, Pin, PortPart};
use super::delays;
use super::effects::may_reach_display;
use super::forks::{EXIT, Fork};
use super::log::{Call, Ending, Entry, Event, Log, Loss};
use super::loops::{Loops, Moment};
use super::memory::{self, Memory};
use super::program::Program;
use super::stand_ins::StandIns;
use super::steps::{Action, Place};
use super::value::Value;
use crate::limits;
use crate::names::{Role, is_delay, words};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

const MAX_STEPS: usize = limits::STEPS / 5;
/// A turn of a delay loop with more accesses than this is not looked at.
const MAX_ACCESSES: usize = 1 << 16;
/// Looking at this many accesses counts as one step.
const ACCESSES_PER_STEP: usize = 16;
/// The guesses that can wait at once for their ways to meet.
const MAX_OPEN_FORKS: usize = 16;

struct Frame {
    call: usize,
    number: usize,
    stack: usize,
    argument: Option<Cell>,
}

struct Machine<'a> {
    program: &'a Program,
    stand_ins: &'a StandIns,
    memory: Memory<'a>,
    loops: Loops<'a>,
    entries: Vec<Entry>,
    calls: Vec<Call>,
    frames: Vec<Frame>,
    stack: Vec<Value>,
    forks: BTreeMap<usize, Rc<Fork>>,
    /// Guesses whose ways have not met yet, each with its depth of calls.
    open_forks: Vec<(Rc<Fork>, usize)>,
    /// The steps whose guess or loss has been logged.
    noted: BTreeSet<usize>,
    /// What a missing routine does: whether it might reach the display, or how long it waits.
    judged: BTreeMap<usize, (bool, Option<u64>)>,
    /// The register in which stand-ins take their byte, and the likeliest for the next call.
    accumulator: Option<Cell>,
    argument: Option<Cell>,
    /// The step that is running, or that led to a routine which has no line of its own.
    current: usize,
    steps: usize,
    nanoseconds: u64,
    dropped_accesses: usize,
    /// When a step last did more than count.
    last_work: usize,
}

/// `busy_pin` reads low.
pub fn run(program: &Program, stand_ins: &StandIns, busy_pin: Option<Pin>) -> Log {
    let mut machine = Machine {
        program,
        stand_ins,
        memory: Memory::new(program, busy_pin),
        loops: Loops::new(program),
        entries: Vec::new(),
        calls: Vec::new(),
        frames: Vec::new(),
        stack: Vec::new(),
        forks: BTreeMap::new(),
        open_forks: Vec::new(),
        noted: BTreeSet::new(),
        judged: BTreeMap::new(),
        accumulator: None,
        argument: None,
        current: program.start,
        steps: 0,
        nanoseconds: 0,
        dropped_accesses: 0,
        last_work: 0,
    };
    let mut at = program.start;
    machine.loops.enter(at, machine.now());
    let ending = loop {
        match machine.step(at) {
            Continue(next) => at = next,
            Break(ending) => break ending,
        }
    };
    let port_at_reset = memory::at_reset(program.family, cells::port(0, PortPart::Latch));
    Log { entries: machine.entries, calls: machine.calls, ending, port_at_reset }
}

/// In nanoseconds, from a name such as `delay_500ms`.
fn named_time(name: &str) -> u64 {
    let time = |pair: &[String]| match (u64::from(pair[0].parse::<u16>().ok()?), &*pair[1]) {
        (count, "ms") => Some(count * 1_000_000),
        (count, "s" | "sec") => Some(count * 1_000_000_000),
        _ => None,
    };
    words(name).windows(2).find_map(time).unwrap_or(0)
}

impl Machine<'_> {
    fn now(&self) -> Moment {
        Moment {
            steps: self.steps,
            nanoseconds: self.nanoseconds,
            entries: self.entries.len(),
            accesses: self.dropped_accesses + self.memory.accesses.len(),
            stack: self.stack.len(),
            frame: self.frames.last().map_or(0, |frame| frame.number),
        }
    }

    fn log(&mut self, event: Event) {
        let call = self.frames.last().map(|frame| frame.call);
        self.entries.push(Entry { event, step: self.current, call, nanoseconds: self.nanoseconds });
    }

    fn log_once(&mut self, event: Event) {
        if self.noted.insert(self.current) {
            self.log(event);
        }
    }

    fn log_ports(&mut self) {
        for event in std::mem::take(&mut self.memory.events) {
            self.log(event);
        }
    }

    /// Runs the step at `at`, and gives the next.
    fn step(&mut self, at: usize) -> ControlFlow<Ending, usize> {
        self.steps += 1 + std::mem::take(&mut self.loops.work);
        self.nanoseconds = self.nanoseconds.saturating_add(self.program.family.nanoseconds());
        if self.steps > MAX_STEPS {
            return Break(Ending::Limit(self.current, self.loops.longest_running(self.steps)));
        } else if self.frames.len() > limits::NESTING {
            return Break(Ending::Limit(self.current, None));
        }
        if self.memory.accesses.len() > MAX_ACCESSES {
            self.dropped_accesses += self.memory.accesses.drain(..MAX_ACCESSES / 2).len();
        }
        self.close_forks(at);
        let action = &self.program.steps[at].action;
        let is_stand_in = self.stand_in(at);
        if !is_stand_in && !matches!(action, Action::Missing(_) | Action::Nowhere) {
            self.current = at;
        }
        if !delays::only_counts(action, &mut self.memory) {
            self.last_work = self.steps;
        }
        let next = if is_stand_in { self.leave() } else { self.act(at, action) };
        self.log_ports();
        let next = next?;
        let is_jump = matches!(action, Action::Jump(_) | Action::Branch { .. }) && !is_stand_in;
        if is_jump && next <= at {
            self.skip_delay(at, next);
            if let Some(endless) = self.loops.turn(at, next, self.now(), self.memory.hash) {
                return Break(Ending::Loop(endless));
            }
        } else {
            self.loops.enter(next, self.now());
        }
        Continue(next)
    }

    fn act(&mut self, at: usize, action: &Action) -> ControlFlow<Ending, usize> {
        match action {
            Action::Nothing => {}
            Action::Assign { to, from, flags } => {
                let value = self.memory.evaluate(from, Some(to));
                self.memory.set(to, value);
                flags.iter().for_each(|&flag| self.memory.set_flag(flag, value));
                self.note_argument(to);
            }
            Action::Branch { test, on_zero, to } => {
                return Continue(self.branch(at, test, *on_zero, *to));
            }
            Action::Jump(to) => return Continue(*to),
            Action::JumpBy(address) => {
                let address = self.memory.evaluate(address, None);
                return self.jump_by(at, address);
            }
            Action::Call(to) => {
                self.enter(at);
                return Continue(*to);
            }
            Action::Return => return self.leave(),
            Action::Push(from) => self.stack.push(self.memory.get(from)),
            Action::Pop(_) if self.frames.last().is_some_and(|it| it.stack >= self.stack.len()) => {
                return self.give_up(Loss::ReturnAddress);
            }
            Action::Pop(to) => {
                self.memory.set(to, self.stack.pop().unwrap_or(Value::UNKNOWN));
                self.note_argument(to);
            }
            Action::Stop => return Break(Ending::Stop),
            Action::Unknown(name) => self.pass_over(at, name, Loss::Instruction),
            Action::Missing(name) => {
                self.pass_over(at, name, Loss::Routine);
                return self.leave();
            }
            Action::Nowhere => return self.give_up(Loss::Target),
        }
        Continue(at + 1)
    }

    fn give_up(&mut self, loss: Loss) -> ControlFlow<Ending, usize> {
        self.log(Event::Lost(loss));
        Break(Ending::Stop)
    }

    fn enter(&mut self, step: usize) {
        let caller = self.frames.last().map(|frame| frame.call);
        self.frames.push(Frame {
            call: self.calls.len(),
            number: self.steps,
            stack: self.stack.len(),
            argument: self.argument,
        });
        self.calls.push(Call { step, caller, entries: self.entries.len()..usize::MAX });
    }

    fn leave(&mut self) -> ControlFlow<Ending, usize> {
        self.close_forks(EXIT);
        self.log_ports();
        let Some(frame) = self.frames.pop() else { return Break(Ending::Stop) };
        // A delay's counter is no argument, and the accumulator may be a result.
        if self.argument.is_some() && !self.has_loaded_accumulator() {
            self.argument = frame.argument;
        }
        let call = &mut self.calls[frame.call];
        call.entries.end = self.entries.len();
        let next = call.step + 1;
        if call.entries.is_empty() {
            self.calls.truncate(frame.call);
        }
        Continue(next)
    }

    fn jump_by(&mut self, at: usize, address: Value) -> ControlFlow<Ending, usize> {
        let is_reading = address.unknown | address.sensed != 0;
        if is_reading && self.program.is_table_of_returns(at + 1) {
            self.memory.write(cells::ACCUMULATOR, u8::MAX, Value::UNKNOWN);
            return self.leave();
        }
        match address.known().and_then(|address| self.program.addresses.get(&address)) {
            Some(&to) => Continue(to),
            None => self.give_up(Loss::Target),
        }
    }

    fn branch(&mut self, at: usize, test: &Place, on_zero: bool, to: usize) -> usize {
        let is_zero = self.memory.get(test).is_zero();
        let by_level = if (is_zero.bits == 1) == on_zero { to } else { at + 1 };
        if is_zero.unknown == 0 {
            return by_level;
        }
        self.last_work = self.steps;
        self.log_ports();
        let fork = self.forks.entry(at).or_insert_with(|| {
            let fork = Fork::new(self.program, at, to);
            self.steps += fork.work / 2;
            Rc::new(fork)
        });
        let fork = fork.clone();
        // On a board at rest an input pin does not change, so a wait for one goes on.
        let is_pin = is_zero.sensed != 0;
        let way = match fork.waiting_way {
            Some(way) if is_pin => return way,
            None if is_pin && fork.meeting.is_none() => by_level,
            _ => fork.shorter_way,
        };
        let entered = self.loops.entered(fork.head).unwrap_or(self.entries.len());
        let wait_start = fork.waiting_way.map(|_| entered);
        let is_open = self.open_forks.iter().any(|(other, _)| Rc::ptr_eq(other, &fork));
        let opens = !is_pin && fork.meeting.is_some() && self.open_forks.len() < MAX_OPEN_FORKS;
        let keeps_values = !opens && !is_open && !fork.effects.cells.is_empty();
        let effects = fork.effects.clone();
        self.log_once(Event::Guess { effects, is_taken: way == to, keeps_values, wait_start });
        if opens && !is_open {
            self.open_forks.push((fork, self.frames.len()));
        }
        way
    }

    /// Forgets what is in doubt, for the guesses whose ways meet at `at`.
    fn close_forks(&mut self, at: usize) {
        let depth = self.frames.len();
        self.open_forks.retain(|(fork, own_depth)| {
            let meets = *own_depth == depth && (fork.meeting == Some(at) || at == EXIT);
            for &(cell, mask) in fork.in_doubt.iter().filter(|_| meets) {
                self.memory.write(cell, mask, Value::UNKNOWN);
                self.steps += 1;
            }
            !meets
        });
    }

    fn skip_delay(&mut self, jump: usize, head: usize) {
        let now = self.now();
        let Some(then) = self.loops.last_turn(jump, head, now) else { return };
        let is_idle =
            self.last_work <= then.steps && then.entries == now.entries && then.stack == now.stack;
        let first_access = then.accesses.checked_sub(self.dropped_accesses).filter(|_| is_idle);
        let Some(first_access) = first_access else { return };
        self.steps += (now.accesses - then.accesses) / ACCESSES_PER_STEP;
        let turns = delays::skip_turns(&mut self.memory, first_access).unwrap_or(0);
        let time = (now.nanoseconds - then.nanoseconds).saturating_mul(turns.into());
        self.nanoseconds = self.nanoseconds.saturating_add(time);
    }

    fn has_loaded_accumulator(&self) -> bool {
        self.argument == Some(self.accumulator.unwrap_or(cells::ACCUMULATOR))
    }

    fn note_argument(&mut self, to: &Place) {
        match *to {
            Place::Cell(cells::CARRY | cells::ZERO | cells::NEGATIVE | cells::SCRATCH) => {}
            Place::Cell(cell) if !self.has_loaded_accumulator() => self.argument = Some(cell),
            _ => {}
        }
    }

    /// Whether a name stands in for the routine at `at`. If so, the call is logged.
    fn stand_in(&mut self, at: usize) -> bool {
        let Some((name, role)) = self.stand_ins.roles.get(&at) else { return false };
        let cell = self.argument.take().or(self.accumulator).unwrap_or(cells::ACCUMULATOR);
        if matches!(role, Role::Command | Role::Data) {
            self.accumulator.get_or_insert(cell);
        }
        let argument = self.memory.stored(cell);
        self.log(Event::Named { name: name.clone(), role: *role, argument });
        true
    }

    /// For an instruction or a routine of which only the name is known.
    fn pass_over(&mut self, at: usize, name: &str, loss: Loss) {
        let judge = || (may_reach_display(name), is_delay(name).then(|| named_time(name)));
        let (may_reach, delay) = *self.judged.entry(at).or_insert_with(judge);
        if may_reach {
            self.log_once(Event::Lost(loss));
        }
        self.nanoseconds = self.nanoseconds.saturating_add(delay.unwrap_or(0));
        if delay.is_none() {
            let accumulator = self.accumulator.unwrap_or(cells::ACCUMULATOR);
            for cell in [accumulator, cells::CARRY, cells::ZERO] {
                self.memory.write(cell, u8::MAX, Value::UNKNOWN);
            }
            self.argument = None;
        }
    }
}
