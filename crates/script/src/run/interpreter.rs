//! Walks the statements. Those that depend on the kind of module are compiled elsewhere.

use super::bench::{Bench, Stopped};
use super::character::Pen;
use super::graphic::Easel;
use super::spare::Spare;
use super::{Action, Run, Trace};
use crate::program::{Kind, Statement};
use crate::watch::Watcher;
use crate::{Code, Diagnostic, Script, limits};
use lcdlab_core::{Lcd, Op, Select};

/// More than a loop can spend before it settles into its own cost.
const STEADY_STEPS: usize = 30_000;

pub type Flow = Result<(), Stopped>;

pub struct Interpreter<'a, 'l> {
    pub script: &'a Script,
    pub bench: Bench<'a>,
    pub pen: Pen,
    pub easel: Easel,
    pub spare: Spare,
    /// The frame that each glyph is at.
    pub frames: Vec<usize>,
    /// How many more times the loops around it will run the current block.
    turns_ahead: u64,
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
            turns_ahead: 0,
            listener,
        }
    }

    pub fn run(mut self) -> Run {
        // A run that stops keeps what it did, and has said why.
        self.block(&self.script.statements).ok();
        self.bench.finish()
    }

    pub fn lcd(&self) -> &Lcd {
        self.bench.host().lcd()
    }

    fn block(&mut self, statements: &'a [Statement]) -> Flow {
        for statement in statements {
            self.bench.begin(statement);
            self.tell(Trace::Statement(statement.span));
            self.statement(&statement.kind)?;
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
            Kind::Repeat { count, body } => self.repeat(*count, &|this| this.block(body)),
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

    pub fn repeat(&mut self, count: u32, turn: &dyn Fn(&mut Self) -> Flow) -> Flow {
        self.tell(Trace::LoopStart);
        let (outer, mut mark) = (self.turns_ahead, (0, self.bench.step_count()));
        for done in 1..=u64::from(count) {
            let left = u64::from(count) - done;
            self.turns_ahead = outer.saturating_mul(count.into()).saturating_add(left);
            turn(self)?;
            self.tell(Trace::Turn);
            // A loop that is heading far past the limit is refused now, not minutes from now.
            // Its first stretch is no guide, since redrawing the same picture costs nothing.
            let (turns, steps) = (done - mark.0, self.bench.step_count() - mark.1);
            if steps >= STEADY_STEPS {
                let ahead = (steps as u64).saturating_mul(self.turns_ahead) / turns;
                if mark.0 > 0 && ahead > limits::STEPS as u64 * 11 / 10 {
                    return Err(self
                        .bench
                        .stop(Diagnostic::new(Code::Limit, limits::TOO_MANY_STEPS)));
                }
                mark = (done, self.bench.step_count());
            }
        }
        self.turns_ahead = outer;
        self.tell(Trace::LoopEnd);
        Ok(())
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
