//! What is kept in the browser. `docs/formats.md` describes the keys and their versions.

mod entries;
mod keeper;
mod preferences;
#[cfg(test)]
mod property_tests;
mod subscriber;
mod tab;
#[cfg(test)]
mod tests;
mod transaction;
mod versions;

pub(super) use entries::SourceSettings;
pub use entries::{Entry, all_entries, is_entry_key};
pub use keeper::{Keeper, delete};
pub use preferences::load_preferences;
pub use subscriber::keep_stored;
pub use versions::{Version, versions};
