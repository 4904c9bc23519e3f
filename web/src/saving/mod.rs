//! Whether the work is saved, and the button that downloads it.

mod button;
mod indicator;

pub use button::SaveButton;
pub use indicator::SaveIndicator;
