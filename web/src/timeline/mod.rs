//! The timeline at the foot of the page.

mod bar;
mod playback;
mod scrubber;

pub use bar::Timeline;
