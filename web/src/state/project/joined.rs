//! A project's files end to end, which is how the workers count its lines.

use super::files::Project;
use lcdlab_script::Span;

/// A stretch of one of the editor's files.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub file: usize,
    pub span: Span,
}

/// Where a file stands in the joined text.
#[derive(Clone, Copy, Default)]
pub struct Part {
    pub file: usize,
    pub lines_before: u32,
    bytes_before: usize,
}

/// The parts of a joined text, in order.
pub struct Parts(pub Vec<Part>);

impl Parts {
    /// The place in its own file of `span`, which is of the joined text.
    pub fn locate(&self, span: Span) -> Option<Place> {
        let part = self.0.iter().rfind(|part| part.lines_before < span.line)?;
        let span = Span {
            line: span.line - part.lines_before,
            start: span.start.saturating_sub(part.bytes_before),
            end: span.end.saturating_sub(part.bytes_before),
        };
        Some(Place { file: part.file, span })
    }
}

impl Project {
    /// Headers come first, so that every other file has their definitions.
    fn reading_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.files().len()).collect();
        order.sort_by_key(|&file| !self.files()[file].is_header());
        order
    }

    pub fn joined_text(&self) -> String {
        let texts = self.reading_order().into_iter().map(|file| &*self.files()[file].text);
        texts.collect::<Vec<_>>().join("\n")
    }

    pub fn parts(&self) -> Parts {
        let mut next = Part::default();
        let mut parts = Vec::new();
        for file in self.reading_order() {
            parts.push(Part { file, ..next });
            let text = &self.files()[file].text;
            next.lines_before += text.split('\n').count() as u32;
            next.bytes_before += text.len() + 1;
        }
        Parts(parts)
    }
}
