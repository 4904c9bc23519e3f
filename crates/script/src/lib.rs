//! The lcdlab script language. `docs/script.md` is its reference.
//!
//! A [`Script`] is parsed text. A [`Run`] is what it does to a module: every bus step, the
//! state at any [`Moment`], and the [`Diagnostic`]s.
//!
//! ```
//! use lcdlab_script::{Run, Script};
//!
//! let run = Run::new(&Script::parse("module 8x2; init; print \"21°C\""));
//! assert_eq!(run.report().rows, ["21°C    ", "        "]);
//! assert!(run.diagnostics().is_empty());
//! ```

mod complete;
pub mod console;
mod diagnostic;
pub mod edit;
mod encoding;
pub mod explain;
pub mod limits;
#[cfg(feature = "link")]
pub mod link;
mod parse;
mod program;
mod report;
mod run;
pub mod sketch;
pub mod slots;
mod transcript;
mod watch;

pub use complete::{Completion, complete};
pub use diagnostic::{Code, Diagnostic, Fix, Severity};
pub use encoding::decode;
pub use program::{Glyph, Script, Setting, Span, Token};
pub use report::{ChipReport, DiagnosticReport, Hd44780Report, Ks0108Report, Report};
pub use run::{Action, Change, Moment, Recording, Replay, Run, Sample, Step, Trace, trace};
