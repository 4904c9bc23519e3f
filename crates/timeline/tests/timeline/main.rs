//! Timelines, through the crate's public API.

mod rig;
mod snapshots;
