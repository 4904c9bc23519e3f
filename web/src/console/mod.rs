//! The console, and the lesson that is taken in it.

mod caption;
mod form;
mod lesson;
mod lesson_steps;
mod switches;

pub use form::Console;
