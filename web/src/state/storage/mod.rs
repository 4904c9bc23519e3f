//! What is kept in the browser. `docs/formats.md` describes the keys and their versions.

mod entries;
mod knobs;
mod scripts;
mod versions;

pub use knobs::{load_language, load_view, save_language, save_view};
pub use scripts::{SavedScript, StoredScripts, forget, scripts};
pub use versions::{Version, versions};
