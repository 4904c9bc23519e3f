//! The stretch of a script whose glass is in view: it lasts until the next wait, clear or screen.

use super::history::History;
use crate::edit;
use lcdlab_script::syntax::{Kind, Statement};
use lcdlab_script::text::indent_at;
use lcdlab_script::{Moment, Run, Script, Span};

/// A longer run is not followed again for each key. What is added then goes at its end.
const MAX_STEPS: usize = 50_000;

/// What is on the glass at one moment of a run.
pub struct Scene<'a> {
    pub(super) source: &'a str,
    pub(super) script: &'a Script,
    pub(super) history: History,
    /// The steps up to its end.
    pub(super) end: usize,
    pub(super) moment: Moment,
    insertion: Insertion,
    steps_after: usize,
}

/// A place for a new statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Insertion {
    before: String,
    after: String,
}

impl Insertion {
    /// The script with `statement` there.
    pub fn with(&self, statement: &str) -> String {
        [&self.before, statement, &self.after].concat()
    }

    fn at_the_end(source: &str) -> Self {
        // No script holds this, so it marks the place.
        let marked = edit::append_content(source, "\u{FFFF}");
        let (before, after) = marked.rsplit_once('\u{FFFF}').unwrap_or((source, ""));
        Self { before: before.into(), after: after.into() }
    }

    /// On a line of its own after `last`, or on the same line if more follows there.
    fn after(source: &str, last: Span) -> Self {
        let rest = source[last.end..].split('\n').next().unwrap_or_default();
        let (at, gap) = match rest.trim_start().starts_with([';', '}']) {
            true => (last.end, "; ".into()),
            false => (last.end + rest.len(), format!("\n{}", indent_at(source, last.start))),
        };
        Self { before: source[..at].to_owned() + &gap, after: source[at..].into() }
    }

    fn in_empty_block(source: &str, screen: Span) -> Self {
        let head = source[..screen.end - 1].trim_end();
        Self { before: format!("{head}\n  "), after: format!("\n{}", &source[screen.end - 1..]) }
    }
}

fn ends_a_scene(statement: &Statement) -> bool {
    statement.any(&mut |it| {
        matches!(it.kind, Kind::Wait(_) | Kind::Clear | Kind::Screen { .. } | Kind::Init)
    })
}

/// The last statement of the scene that holds the byte `at`, and the screen that it is in.
fn last_of(block: &[Statement], at: usize) -> Option<(Option<&Statement>, Option<&Statement>)> {
    let index = block.iter().position(|it| it.span.end > at)?;
    let last = &block[index + block[index + 1..].iter().take_while(|it| !ends_a_scene(it)).count()];
    if !matches!(last.kind, Kind::Screen { .. }) {
        return Some((Some(last), None));
    }
    let inner = last.body().first().filter(|first| at >= first.span.start || !ends_a_scene(first));
    Some((inner.and_then(|_| last_of(last.body(), at)?.0), Some(last)))
}

impl<'a> Scene<'a> {
    /// `script` must be `source` parsed, with no error, and `run` its run.
    pub fn new(source: &'a str, script: &'a Script, run: &Run, position: usize) -> Self {
        let total = run.step_count();
        let history = if total > MAX_STEPS { History::default() } else { History::of(script) };
        let started = history
            .starts
            .partition_point(|&(_, step)| step < position.max(1) || position >= total);
        let current = history.starts[..started].last().map(|(span, _)| span.start);
        let found = current.and_then(|at| last_of(script.statements(), at));
        let (insertion, last) = match found {
            Some((None, Some(screen))) if screen.body().is_empty() => {
                (Insertion::in_empty_block(source, screen.span), Some(screen.span))
            }
            Some((Some(last), screen)) if screen.is_some() || position < total => {
                (Insertion::after(source, last.span), Some(last.span))
            }
            _ => (Insertion::at_the_end(source), None),
        };
        let is_later = |(span, _): &&(Span, usize)| {
            last.is_some_and(|last| {
                span.start >= last.end || Some(span.start) < current.filter(|&at| at < last.start)
            })
        };
        let end = history.starts[started..].iter().find(is_later).map_or(total, |&(_, step)| step);
        Self {
            source,
            script,
            history,
            end,
            moment: run.moment(end),
            insertion,
            steps_after: total - end,
        }
    }

    /// Where a statement goes that adds to it.
    pub fn insertion(&self) -> &Insertion {
        &self.insertion
    }

    /// How many steps follow it. An edit to it leaves that as it is, so it can be found again.
    pub fn steps_after(&self) -> usize {
        self.steps_after
    }

    /// The statements that have run since the glass was last cleared, each once.
    pub(super) fn statements(&self) -> Vec<&'a Statement> {
        let ran = self
            .history
            .starts
            .iter()
            .rev()
            .filter(|&&(_, step)| step < self.end || self.steps_after == 0);
        let mut all: Vec<&Statement> = Vec::new();
        for statement in ran.filter_map(|(span, _)| self.script.statement_at(span.start)) {
            if matches!(statement.kind, Kind::Clear | Kind::Screen { .. } | Kind::Init) {
                break;
            }
            all.retain(|other| other.span != statement.span);
            all.insert(0, statement);
        }
        all
    }
}
