//! Follows a run, and turns its actions into driver calls.

use crate::constants::{Delay, slowest};
use crate::drawing::Pictures;
use crate::fold::Loop;
use crate::plan::{Call, Names, Plan};
use lcdlab_core::{Bus, Cell, Host, Op, Ram, Select, Setup};
use lcdlab_script::{Action, Code, Diagnostic, Script, Severity, Trace, trace};
use std::mem::take;

/// Keeps lines short, and strings within what every compiler takes.
const LONGEST_TEXT: usize = 40;
const MOST_BYTES: usize = 8;

struct Planner {
    setup: Setup,
    /// The slowest chip that the code must suit, fed the same strobes, to learn what each needs.
    slow: Host,
    delays: [u64; 6],
    calls: Vec<Call>,
    loops: Vec<Loop>,
    /// Whether the next byte may join the last call.
    joinable: bool,
    /// The initialisation, once it has ended.
    init: Option<Vec<Call>>,
    glyphs: Names<u8>,
    patterns: Names<Vec<u8>>,
    pictures: Option<Pictures>,
    /// Whether the frame buffer holds drawing that has not been sent.
    dirty: bool,
    /// Whether the steps being told of are parts of a drawing call that was already made.
    skipping: bool,
    /// Set when the drawing functions cannot do what the script does.
    bypassed: bool,
}

/// With `buffered`, a graphic script draws with the driver's own functions if it can. One that
/// also writes raw bytes is given as the bytes that it sends.
pub fn plan(script: &Script, buffered: bool) -> Result<Plan, Vec<Diagnostic>> {
    let setup = *script.setup();
    let mut planner = Planner {
        setup,
        slow: Host::new(slowest(&setup)),
        delays: Delay::ALL.map(|delay| delay.microseconds(&setup) * 1000),
        calls: Vec::new(),
        loops: Vec::new(),
        joinable: false,
        init: None,
        glyphs: Names::default(),
        patterns: Names::default(),
        pictures: (buffered && script.only_draws()).then(|| Pictures::new(setup.rom)),
        dirty: false,
        skipping: false,
        bypassed: false,
    };
    let run = trace(script, &mut |trace| planner.follow(trace));
    let stops = |found: &&Diagnostic| {
        found.severity() == Severity::Error && found.code != Code::ExpectFailed
    };
    let errors: Vec<_> = run.diagnostics().iter().filter(stops).cloned().collect();
    if !errors.is_empty() {
        return Err(errors);
    }
    if planner.bypassed {
        return plan(script, false);
    }
    planner.flush();
    planner.end_init();
    Ok(Plan {
        setup,
        init: planner.init.unwrap_or_default(),
        show: planner.calls,
        glyphs: planner.glyphs.table,
        patterns: planner.patterns.table,
        pictures: planner.pictures,
    })
}

impl Planner {
    fn follow(&mut self, trace: Trace) {
        if !self.skipping && matches!(trace, Trace::Action(_) | Trace::LoopStart | Trace::Turn) {
            self.flush();
        }
        match trace {
            Trace::Action(_) if self.skipping => {}
            Trace::Action(action) => return self.act(action),
            Trace::Whole(action) => self.draw(action),
            Trace::WholeEnd => self.skipping = false,
            Trace::Initialised => self.end_init(),
            Trace::LoopStart => self.loops.push(Loop::after(take(&mut self.calls))),
            Trace::Turn => {
                if let Some(innermost) = self.loops.last_mut() {
                    innermost.add_turn(take(&mut self.calls));
                }
            }
            Trace::LoopEnd => self.calls = self.loops.pop().map(Loop::finish).unwrap_or_default(),
            _ => {}
        }
        self.joinable = false;
    }

    fn draw(&mut self, action: &Action) {
        self.end_init();
        self.skipping = self.pictures.is_some();
        match (action, &mut self.pictures) {
            (Action::Draw(drawing), Some(pictures)) => match pictures.figures(drawing) {
                Some(figures) => {
                    self.calls.extend(figures.into_iter().map(Call::Draw));
                    self.dirty = true;
                }
                None => self.bypassed = true,
            },
            (&Action::Scroll { lines, absolute }, Some(_)) => {
                self.flush();
                self.calls.push(Call::Scroll { lines, absolute });
            }
            _ => {}
        }
    }

    fn flush(&mut self) {
        if take(&mut self.dirty) {
            self.calls.push(Call::Flush);
        }
    }

    /// Initialisation ends with `init`, or else before the first content.
    fn end_init(&mut self) {
        let top_level =
            self.loops.first_mut().map_or(&mut self.calls, |outermost| &mut outermost.before);
        self.init.get_or_insert_with(|| take(top_level));
    }

