//! A project's files end to end, with a line end between them. Every span is of that one text.

use crate::project::SourceFile;
use lcdlab_script::Span;
use std::ops::Range;
use std::rc::Rc;

/// Where a file stands in the joined text.
pub struct Part {
    pub name: Rc<str>,
    pub range: Range<usize>,
    pub lines_before: u32,
}

pub struct Sources {
    pub text: String,
    pub parts: Vec<Part>,
}

impl Sources {
    pub fn new(files: &[SourceFile]) -> Self {
        let mut text = String::new();
        let mut parts = Vec::new();
        let mut lines_before = 0;
        for file in files {
            if !parts.is_empty() {
                text.push('\n');
            }
            let start = text.len();
            text += &file.text;
            parts.push(Part { name: file.name.clone(), range: start..text.len(), lines_before });
            lines_before += file.text.split('\n').count() as u32;
        }
        Self { text, parts }
    }

    /// The index of the file that has `span`.
    pub fn file_of(&self, span: Span) -> usize {
        self.parts.partition_point(|part| part.range.start <= span.start).saturating_sub(1)
    }

    /// As a message names it: `12`, or `lcd.c:12` where there are several files.
    pub fn line_name(&self, span: Span) -> String {
        match &self.parts[..] {
            [] | [_] => span.line.to_string(),
            parts => {
                let part = &parts[self.file_of(span)];
                format!("{}:{}", part.name, span.line - part.lines_before)
            }
        }
    }
}
