//! What one more line would do.

use crate::edit;
use lcdlab_core::Op;
use lcdlab_script::syntax::{Keyword, Kind};
use lcdlab_script::{Code, Explained, Runner, Script, Severity};

/// How many of a line's steps are explained.
const MAX_EXPLAINED_STEPS: usize = 4;

/// What is typed in the console. In the first two, a statement is taken as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// Bytes with RS low.
    #[default]
    Instruction,
    /// Bytes with RS high.
    Data,
    /// Text to print.
    Text,
}

impl Mode {
    /// The statement for `typed`.
    fn line(self, typed: &str) -> String {
        if self == Self::Text {
            return edit::print(typed);
        }
        let typed = typed.trim();
        let first = typed.split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
        let keyed = format!("{} {typed}", if self == Self::Data { "data" } else { "cmd" });
        // A datasheet's row has its own RS, and would be as many bytes after a keyword.
        let ops = |text: &str| Script::parse(text).statements().first().map(|it| it.kind.clone());
        let is_row = ops(typed).is_some() && ops(typed) != ops(&format!("cmd {typed}"));
        let is_bytes =
            ops(&keyed).is_some() || self == Self::Data && !typed.starts_with(['#', '/']);
        if Keyword::named(first).is_none() && !is_row && is_bytes { keyed } else { typed.into() }
    }

    /// The RS and the byte that `typed` stands for, if it is one byte.
    pub fn byte(self, typed: &str) -> Option<(bool, u8)> {
        match Script::parse(&self.line(typed)).statements() {
            [only] => match &only.kind {
                Kind::Data { bytes, .. } if bytes.len() == 1 => Some((true, bytes[0])),
                Kind::Ops(ops) => match ops[..] {
                    [Op::Command(byte)] => Some((false, byte)),
                    [Op::Data(byte)] => Some((true, byte)),
                    _ => None,
                },
                _ => None,
            },
            _ => None,
        }
    }
}

/// What would happen if a line were added to a script.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preview {
    /// The line to add; `None` if it has an error.
    pub line: Option<String>,
    /// Its first steps, and the first that the chip would misread.
    pub steps: Vec<Explained>,
    /// How many more it takes.
    pub more: usize,
    /// What is wrong with it, or would go wrong.
    pub problem: Option<String>,
    /// How it is read, if it could be meant another way.
    pub reading: Option<String>,
}

impl Preview {
    /// For `typed` at the end of `source`. If the run lasts until `keep_going` fails, only the
    /// line is given.
    pub fn new(source: &str, typed: &str, mode: Mode, keep_going: &dyn Fn() -> bool) -> Self {
        let line = mode.line(typed);
        let text = edit::append(source, &line);
        let start = text.len() - line.len() - 1;
        let script = Script::parse(&text);
        if let Some(error) = script.errors().first() {
            let elsewhere = error.span.filter(|span| span.start < start);
            let problem = elsewhere.map_or(error.text(), |span| {
                format!("Mend the error on line {} first.", span.line)
            });
            return Self { problem: Some(problem), ..Self::default() };
        }
        let mut runner = Runner::new(&script);
        if !runner.advance(keep_going) {
            return Self { line: Some(line), ..Self::default() };
        }
        let run = runner.stop();
        let number = 1 + text[..start].matches('\n').count() as u32;
        let count = run.steps_in(..).rev().take_while(|step| step.line >= number).count();
        let first = run.step_count() - count;
        let mut explained = (first..).map_while(|index| Explained::step(&run, index)).take(32);
        let mut steps: Vec<_> = explained
            .by_ref()
            .take(if count > MAX_EXPLAINED_STEPS { 2 } else { MAX_EXPLAINED_STEPS })
            .collect();
        if !steps.iter().any(|step| step.is_misread) {
            steps.extend(explained.find(|step| step.is_misread));
        }
        let own = || run.diagnostics().iter().filter(|found| found.line() >= Some(number));
        let problem = own().find(|found| found.severity() != Severity::Note);
        let reading =
            own().find(|found| matches!(found.code, Code::Assumption | Code::CommentedByte));
        Self {
            line: Some(line),
            more: count - steps.len(),
            steps,
            problem: problem.map(|found| found.message.clone()),
            reading: reading.map(|found| found.message.clone()),
        }
    }
}
