//! A logic analyser's file in the page. The worker reads it, and the page plays it.

mod panel;
mod progress;
mod question;
mod reading;

pub use panel::CapturePanel;
pub use reading::ReadingDialog;