    fn act(&mut self, action: &Action) {
        let sets_up = matches!(
            action,
            Action::Wake(_)
                | Action::Wait(_)
                | Action::Op(
                    Op::Command(..0x40)
                        | Op::Nibble { rs: false, .. }
                        | Op::Select(_)
                        | Op::Backlight(_)
                )
        );
        // A graphic `init` writes data, and says when it is done.
        if !sets_up && !self.setup.module.glass.is_graphic() {
            self.end_init();
        }
        let whole = match action {
            Action::Wait(duration) => return self.calls.push(Call::Wait(*duration)),
            Action::Wake(wait) => return self.wake(*wait),
            Action::Goto { cell, address } if *address == self.home_address(*cell) => {
                Some(Call::Goto(*cell))
            }
            Action::Upload { name, code, rows } => Some(Call::Upload(
                self.glyphs.index(name, *code),
                self.patterns.index(name, rows.clone()),
            )),
            Action::Show { name, code } => Some(Call::Show(self.glyphs.index(name, *code))),
            _ => None,
        };
        let calls: Vec<Call> = action.ops(self.setup.bus).flat_map(|op| self.lower(op)).collect();
        let ordinary = !calls.iter().any(|call| matches!(call, Call::Delay(_)));
        match whole.filter(|_| ordinary) {
            Some(call) => self.push(call),
            None => calls.into_iter().for_each(|call| self.push(call)),
        }
    }

    /// The address of `cell` with no display shift, which is all that the driver's `goto` knows.
    fn home_address(&self, cell: Cell) -> u8 {
        let site = self.setup.module.glass.site(cell);
        site.line * 0x40 + site.offset
    }

    /// The waits are the datasheet's rather than the model's: a warm chip may be in any state.
    fn wake(&mut self, wait: u64) {
        self.strobe(false, 0x30);
        let delay = match wait {
            0 => Delay::Instruction,
            1..=100_000 => Delay::SecondWake,
            _ => Delay::FirstWake,
        };
        if delay == Delay::FirstWake {
            self.calls.push(Call::Comment("Three function sets reach 8-bit mode from any state."));
        }
        self.calls.extend([Call::Strobe { rs: false, byte: 0x30 }, Call::Delay(delay)]);
    }

    fn lower(&mut self, op: Op) -> Vec<Call> {
        let in_ddram =
            self.slow.lcd().hd44780().iter().all(|chip| chip.registers().ram == Ram::Ddram);
        let graphic = self.setup.module.glass.is_graphic();
        let call = match op {
            Op::Command(code) if graphic => Call::Command(code),
            Op::Data(byte) if graphic => Call::Bytes(vec![byte]),
            Op::Reset => Call::Reset,
            Op::Command(code @ ..=0x03) => {
                return self.write(false, code, Call::Command(code), Delay::Clear);
            }
            Op::Command(code) => {
                return self.write(false, code, Call::Command(code), Delay::Instruction);
            }
            Op::Data(code @ 0x10..) if in_ddram => {
                return self.write(true, code, Call::Text(vec![code]), Delay::Data);
            }
            Op::Data(byte) => return self.write(true, byte, Call::Bytes(vec![byte]), Delay::Data),
            Op::Nibble { rs, value } => {
                let need = self.strobe(rs, value << 4);
                return self.strobe_calls(rs, value << 4, need).collect();
            }
            Op::Select(select) => Call::Select(select),
            Op::Backlight(on) => Call::Backlight(on),
            _ => Call::Read { rs: op == Op::ReadData },
        };
        self.slow.send(op, &mut |_, _| {});
        vec![call]
    }

    /// `usual`, which waits `allows`, unless the chip takes the byte in some unusual way.
    fn write(&mut self, rs: bool, byte: u8, usual: Call, allows: Delay) -> Vec<Call> {
        let first = if self.setup.bus == Bus::EightBit { 0 } else { self.strobe(rs, byte) };
        let last = if self.setup.bus == Bus::EightBit { byte } else { byte << 4 };
        let need = self.strobe(rs, last);
        if first > 0 {
            return self
                .strobe_calls(rs, byte & 0xF0, first)
                .chain(self.strobe_calls(rs, last, need))
                .collect();
        }
        let more = self.delay(need).filter(|_| need > self.delays[allows as usize]);
        std::iter::once(usual).chain(more).collect()
    }

    /// Sends one strobe to the slow chip, and gives the wait that it then needs.
    fn strobe(&mut self, rs: bool, byte: u8) -> u64 {
        let op = match (self.setup.bus, rs) {
            (Bus::EightBit, false) => Op::Command(byte),
            (Bus::EightBit, true) => Op::Data(byte),
            _ => Op::Nibble { rs, value: byte >> 4 },
        };
        self.slow.send(op, &mut |_, _| {});
        self.slow.ready_at() - self.slow.now()
    }

    fn strobe_calls(&self, rs: bool, byte: u8, need: u64) -> impl Iterator<Item = Call> + use<> {
        std::iter::once(Call::Strobe { rs, byte }).chain(self.delay(need))
    }

    /// The shortest named delay that covers `need`.
    fn delay(&self, need: u64) -> Option<Call> {
        let enough =
            Delay::ALL.into_iter().zip(self.delays).filter(|&(_, time)| need > 0 && time >= need);
        enough.min_by_key(|&(_, time)| time).map(|(delay, _)| Call::Delay(delay))
    }

    fn push(&mut self, call: Call) {
        match (self.calls.last_mut(), &call) {
            (Some(Call::Text(text)), Call::Text(more))
                if self.joinable && text.len() < LONGEST_TEXT =>
            {
                text.extend(more)
            }
            (Some(Call::Bytes(bytes)), Call::Bytes(more))
                if self.joinable && bytes.len() < MOST_BYTES =>
            {
                bytes.extend(more)
            }
            // The driver's `goto` selects the chip itself.
            (Some(last @ Call::Select(Select::First | Select::Second)), Call::Goto(_)) => {
                *last = call
            }
            _ => self.calls.push(call),
        }
        self.joinable = true;
    }
}
