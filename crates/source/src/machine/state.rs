//! What the machine knows as it goes.

use crate::libraries::Display;
use crate::limits;
use crate::memory::Memory;
use crate::survey::{Effects, Survey};
use crate::syntax::{Argument, Declaration, Program, Statement};
use crate::traffic::{Traffic, excerpt};
use crate::value::{Address, Name, Value};
use lcdlab_script::Span;
use lcdlab_wiring::Size;
use std::collections::HashMap;
use std::rc::Rc;

/// Why the program is followed no further.
pub enum Halt {
    /// It has ended, or has been round a loop that it never leaves.
    End,
    Limit(&'static str),
}

pub type Outcome<T = Value> = Result<T, Halt>;

/// Where a statement leads.
pub enum Flow<'a> {
    Next,
    Break,
    Continue,
    Return(Value),
    Goto(&'a Name),
    /// Nobody can say, so the loop or the function that it is in is given up.
    Lost,
}

/// A call that is about to be made.
#[derive(Clone)]
pub struct Call<'a> {
    pub span: Span,
    pub arguments: &'a [Argument],
    pub values: Vec<Value>,
}

/// A call that is under way. The first is the file itself.
#[derive(Default)]
pub struct Frame {
    pub variables: HashMap<Name, Address>,
    /// The names that open blocks have declared, each with what it meant before.
    pub shadowed: Vec<(Name, Option<Address>)>,
    /// Those that Python's `global` has named.
    pub globals: Vec<Name>,
    pub function: Option<usize>,
    pub this: Value,
    /// The call that its parameters' values come from.
    pub site: Span,
    /// Whether the function cannot reach the display, and whether its innermost loop cannot.
    pub is_quiet: bool,
    pub in_quiet_loop: bool,
}

pub struct Machine<'a> {
    pub source: &'a str,
    pub program: &'a Program,
    pub survey: &'a Survey<'a>,
    pub memory: Memory,
    pub frames: Vec<Frame>,
    pub statics: HashMap<*const Declaration, Address>,
    pub traffic: Traffic,
    /// Each library object, with the place where it was made.
    pub displays: Vec<(Display, Span)>,
    /// The displays that the source uses and does not make, by name.
    pub adopted: HashMap<Name, usize>,
    /// The place of the one whose traffic is collected.
    pub shown: Option<Span>,
    pub assumed_size: Size,
    /// The level that the program itself last gave RS.
    pub rs: Option<bool>,
    pub entered: Vec<bool>,
    /// The statement that is being followed.
    pub here: Span,
    pub steps: usize,
    /// Counts of the assignments made, and of the branches guessed at.
    pub stores: usize,
    pub guesses: usize,
    depth: usize,
    reaches: HashMap<*const Statement, bool>,
    effects: HashMap<*const Statement, Rc<Effects<'a>>>,
    effects_of_calls: HashMap<usize, Rc<Effects<'a>>>,
}

impl<'a> Machine<'a> {
    pub fn new(source: &'a str, survey: &'a Survey<'a>, assumed_size: Size) -> Self {
        let program = survey.index.program;
        Self {
            source,
            program,
            survey,
            memory: Memory::default(),
            frames: vec![Frame::default()],
            statics: HashMap::new(),
            traffic: Traffic::default(),
            displays: Vec::new(),
            adopted: HashMap::new(),
            shown: None,
            assumed_size,
            rs: None,
            entered: vec![false; program.functions.len()],
            here: Span::default(),
            steps: 0,
            stores: 0,
            guesses: 0,
            depth: 0,
            reaches: HashMap::new(),
            effects: HashMap::new(),
            effects_of_calls: HashMap::new(),
        }
    }

    pub fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    pub fn frame_mut(&mut self) -> &mut Frame {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    pub fn is_python(&self) -> bool {
        self.program.is_python
    }

    /// Does one step, one level deeper, if the limits allow.
    pub fn step<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.steps += 1;
        let limits = [
            (self.depth >= limits::DEPTH, limits::TOO_DEEP),
            (self.steps > limits::STEPS, limits::TOO_MANY_STEPS),
            (self.memory.used > limits::CELLS, limits::TOO_MANY_CELLS),
            (self.traffic.sent.len() > limits::TRANSFERS, limits::TOO_MANY_TRANSFERS),
        ];
        if let Some((_, limit)) = limits.into_iter().find(|(is_past, _)| *is_past) {
            return Err(Halt::Limit(limit));
        }
        self.depth += 1;
        let outcome = work(self);
        self.depth -= 1;
        outcome
    }

    /// Counts the work that is done on a long text or list as steps too.
    pub fn charge(&mut self, value: &Value) {
        self.steps += match value {
            Value::Text(text) => text.len() / 8,
            _ => self.memory.block(value).map_or(0, |block| block.cells.len() / 8),
        };
    }

    pub fn can_reach(&mut self, statement: &'a Statement) -> bool {
        *self.reaches.entry(statement).or_insert_with(|| self.survey.can_reach(statement))
    }

    pub fn effects(&mut self, statement: &'a Statement) -> Rc<Effects<'a>> {
        let effects = self.effects.entry(statement).or_insert_with(|| {
            let effects = Effects::of(statement, &self.survey.index);
            self.steps += effects.size;
            effects.into()
        });
        effects.clone()
    }

    pub fn effects_of_call(&mut self, id: usize) -> Rc<Effects<'a>> {
        let effects = self.effects_of_calls.entry(id).or_insert_with(|| {
            let effects = Effects::of_calls(vec![id], &self.survey.index);
            self.steps += effects.size;
            effects.into()
        });
        effects.clone()
    }

    pub fn quote(&self, span: Span) -> String {
        excerpt(self.source, span)
    }

    /// Says that the value at `span` cannot be known, and what is done about it.
    pub fn guess(&mut self, span: Span, consequence: &str) {
        self.guesses += 1;
        self.steps += limits::STEPS_OF_WORDS;
        let message = format!(
            "`{}` cannot be worked out from the source, so {consequence}.",
            self.quote(span)
        );
        self.traffic.guess(span, message);
    }

    /// Says that the code at `span` is left out, and why.
    pub fn leave_out(&mut self, span: Span, reason: &str) {
        self.steps += limits::STEPS_OF_WORDS;
        self.traffic.lose(span, format!("`{}` is left out: {reason}.", self.quote(span)));
    }
}
