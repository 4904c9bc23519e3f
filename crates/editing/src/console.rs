//! What one more line would do.

use crate::edit;
use lcdlab_script::syntax::{Kind, Token};
use lcdlab_script::{Explained, Runner, Script, Severity};

/// What would happen if a line were added to a script.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preview {
    /// The line to add; `None` if it has an error.
    pub line: Option<String>,
    /// Its first steps.
    pub steps: Vec<Explained>,
    /// How many more it takes.
    pub more: usize,
    /// What is wrong with it, or would go wrong.
    pub problem: Option<String>,
}

impl Preview {
    /// For `typed` at the end of `source`: a statement, or else, if `as_text`, text to print.
    /// If the run lasts until `keep_going` fails, only the line is given.
    pub fn new(source: &str, typed: &str, as_text: bool, keep_going: &dyn Fn() -> bool) -> Self {
        let mut line = if as_text { edit::print(typed) } else { typed.trim().into() };
        let text = edit::append(source, &line);
        let (start, script) = (text.len() - line.len() - 1, Script::parse(&text));
        if let Some(error) = script.errors().first() {
            let elsewhere = error.span.filter(|span| span.start < start);
            let problem = elsewhere.map_or(error.text(), |span| {
                format!("Mend the error on line {} first.", span.line)
            });
            return Self { problem: Some(problem), ..Self::default() };
        }
        // In the script, bare bytes read better with their keyword.
        let own = script.statements().iter().find(|statement| statement.span.start == start);
        let keyword = script
            .tokens()
            .iter()
            .any(|&(token, span)| token == Token::Keyword && span.start == start);
        if own.is_some_and(|statement| matches!(statement.kind, Kind::Ops(_))) && !keyword {
            line.insert_str(0, "cmd ");
        }

        let mut runner = Runner::new(&script);
        if !runner.advance(keep_going) {
            return Self { line: Some(line), ..Self::default() };
        }
        let (run, number) = (runner.stop(), 1 + text[..start].matches('\n').count() as u32);
        let count = run.steps().iter().rev().take_while(|step| step.line >= number).count();
        let first = run.steps().len() - count;
        let steps: Vec<_> =
            (first..).map_while(|index| Explained::step(&run, index)).take(2).collect();
        let worry = run
            .diagnostics()
            .iter()
            .find(|found| found.line() >= Some(number) && found.severity() != Severity::Note);
        Self {
            line: Some(line),
            more: count - steps.len(),
            steps,
            problem: worry.map(|found| found.message.clone()),
        }
    }
}
