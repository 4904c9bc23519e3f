//! A timeline with its diagnostics.

use crate::syntax::{Kind, Statement};
use crate::{Diagnostic, Script, Span, remedy};
use lcdlab_core::{Nanos, Start};
use lcdlab_diagnosis::symptom::{Search, Sighting, Symptom};
use lcdlab_diagnosis::{Outcome, Severity};
use lcdlab_timeline::{Moment, Sample, Shown, Step, Timeline};
use std::ops::{Range, RangeBounds};

/// What a script or a recording did.
#[derive(Clone, Debug)]
pub struct Run {
    pub(crate) timeline: Timeline,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) screens: Vec<(Span, Range<usize>)>,
}

/// A run that nothing has looked into.
impl From<Timeline> for Run {
    fn from(timeline: Timeline) -> Self {
        Self { timeline, diagnostics: Vec::new(), screens: Vec::new() }
    }
}

/// A run of traffic that no script made, such as a capture's.
impl From<Outcome> for Run {
    fn from(outcome: Outcome) -> Self {
        Self::of(outcome, &Script::default())
    }
}

impl Run {
    /// `script` is what made the traffic.
    pub(crate) fn of(Outcome { timeline, problems, .. }: Outcome, script: &Script) -> Self {
        let module = timeline.end().lcd().setup().module;
        let found = problems.into_iter().map(|it| remedy::diagnostic(it, script, module));
        let diagnostics = script.notes.iter().cloned().chain(found).collect();
        Self { timeline, diagnostics, screens: Vec::new() }
    }

    /// Every step, in order. For a live run the first call copies them all, which
    /// [`Run::step_count`], [`Run::step`] and [`Run::steps_in`] never do.
    pub fn steps(&self) -> &[Step] {
        self.timeline.steps()
    }

    /// How many steps there are.
    pub fn step_count(&self) -> usize {
        self.timeline.step_count()
    }

    /// The step at `index`, counted from 0.
    pub fn step(&self, index: usize) -> Option<&Step> {
        self.timeline.step(index)
    }

    /// The steps whose indices are in `range`, which may reach past the end.
    pub fn steps_in(
        &self,
        range: impl RangeBounds<usize>,
    ) -> impl DoubleEndedIterator<Item = &Step> + ExactSizeIterator + Clone {
        self.timeline.steps_in(range)
    }

    /// The state at the end.
    pub fn end(&self) -> &Moment {
        self.timeline.end()
    }

    /// The state after `count` steps, or at the end if there are fewer.
    pub fn moment(&self, count: usize) -> Moment {
        self.timeline.moment(count)
    }

    /// Each `screen` statement that has run, and the steps of its first turn.
    pub fn screens(&self) -> &[(Span, Range<usize>)] {
        &self.screens
    }

    /// Each different glass that stood for 0.2 s or more, and the last one: at most 100, in order.
    pub fn shown(&self) -> Vec<Shown> {
        self.timeline.shown()
    }

    /// The state that the module started in.
    pub fn start(&self) -> Start {
        self.timeline.start()
    }

    /// Whether it still has its first steps, which a long run of firmware forgets.
    pub fn is_whole(&self) -> bool {
        self.timeline.is_whole()
    }

    /// The time after `count` steps.
    pub fn time_after(&self, count: usize) -> Nanos {
        self.timeline.time_after(count)
    }

    /// How many steps have ended by `time`.
    pub fn steps_by(&self, time: Nanos) -> usize {
        self.timeline.steps_by(time)
    }

    /// Gives `sample` the bus as it is before these `steps`, and after each change during them.
    pub fn waveform(&self, steps: Range<usize>, sample: &mut dyn FnMut(Sample)) {
        self.timeline.waveform(steps, sample);
    }

    /// Starts a search for what would make a real glass differ from this run's as was seen.
    pub fn search(&self, sightings: Vec<Sighting>) -> Search {
        Search::new(&self.timeline, sightings)
    }

    /// The same, with what its set-up `script` earns: each `seen` there is taken to be of this
    /// run's end.
    #[must_use]
    pub fn compared_with(mut self, script: &Script) -> Self {
        let sighting = |statement: &Statement| match &statement.kind {
            Kind::Seen { row, marks } => {
                Some(Sighting { step: usize::MAX, symptom: Symptom::Row(*row, marks.clone()) })
            }
            _ => None,
        };
        let mut search = self.search(script.statements.iter().filter_map(sighting).collect());
        search.advance(&|| true);
        let module = self.end().lcd().setup().module;
        self.diagnostics
            .splice(..0, search.problem().map(|it| remedy::diagnostic(it, script, module)));
        self.diagnostics.extend(script.notes.iter().map(|note| Diagnostic {
            span: None,
            fix: None,
            ..note.clone()
        }));
        self
    }

    /// The byte that each `read` returned.
    pub fn reads(&self) -> &[u8] {
        self.timeline.reads()
    }

    /// What went wrong, in the order in which it happened.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether there is a diagnostic at least as grave as `severity`.
    pub fn has(&self, severity: Severity) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity() <= severity)
    }

    /// The same steps with other diagnostics, as for the source that the script was made from.
    #[must_use]
    pub fn with_diagnostics(self, diagnostics: Vec<Diagnostic>) -> Self {
        Self { diagnostics, ..self }
    }

    /// Puts a diagnostic from reading the file before the others.
    pub fn add_note(&mut self, note: Diagnostic) {
        self.diagnostics.insert(0, note);
    }
}
