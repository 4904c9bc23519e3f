//! A project's files as their author wrote them.

use super::edits::{Edit, Shifts, apply};
use super::{entities, fences, margin, times_sign};
use crate::Language;
use crate::project::{Layout, SourceFile};
use lcdlab_script::Span;

/// Entities come twice, because a blog that is moved often escapes its own escapes.
const PASSES: [fn(&str, Language) -> Vec<Edit>; 5] = [
    |text, _| fences::edits(text),
    entities::edits,
    entities::edits,
    |text, _| margin::edits(text),
    times_sign::edits,
];

/// The way back from cleaned files to those that were given.
pub struct Origins {
    /// For each file, those of every pass that changed it.
    shifts: Vec<Vec<Shifts>>,
    layout: Layout,
    given_layout: Layout,
}

pub fn clean(given: &[SourceFile], language: Language) -> (Vec<SourceFile>, Origins) {
    let mut files = given.to_vec();
    let mut shifts = Vec::new();
    for file in &mut files {
        let mut own_shifts = Vec::new();
        for pass in PASSES {
            let edits = pass(&file.text, language);
            if !edits.is_empty() {
                let (text, shift) = apply(&file.text, &edits);
                file.text = text.into();
                own_shifts.push(shift);
            }
        }
        shifts.push(own_shifts);
    }
    let origins = Origins { shifts, layout: Layout::of(&files), given_layout: Layout::of(given) };
    (files, origins)
}

impl Origins {
    /// Where `span`, which is of the cleaned files end to end, lies in those that were given.
    pub fn given_span(&self, span: Span) -> Span {
        let back = |offset: usize| {
            let file = self.layout.file_at(offset);
            let own = offset - self.layout.bytes_before(file);
            let passes = self.shifts.get(file).into_iter().flatten().rev();
            self.given_layout.bytes_before(file) + passes.fold(own, |own, shifts| shifts.back(own))
        };
        Span { start: back(span.start), end: back(span.end), ..span }
    }
}
