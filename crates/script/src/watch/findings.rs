//! Collects diagnostics, each once, with a count.

use super::Place;
use crate::{Code, Diagnostic, limits};

#[derive(Default)]
pub struct Findings {
    /// In order of time, each with the detail that tells it from others of its code.
    found: Vec<(u32, Diagnostic)>,
}

impl Findings {
    /// `describe` is called only the first time, so that a fault in a long loop stays cheap.
    pub fn add(
        &mut self,
        code: Code,
        detail: u32,
        place: Place,
        describe: &dyn Fn() -> Diagnostic,
    ) {
        let full = self.found.len() >= limits::ERRORS;
        let same = |(other, found): &&mut (u32, Diagnostic)| {
            found.code == code && (*other == detail || full)
        };
        if let Some((_, found)) = self.found.iter_mut().find(same) {
            found.count += 1;
            return;
        }
        let span = place.statement.map(|statement| statement.span);
        let diagnostic =
            Diagnostic { span, step: Some(place.step), time: place.time, ..describe() };
        let at = self.found.partition_point(|(_, other)| other.step <= diagnostic.step);
        self.found.insert(at, (detail, diagnostic));
    }

    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.found.into_iter().map(|(_, diagnostic)| diagnostic).collect()
    }
}
