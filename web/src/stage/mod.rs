//! The module itself, with its knobs, and typing or drawing on its glass.

mod drawing;
mod knobs;
mod pointer;
mod tools;
mod typing;
mod view;

pub use view::Stage;
