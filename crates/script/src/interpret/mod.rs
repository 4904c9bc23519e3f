//! Statements become actions, and actions become bus steps.

mod action;
mod character;
mod graphic;
mod interpreter;
mod looking;
mod loops;
mod memory;
mod spare;

pub use action::{Action, Trace};
pub(crate) use interpreter::Interpreter;
