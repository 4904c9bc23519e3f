//! From what a real glass shows to what could cause that.
//!
//! A [`Search`] replays a timeline under one [`Cause`](crate::Cause) after another, and keeps those
//! that give every [`Sighting`].

mod candidates;
mod replay;
mod search;
mod sighting;

pub use search::{Explanation, Search};
pub use sighting::{Mark, Picture, Sighting, Symptom, looks_alike};
