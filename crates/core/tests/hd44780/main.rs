//! The character controllers against their datasheets. Scenarios run on every chip and bus.

mod backpack;
mod bench;
mod counter;
mod glass;
mod interface;
mod properties;
mod rom;
mod timing;
