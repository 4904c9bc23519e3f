//! Statements become actions, and actions become bus steps.

mod action;
mod character;
mod fields;
mod graphic;
mod interpreter;
mod looking;
mod loops;
mod memory;
mod notice;
mod recorder;
mod screens;
mod spare;

pub use action::{Action, Trace, Value};
pub(crate) use interpreter::Interpreter;
pub(crate) use notice::{Notice, Stopped};
pub(crate) use recorder::Recorder;
