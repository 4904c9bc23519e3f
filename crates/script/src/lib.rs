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
mod diagnostic;
mod encoding;
pub mod limits;
#[cfg(feature = "link")]
pub mod link;
mod parse;
mod program;
mod report;
mod run;
mod transcript;
mod watch;

pub use diagnostic::{Code, Diagnostic, Fix, Severity};
pub use encoding::decode;
pub use program::{Script, Span};
pub use report::{ChipReport, DiagnosticReport, Hd44780Report, Ks0108Report, Report};
pub use run::{Moment, Run, Sample, Step};

// What is hidden serves lcdlab's own page and crates. It is no part of the API.
#[doc(hidden)]
pub mod console;
#[doc(hidden)]
pub mod edit;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod sketch;
#[doc(hidden)]
pub mod slots;
#[doc(hidden)]
pub use {
    complete::{Completion, complete, statements},
    program::{Glyph, Setting, Token},
    run::{Action, Change, Recording, Replay, Runner, Trace, trace},
};
