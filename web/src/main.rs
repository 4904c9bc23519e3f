//! The lcdlab playground: its state, and views of it. The logic is in the crates.
//!
//! Imports run one way: `app`, the features, `widgets`, `state`, `browser`. No feature imports another.

mod app;
mod browser;
mod capture;
mod console;
mod designer;
mod editor;
mod export;
mod firmware;
mod header;
mod import;
mod open;
mod panes;
mod problems;
mod project;
mod route;
mod saving;
mod screens;
mod share;
mod source;
mod stage;
mod state;
mod symptom;
mod timeline;
mod widgets;

fn main() {
    yew::Renderer::<app::App>::new().render();
}
