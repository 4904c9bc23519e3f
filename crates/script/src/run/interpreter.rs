//! Walks the statements. Those that depend on the kind of module are compiled elsewhere.

use super::bench::{Bench, Stopped};
use super::character::Pen;
use super::graphic::Easel;
use super::loops::Loop;
use super::spare::Spare;
use super::{Action, Run, Trace};
use crate::program::{Kind, Statement};
use crate::watch::Watcher;
use crate::{Code, Diagnostic, Script};
use lcdlab_core::{Lcd, Op, Select};

pub type Flow = Result<(), Stopped>;

struct Repeat<'a> {
    turns: Loop,
    body: &'a [Statement],
    after: &'a [Statement],
}

pub struct Interpreter<'a, 'l> {
    pub script: &'a Script,
    pub bench: Bench<'a>,
    pub pen: Pen,
    pub easel: Easel,
    pub spare: Spare,
    /// The frame that each glyph is at.
    pub frames: Vec<usize>,
    /// What is left of the current block.
    rest: &'a [Statement],
    /// The `repeat`s that it is within. They are not on the call stack, so that a run can pause.
    open: Vec<Repeat<'a>>,
    listener: Option<&'l mut dyn FnMut(Trace)>,
}

impl<'a, 'l> Interpreter<'a, 'l> {
    pub fn new(
        script: &'a Script,
        watcher: Box<dyn Watcher<'a> + 'a>,
        listener: Option<&'l mut dyn FnMut(Trace)>,
    ) -> Self {
        Self {
            script,
            bench: Bench::new(script.setup, watcher),
            pen: Pen::default(),
            easel: Easel::default(),
            spare: Spare::new(script),
            frames: vec![0; script.glyphs.len()],
            rest: &script.statements,
            open: Vec::new(),
            listener,
        }
    }

    pub fn run(mut self) -> Run {
        while self.advance() {}
        self.bench.finish()
    }

    /// Does one statement, or ends one turn of a loop. Gives false once there is nothing to do.
    pub fn advance(&mut self) -> bool {
        let flow = if let [statement, rest @ ..] = self.rest {
            self.rest = rest;
            self.bench.begin(statement);
            self.tell(Trace::Statement(statement.span));
            self.statement(&statement.kind)
        } else if let Some(repeat) = self.open.pop() {
            self.go_round(repeat)
        } else {
            return false;
        };
        // A run that stops keeps what it did, and has said why.
        if flow.is_err() {
            (self.rest, self.open) = (&[], Vec::new());
        }
        true
    }

    pub fn lcd(&self) -> &Lcd {
        self.bench.host().lcd()
    }

    fn go_round(&mut self, mut repeat: Repeat<'a>) -> Flow {
        if self.next_turn(&mut repeat.turns)? {
            self.rest = repeat.body;
            self.open.push(repeat);
        } else {
            self.rest = repeat.after;
        }
        Ok(())
    }

    fn statement(&mut self, kind: &'a Kind) -> Flow {
        match kind {
            Kind::Ops(ops) => ops.iter().try_for_each(|&op| self.raw(op)),
            Kind::Data { bytes, .. } => bytes.iter().try_for_each(|&byte| self.raw(Op::Data(byte))),
            Kind::Wait(duration) => self.act(&Action::Wait(*duration)),
            Kind::Pacing { auto } => {
                self.bench.paced = *auto || self.is_traced();
                Ok(())
            }
            Kind::Init => self.init(),
            Kind::Glyph(index) => self.show_frame(*index, 0),
            Kind::Frame { glyph, number } => {
                self.show_frame(*glyph, number.unwrap_or(self.frames[*glyph] + 1))
            }
            Kind::Repeat { count, body } => {
                let turns = self.start_loop(*count);
                self.go_round(Repeat { turns, body, after: self.rest })
            }
            _ if self.is_graphic() => self.graphic_statement(kind),
            _ => self.character_statement(kind),
        }
    }

    fn is_graphic(&self) -> bool {
        self.script.setup.module.glass.is_graphic()
    }

    pub fn is_traced(&self) -> bool {
        self.listener.is_some()
    }

    pub fn select(&mut self, select: Select) -> Flow {
        if self.script.setup.module.glass.chips() == 1 || self.bench.host().select() == select {
            return Ok(());
        }
        self.send(Op::Select(select))
    }

    fn show_frame(&mut self, index: usize, frame: usize) -> Flow {
        self.frames[index] = frame;
        let glyph = &self.script.glyphs[index];
        if self.is_graphic() {
            Ok(())
        } else {
            self.upload(&glyph.name, glyph.slot, glyph.rows(frame))
        }
    }

    fn raw(&mut self, op: Op) -> Flow {
        match op {
            Op::Select(select) => self.easel.select = select,
            Op::Backlight(_) | Op::Reset => {}
            _ if self.is_graphic() => self.select(self.easel.select)?,
            _ => {}
        }
        self.send(op)?;
        let module = self.script.setup.module;
        if matches!(op, Op::Backlight(_)) && !module.has_backlight() {
            let message = || format!("The {} has no backlight, so this does nothing.", module.name);
            self.bench
                .report(Code::NoBacklight, 0, &|| Diagnostic::new(Code::NoBacklight, message()));
        }
        Ok(())
    }

    /// `init` brings its own waits, the last included, so that it works under manual pacing too.
    fn init(&mut self) -> Flow {
        self.tell(Trace::Initialising);
        let paced = std::mem::replace(&mut self.bench.paced, true);
        if self.is_graphic() { self.init_graphic() } else { self.init_characters() }?;
        self.bench.paced = paced;
        let host = self.bench.host();
        self.bench.wait(host.ready_at() - host.now())?;
        self.tell(Trace::Initialised);
        Ok(())
    }

    /// A loop within one statement.
    pub fn repeat(&mut self, count: u32, turn: &dyn Fn(&mut Self) -> Flow) -> Flow {
        let mut turns = self.start_loop(count);
        while self.next_turn(&mut turns)? {
            turn(self)?;
        }
        Ok(())
    }

    fn start_loop(&mut self, count: u32) -> Loop {
        self.tell(Trace::LoopStart);
        Loop::new(count, self.open.last().map(|outer| &outer.turns), &self.bench)
    }

    /// Ends the turn that is under way, if any, and gives whether there is another.
    fn next_turn(&mut self, turns: &mut Loop) -> Result<bool, Stopped> {
        if turns.has_begun() {
            self.tell(Trace::Turn);
        }
        let more = turns.next(&mut self.bench)?;
        if !more {
            self.tell(Trace::LoopEnd);
        }
        Ok(more)
    }

    pub fn send(&mut self, op: Op) -> Flow {
        self.act(&Action::Op(op))
    }

    pub fn act(&mut self, action: &Action) -> Flow {
        self.tell(Trace::Action(action));
        for op in action.ops(self.script.setup.bus) {
            let events = self.bench.send(op)?;
            self.pen.follow(events);
            self.easel.follow(events);
        }
        match action.wait() {
            0 => Ok(()),
            duration => self.bench.wait(duration),
        }
    }

    pub fn tell(&mut self, trace: Trace) {
        if let Some(listener) = &mut self.listener {
            listener(trace);
        }
    }
}
