//! Diagnostics on standard error, each under the text that it concerns.

use crate::input::Input;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use lcdlab_diagnosis::explain;
use lcdlab_script::{Diagnostic, Severity};
use std::io::Write;

pub fn diagnostics(input: &Input, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        let level = match diagnostic.severity() {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group = Group::with_title(
            level.primary_title(diagnostic.headline()).id(diagnostic.code.name()),
        );
        let time = diagnostic.step.map(|_| format!("at {}", explain::duration(diagnostic.time)));
        if let Some(span) = diagnostic.span {
            let (file, span) = input.locate(span);
            // Its own lines alone: the renderer would otherwise index the whole file each time.
            let start = file.text[..span.start].rfind('\n').map_or(0, |end| end + 1);
            let end =
                file.text[span.end..].find('\n').map_or(file.text.len(), |end| span.end + end);
            let mark =
                AnnotationKind::Primary.span(span.start - start..span.end - start).label(time);
            let snippet = Snippet::source(&file.text[start..end]).line_start(span.line as usize);
            group = group.element(snippet.path(input.path_of(file)).annotation(mark));
        } else if let Some(time) = time {
            group = group.element(Level::NOTE.message(time));
        }
        if !diagnostic.help.is_empty() {
            group = group.element(Level::HELP.message(&diagnostic.help));
        }
        show(group, "\n");
    }
}

pub fn failure(message: &str) {
    show(Group::with_title(Level::ERROR.primary_title(message)), "");
}

fn show(group: Group, gap: &str) {
    // With standard error closed there is nobody left to tell.
    writeln!(anstream::stderr(), "{}{gap}", Renderer::styled().render(&[group])).ok();
}
