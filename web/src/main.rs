//! The lcdlab playground: one state, and views of it. The logic is in the crates.

mod app;
mod browser;
mod capture;
mod components;
mod designer;
mod examples;
mod import;
mod panes;
mod route;
mod settling;
mod stage;
mod state;
mod storage;
mod tools;

#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: rlsf::GlobalTlsf = rlsf::GlobalTlsf::new();

fn main() {
    settling::settle_around_input();
    yew::Renderer::<app::App>::new().render();
}
