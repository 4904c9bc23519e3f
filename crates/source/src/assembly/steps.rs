//! The few actions that every processor's instructions are turned into.

use super::cells::Cell;
use super::value::{Operator, Value};
use lcdlab_script::Span;
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Place {
    Number(Value),
    Cell(Cell),
    Bit(Box<Place>, u8),
    Pair { high: Cell, low: Cell },
    Pointed(Box<Pointer>),
}

/// The cell at `base` + `index`, counted from `space`.
#[derive(Clone, PartialEq)]
pub struct Pointer {
    pub space: Cell,
    pub base: Place,
    pub index: Place,
    /// What is added to `base` before and after its use.
    pub moves: (i8, i8),
}

impl Place {
    pub const UNKNOWN: Self = Self::Number(Value::UNKNOWN);

    pub fn number(number: u32) -> Self {
        Self::Number(Value::of(number))
    }

    pub fn pair_from(low: Cell) -> Self {
        Self::Pair { high: low + 1, low }
    }

    pub fn indexed(space: Cell, base: Self, index: Self) -> Self {
        Self::Pointed(Box::new(Pointer { space, base, index, moves: (0, 0) }))
    }

    pub fn moving(space: Cell, base: Self, moves: (i8, i8)) -> Self {
        Self::Pointed(Box::new(Pointer { space, base, index: Self::number(0), moves }))
    }

    pub fn through(space: Cell, base: Self) -> Self {
        Self::moving(space, base, (0, 0))
    }

    /// The cells that a write to it is known to change, each with a mask of the bits.
    pub fn cells(&self) -> Vec<(Cell, u8)> {
        match self {
            Self::Cell(cell) => vec![(*cell, 0xFF)],
            Self::Pair { high, low } => vec![(*high, 0xFF), (*low, 0xFF)],
            Self::Bit(byte, bit) => {
                byte.cells().iter().map(|&(cell, _)| (cell, 1 << bit)).collect()
            }
            Self::Number(_) | Self::Pointed(_) => Vec::new(),
        }
    }
}

/// Worked out from left to right.
pub struct Expression {
    pub first: Place,
    pub rest: Vec<(Operator, Place)>,
}

impl Expression {
    pub fn places(&self) -> impl Iterator<Item = &Place> {
        std::iter::once(&self.first).chain(self.rest.iter().map(|(_, place)| place))
    }
}

/// How a result sets a flag.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flag {
    Zero,
    /// Zero, if the bytes before it were too.
    StillZero,
    Negative,
    /// The carry is set by a carry, or by a borrow.
    Carry,
    /// The carry is cleared by a borrow.
    NoBorrow,
}

/// A target is the index of a step.
pub enum Action {
    Nothing,
    Assign {
        to: Place,
        from: Expression,
        flags: Vec<Flag>,
    },
    Branch {
        test: Place,
        on_zero: bool,
        to: usize,
    },
    Jump(usize),
    /// To an address that is worked out.
    JumpBy(Expression),
    Call(usize),
    Return,
    Push(Place),
    Pop(Place),
    Stop,
    /// An instruction or a macro of this name that is not known.
    Unknown(Rc<str>),
    /// The body of a routine of this name that the source does not have.
    Missing(Rc<str>),
    /// Where a jump goes if its target cannot be worked out.
    Nowhere,
}

pub struct Step {
    pub action: Action,
    pub span: Span,
}

impl Action {
    /// The steps of the same routine that can follow, if this is the step at `at`.
    pub fn successors(&self, at: usize) -> impl Iterator<Item = usize> + use<> {
        let both = match *self {
            Self::Branch { to, .. } => [Some(at + 1), Some(to)],
            Self::Jump(to) => [Some(to), None],
            Self::Stop => [Some(at), None],
            Self::Return | Self::JumpBy(_) | Self::Missing(_) | Self::Nowhere => [None, None],
            _ => [Some(at + 1), None],
        };
        both.into_iter().flatten()
    }
}
