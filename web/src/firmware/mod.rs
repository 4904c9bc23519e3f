//! A program that runs: a worker has the processor, and the page replays the module's pins.

mod connection;
mod inputs;
mod keypad;
mod panel;
mod serial;
mod wiring;

pub use panel::FirmwarePanel;
