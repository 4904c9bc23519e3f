//! The parts that may stand between the processor and the module. Their outputs are lines like the
//! processor's own, on ports that follow its last.

mod calls;
mod fitted;
mod hc595;
mod mcp230xx;
mod part;
mod target;

pub use calls::Calls;
pub use fitted::{Effect, Fitted};
pub use part::{ANY_ADDRESS, Expander, Part, ShiftChain, output_name, output_named};
