//! A project's files end to end, which is how spans count their lines and bytes.

use super::source_file::SourceFile;
use lcdlab_script::Span;

/// A stretch of one of a project's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The file's index.
    pub file: usize,
    /// In that file's own lines and bytes.
    pub span: Span,
}

/// Where each file starts, when they are joined in their order with `\n` between them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    /// The lines and the bytes before each file.
    starts: Vec<(u32, usize)>,
}

impl Layout {
    /// That of these files. The default is that of any lone text.
    pub fn of(files: &[SourceFile]) -> Self {
        let mut starts = Vec::new();
        let mut lines = 0;
        let mut bytes = 0;
        for file in files {
            starts.push((lines, bytes));
            lines += file.text.split('\n').count() as u32;
            bytes += file.text.len() + 1;
        }
        Self { starts }
    }

    /// How many lines come before the file with this index.
    pub fn lines_before(&self, file: usize) -> u32 {
        self.starts.get(file).map_or(0, |&(lines, _)| lines)
    }

    pub(crate) fn bytes_before(&self, file: usize) -> usize {
        self.starts.get(file).map_or(0, |&(_, bytes)| bytes)
    }

    /// The index of the file that has this byte of the joined text.
    pub(crate) fn file_at(&self, offset: usize) -> usize {
        self.starts.partition_point(|&(_, bytes)| bytes <= offset).saturating_sub(1)
    }

    /// The place of `span`, which is of the joined text. Its line decides the file.
    pub fn locate(&self, span: Span) -> Place {
        let file = self.starts.partition_point(|&(lines, _)| lines < span.line).saturating_sub(1);
        let (lines, bytes) = self.starts.get(file).copied().unwrap_or_default();
        let span = Span {
            line: span.line - lines,
            start: span.start.saturating_sub(bytes),
            end: span.end.saturating_sub(bytes),
        };
        Place { file, span }
    }
}
