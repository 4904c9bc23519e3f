//! The character controllers against their datasheets. Scenarios run on every chip and bus.

mod backpack;
mod counter;
mod glass;
mod interface;
mod properties;
mod rig;
mod rom;
mod timing;
