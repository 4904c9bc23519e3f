//! The timeline at the foot of the page.

mod bar;
mod player;
mod scrubber;

pub use bar::Timeline;
