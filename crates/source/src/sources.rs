//! A project's files end to end, with a line end between them. Every span is of that one text.

use crate::project::{Layout, SourceFile};
use lcdlab_script::Span;
use std::cmp::Reverse;
use std::ops::Range;
use std::rc::Rc;

pub struct Sources {
    pub text: String,
    /// Each file's name, and where it stands in the text.
    pub parts: Vec<Part>,
    layout: Layout,
}

pub struct Part {
    pub name: Rc<str>,
    pub range: Range<usize>,
    pub lines_before: u32,
}

impl Sources {
    pub fn new(files: &[SourceFile]) -> Self {
        let layout = Layout::of(files);
        let part = |(index, file): (usize, &SourceFile)| {
            let start = layout.bytes_before(index);
            Part {
                name: file.name.clone(),
                range: start..start + file.text.len(),
                lines_before: layout.lines_before(index),
            }
        };
        let parts = files.iter().enumerate().map(part).collect();
        let text = files.iter().map(|file| &*file.text).collect::<Vec<_>>().join("\n");
        Self { text, parts, layout }
    }

    /// The file that `path` names in the file `from`: the one whose name ends most like it, and of
    /// those the nearest. Case is ignored, as on Windows.
    pub fn find(&self, path: &str, from: usize) -> Option<usize> {
        let alike = |a: &mut dyn Iterator<Item = &str>, b: &mut dyn Iterator<Item = &str>| {
            a.zip(b).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
        };
        let rank = |file: usize| {
            let name = &self.parts[file].name;
            let ending = alike(&mut name.rsplit('/'), &mut path.rsplit('/'));
            let folders = alike(&mut name.split('/'), &mut self.parts[from].name.split('/'));
            (ending > 0).then_some((ending, folders, Reverse(name.len()), file))
        };
        (0..self.parts.len()).filter_map(rank).max().map(|(.., file)| file)
    }

    /// As a message names it: `12`, or `lcd.c:12` where there are several files.
    pub fn line_name(&self, span: Span) -> String {
        let place = self.layout.locate(span);
        match self.parts.get(place.file).filter(|_| self.parts.len() > 1) {
            Some(part) => {
                format!("{}:{}", part.name.rsplit('/').next().unwrap_or_default(), place.span.line)
            }
            None => span.line.to_string(),
        }
    }
}
