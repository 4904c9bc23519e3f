//! What can be told of a program without running it: which functions are its driver's, what can
//! reach the display, and what a piece of code might change.

mod driver;
mod effects;
mod index;
mod pins;
mod reach;

pub use effects::Effects;
pub use reach::Survey;
