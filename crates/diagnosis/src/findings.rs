//! Collects problems, each once, with a count.

use crate::{Code, Place, Problem, Severity};
use lcdlab_core::Parameter;
use lcdlab_core::hd44780::Instruction;
use std::mem::Discriminant;

/// Past this many problems, those of one code are counted together whatever their [`Subject`].
pub const MAX_PROBLEMS: usize = 200;

/// What is said of the user's file, and so follows from no fault on the bus.
const OF_THE_INPUT: [Code; 5] = [
    Code::Assumption,
    Code::TruncatedCapture,
    Code::MissingCharacter,
    Code::OutOfSlots,
    Code::NoBacklight,
];

/// What a problem is about, where its code does not say enough to tell it from a repeat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// Nothing more: every problem of its code is the same one.
    Any,
    /// The chip's own reset.
    PowerOn,
    /// A low /RST.
    Reset,
    /// The time that a kind of instruction takes.
    Instruction(Discriminant<Instruction>),
    /// The time that a data transfer takes.
    Transfer,
    /// A transfer that was taken although the chip was busy.
    Hurried,
    /// The wait after this many function sets.
    InitWait(u8),
    /// A figure of the bus timing table.
    Parameter(Parameter),
    /// A CGRAM character's code.
    Glyph(u8),
    /// A character of the user's text.
    Character(char),
    /// A drawing of several cells.
    Picture,
    /// The part of the source with this [`Origin::id`](crate::Origin::id).
    Origin(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    /// In order of time.
    found: Vec<(Subject, Problem)>,
}

impl Findings {
    /// `describe` is called only the first time, so that a fault in a long loop stays cheap.
    pub fn add(
        &mut self,
        code: Code,
        subject: Subject,
        place: Place,
        describe: &dyn Fn() -> Problem,
    ) {
        let full = self.found.len() >= MAX_PROBLEMS;
        let same = |(other, found): &&mut (Subject, Problem)| {
            found.code == code && (*other == subject || full)
        };
        if let Some((_, found)) = self.found.iter_mut().find(same) {
            found.count += 1;
            return;
        }
        let mut problem = describe();
        problem.place = place;
        let at = self.found.partition_point(|(_, other)| other.place.step <= place.step);
        self.found.insert(at, (subject, problem));
    }

    pub fn retain(&mut self, keep: impl Fn(&Problem) -> bool) {
        self.found.retain(|(_, problem)| keep(problem));
    }

    /// Puts `note` first, even if there is another of its kind.
    pub fn add_first(&mut self, note: Problem) {
        self.found.insert(0, (Subject::Any, note));
    }

    /// Puts `cause` first, in place of all that the chips made of the bytes that it spoilt.
    pub fn add_cause(&mut self, mut cause: Problem) {
        let stands =
            |code: Code| code.severity() == Severity::Error || OF_THE_INPUT.contains(&code);
        let mut folded: Vec<Code> = self.found.iter().map(|(_, it)| it.code).collect();
        folded.retain(|&code| !stands(code) && code.severity() == Severity::Warning);
        self.retain(|it| stands(it.code));
        cause.consequences = Code::ALL.iter().copied().filter(|it| folded.contains(it)).collect();
        self.add_first(cause);
    }

    pub fn into_problems(self) -> Vec<Problem> {
        self.found.into_iter().map(|(_, problem)| problem).collect()
    }
}
