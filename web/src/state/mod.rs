//! The page's one state, the data in it, and its storage.

mod action;
mod capture;
mod document;
mod draft_line;
pub mod examples;
mod fields;
mod firmware;
mod hover;
mod import;
mod opened;
mod page;
pub mod python;
mod reduce;
mod running;
mod source;
pub mod storage;
mod store;
mod view;

pub use action::Action;
pub use capture::{Captured, Reading};
pub use document::{Author, Document};
pub use draft_line::DraftLine;
pub use fields::use_fields;
pub use firmware::{Firmware, News};
pub use hover::HoverTarget;
pub use import::Import;
pub use opened::{LESSON_MARK, OpenedScript};
pub use page::{Focus, Speed, State};
pub use source::{Source, Translation};
pub use store::{Store, use_store, use_subscription};
pub use view::View;
