//! Each guess, on traffic that is written out here.

mod backpacks;
mod drivers;
mod generated;
mod graphic;
mod openings;
mod pins;
mod property;
mod sizes;
mod traffic;
