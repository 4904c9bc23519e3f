//! The console.

mod form;

pub use form::Console;
