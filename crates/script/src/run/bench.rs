//! Does steps one by one, keeps them, and shows each to the watch.

use super::moment::Pace;
use super::{CHECKPOINT_STEPS, Moment, Run, Step};
use crate::program::Statement;
use crate::watch::{Findings, Place, Watcher};
use crate::{Code, Diagnostic, limits};
use lcdlab_core::{Event, Host, MAX_TIME, Nanos, Op, Setup, Stamp};

/// The run cannot go on. The reason is among the diagnostics.
pub struct Stopped;

pub struct Bench<'a> {
    run: Run,
    watcher: Box<dyn Watcher<'a> + 'a>,
    findings: Findings,
    events: Vec<(Stamp, Event)>,
    pub statement: Option<&'a Statement>,
    /// How many steps came before the current statement.
    pub statement_start: usize,
    pub paced: bool,
}

impl<'a> Bench<'a> {
    pub fn new(setup: Setup, watcher: Box<dyn Watcher<'a> + 'a>) -> Self {
        let run = Run {
            steps: Vec::new(),
            checkpoints: Vec::new(),
            end: Moment::new(setup),
            reads: Vec::new(),
            diagnostics: Vec::new(),
            recording: None,
        };
        Self {
            run,
            watcher,
            findings: Findings::default(),
            events: Vec::new(),
            statement: None,
            statement_start: 0,
            paced: true,
        }
    }

    pub fn moment(&self) -> &Moment {
        &self.run.end
    }

    pub fn host(&self) -> &Host {
        &self.run.end.host
    }

    pub fn begin(&mut self, statement: &'a Statement) {
        (self.statement, self.statement_start) = (Some(statement), self.run.steps.len());
    }

    /// Gives what the chips made of `op`.
    pub fn send(&mut self, op: Op) -> Result<&[(Stamp, Event)], Stopped> {
        self.watcher.before(op, self.run.end.host());
        self.step(Some(op), 0)?;
        self.run.reads.extend(self.run.end.last_read());
        let place = self.place();
        self.watcher.observe(place, &self.events, self.run.end.lcd(), &mut self.findings);
        Ok(&self.events)
    }

    pub fn step_count(&self) -> usize {
        self.run.steps.len()
    }

    pub fn wait(&mut self, duration: Nanos) -> Result<(), Stopped> {
        self.step(None, self.host().now() + duration)
    }

    fn step(&mut self, op: Option<Op>, time: Nanos) -> Result<(), Stopped> {
        if self.run.steps.len() == limits::STEPS {
            return Err(self.stop(Diagnostic::new(Code::Limit, limits::TOO_MANY_STEPS)));
        }
        if time > MAX_TIME {
            return Err(self.stop(Diagnostic::new(Code::Limit, limits::TOO_LONG)));
        }
        let run = &mut self.run;
        if run.steps.len().is_multiple_of(CHECKPOINT_STEPS) {
            run.checkpoints.push(run.end.clone());
        }
        let line = self.statement.map_or(0, |statement| statement.span.line);
        let step =
            Step { time, line, op, pace: if self.paced { Pace::Auto } else { Pace::Manual } };
        self.events.clear();
        run.end.replay(&step, &mut |stamp, event| self.events.push((stamp, event)));
        run.steps.push(Step { time: run.end.host.now(), ..step });
        Ok(())
    }

    fn place(&self) -> Place<'a> {
        let step = self.run.steps.len();
        let opens_statement = step == self.statement_start + 1;
        Place { statement: self.statement, opens_statement, step, time: self.host().now() }
    }

    /// Reports a problem of the current statement; `detail` tells its repeats from others.
    pub fn report(&mut self, code: Code, detail: u32, describe: &dyn Fn() -> Diagnostic) {
        self.findings.add(code, detail, self.place(), describe);
    }

    pub fn stop(&mut self, error: Diagnostic) -> Stopped {
        self.report(error.code, 0, &|| error.clone());
        Stopped
    }

    pub fn finish(mut self) -> Run {
        self.watcher.finish(self.run.end.lcd(), &mut self.findings);
        Run { diagnostics: self.findings.into_diagnostics(), ..self.run }
    }
}
