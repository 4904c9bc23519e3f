//! Each guess, on traffic that is written out here.

mod backpacks;
mod openings;
mod pins;
mod sizes;
mod traffic;
