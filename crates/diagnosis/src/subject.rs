//! What tells one problem from another of its kind.

use lcdlab_core::Parameter;
use lcdlab_core::hd44780::Instruction;
use std::mem::Discriminant;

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
