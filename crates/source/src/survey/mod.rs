//! What can be told of a program without running it: what can reach the display, how a statement
//! can end, and which functions have only a name to go by.

mod exits;
mod idle;
mod index;
mod platform;
mod reach;
mod stand_ins;

pub use exits::{Exits, is_constant};
pub use idle::{Counter, is_idle};
pub use index::{Index, each_expression};
pub use platform::{is_of_standard_module, only_reads};
pub use reach::Survey;
pub use stand_ins::StandIns;
