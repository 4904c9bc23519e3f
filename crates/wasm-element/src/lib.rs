//! The wasm behind `<lcd-display>` and the JavaScript API. `web/packages/element` is its only user,
//! and gives it its public face.

mod console;
mod display;
mod machine;
mod memory;
mod messages;

pub use display::Display;
pub use machine::Machine;

#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: rlsf::SmallGlobalTlsf = rlsf::SmallGlobalTlsf::new();
