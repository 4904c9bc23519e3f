//! Edits to what is on the glass at one moment, made in the statements that put it there.

mod fields;
mod figures;
mod history;
mod letters;
mod overtype;
mod stretch;

pub use figures::Figure;
pub use letters::cells_of;
pub use stretch::{Insertion, Scene};
