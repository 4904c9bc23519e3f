//! The module itself, with its knobs, and typing or drawing on its glass.

mod drawing;
mod fields;
mod knobs;
mod pointer;
mod selecting;
mod tools;
mod typing;
mod view;

pub use view::Stage;
